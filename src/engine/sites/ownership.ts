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
} from '../../model/library/bindings';
import { LIBRARIES } from '../../registry';
import type { Node } from '../../syntax/ast';

const strengthOf = (basis: Basis | undefined): number => (basis ? BASES.indexOf(basis) : -1);

/** What shows that a lookalike is meant, by a name on which these methods are called. */
function basisFor(tool: Lookalike, methods: Grounds['methods'], { file, packageInfo }: Place): Basis | undefined {
  const { paths, globals, builtIn } = tool;
  if (paths?.test(file.path) || globals?.some((name) => file.scopes.free(name).length > 0)) return 'file';
  if (builtIn && methods?.every((method) => builtIn.methods.includes(method))) return 'file';
  return isDeclaredIn(tool, packageInfo) ? 'declared' : undefined;
}

/** In doubt nothing is rewritten, so a lookalike wins a draw. */
const beatsLookalikes = ({ basis, style, methods, lookalike }: Grounds, place: Place): boolean =>
  !style ||
  LOOKALIKES.every(
    (tool) =>
      tool.style !== style || tool.name === lookalike || strengthOf(basisFor(tool, methods, place)) < strengthOf(basis),
  );

/** A `.should` shows nothing by its chain. These have the best grounds for it, and more than one is a draw. */
function contendersForShould(libraries: readonly LibraryExports[], place: Place): LibraryExports[] {
  const { file } = place;
  if (file.members('should').length === 0 && file.scopes.free('should').length === 0) return [];
  // One that the run does not move still keeps its chains from the others.
  const hinted = LIBRARIES.filter(({ globals, hint }) => globals.includes('should') && hint.test(file.text));
  const all = [...new Set([...libraries, ...hinted.map(({ load }) => load().libraryExports)])];
  const strengths = all.map((library) => strengthOf(library.claimShould?.(place)));
  const best = Math.max(0, ...strengths);
  return all.filter((_, index) => strengths[index] === best);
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
  const contenders = contendersForShould(libraries, place);
  const tracers = libraries.map((library) => traceLoads(library, place));
  const traces = tracers.map(({ trace }) => trace);
  for (const trace of traces) {
    trace.ownsShould = contenders.includes(trace.library) && contenders.length === 1;
    trace.isShouldInDoubt = contenders.includes(trace.library) && contenders.length > 1;
  }
  // Globals come first, as a variable may have its value from one.
  for (const claimsIn of [globalClaimsIn, localClaimsIn]) {
    // A variable that one library was followed into is no other's.
    const followed = new Set(traces.flatMap(({ bindings }) => bindings.map(({ binding }) => binding)));
    const isOpen = (claim: NameClaim): boolean => !('binding' in claim) || !followed.has(claim.binding);
    const claims = traces.map((trace) => claimsIn(trace, place).filter(mayHold).filter(isOpen));
    settle(claims, place).forEach((won, index) => followClaims(tracers[index]!, won));
  }
  return traces;
}

/** Whether a text loads a lookalike that goes by that name. It spares the parse of a file that has no other sign. */
export const loadsLookalike = (name: string, text: string): boolean =>
  LOOKALIKES.some(({ builtIn }) => builtIn?.name === name && builtIn.load.test(text));
