// Settles whose an `expect`, an `assert` or a `.should` is, where the file does not load it.
// Each library says what shows that it is its own. The strongest grounds win, and a lookalike's count too.
import { isDeclaredIn, LOOKALIKES, type Lookalike } from '../../libraries/shared/lookalikes';
import { followClaims, globalClaimsIn, localClaimsIn, traceLoads, type NameClaim } from '../../libraries/shared/trace';
import {
  BASES,
  type Basis,
  type Grounds,
  type LibraryExports,
  type Place,
  type Trace,
} from '../../model/library-bindings';
import { loadsOf } from '../../syntax/analysis/modules';
import type { Node } from '../../syntax/ast';

const strengthOf = (basis: Basis | undefined): number => (basis ? BASES.indexOf(basis) : -1);

/** What shows that a lookalike is meant, by a name on which these methods are called. */
function basisFor(tool: Lookalike, methods: Grounds['methods'], { file, packageInfo }: Place): Basis | undefined {
  const { modules, paths, globals, builtIn } = tool;
  if (modules && loadsOf(file).some(({ specifier }) => modules.test(specifier))) return 'loaded';
  if (paths?.test(file.path) || globals?.some((name) => file.scopes.free(name).length > 0)) return 'file';
  if (builtIn && methods?.every((method) => builtIn.methods.includes(method))) return 'file';
  return isDeclaredIn(tool, packageInfo) ? 'declared' : undefined;
}

/** In doubt nothing is rewritten, so a lookalike wins a draw. */
const beatsLookalikes = ({ basis, style, methods }: Grounds, place: Place): boolean =>
  !style ||
  LOOKALIKES.every((tool) => tool.style !== style || strengthOf(basisFor(tool, methods, place)) < strengthOf(basis));

/** A `.should` shows nothing by its chain, so after a draw it has no owner. */
function ownerOfShould(libraries: readonly LibraryExports[], place: Place): LibraryExports | undefined {
  const { file } = place;
  if (file.members('should').length === 0 && file.scopes.free('should').length === 0) return undefined;
  const strengths = libraries.map((library) => {
    const basis = library.claimShould?.(place);
    return basis && beatsLookalikes({ basis, style: 'should' }, place) ? strengthOf(basis) : -1;
  });
  const best = Math.max(0, ...strengths);
  const owners = libraries.filter((_, index) => strengths[index] === best);
  return owners.length === 1 ? owners[0] : undefined;
}

/** Each library's claims, less the mentions that another has stronger grounds for. After a draw both read the chain. */
function settle(claimsByLibrary: readonly NameClaim[][], place: Place): NameClaim[][] {
  const standing = claimsByLibrary.map((claims) => claims.filter((claim) => beatsLookalikes(claim, place)));
  const all = standing.flat();
  const withoutLost = (claim: NameClaim): NameClaim => {
    const stronger = all.filter(({ basis }) => strengthOf(basis) > strengthOf(claim.basis));
    const lost = new Set<Node>(stronger.flatMap(({ references }) => references));
    return { ...claim, references: claim.references.filter((reference) => !lost.has(reference)) };
  };
  return all.length > 1 ? standing.map((claims) => claims.map(withoutLost)) : standing;
}

/** The uses of each library in a file. */
export function traceOwned(libraries: readonly LibraryExports[], place: Place, isTargetsFile = false): Trace[] {
  const mayHold = (claim: NameClaim): boolean => !isTargetsFile || !('name' in claim) || claim.basis === 'set-up';
  const shouldOwner = ownerOfShould(libraries, place);
  const tracers = libraries.map((library) => traceLoads(library, place));
  const traces = tracers.map(({ trace }) => trace);
  for (const trace of traces) trace.ownsShould = trace.library === shouldOwner;
  // Globals come first, as a variable may have its value from one.
  for (const claimsIn of [globalClaimsIn, localClaimsIn]) {
    const claims = traces.map((trace) => claimsIn(trace, place).filter(mayHold));
    settle(claims, place).forEach((won, index) => followClaims(tracers[index]!, won));
  }
  return traces;
}

/** Whether a text loads a lookalike that goes by that name. It spares the parse of a file that has no other sign. */
export const loadsLookalike = (name: string, text: string): boolean =>
  LOOKALIKES.some(({ builtIn }) => builtIn?.name === name && builtIn.load.test(text));
