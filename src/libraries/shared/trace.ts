// Finds where a library enters a file: its loads, local modules that re-export it, and the names that it claims.
import { isCall, isMember, isOneOf, uncast, type Node } from '../../syntax/ast';
import { isRelative, loadsOf, moduleBehind } from '../../syntax/analysis/modules';
import type { Binding } from '../../syntax/analysis/scope';
import type { SourceFile } from '../../syntax/source-file';
import { readsOf, soleValue } from '../../syntax/analysis/variables';
import { perObject } from '../../syntax/per-object';
import { holdsTests } from '../../model/holds-tests';
import { parseShared, sharedModule, type SharedFile, type PackageInfo } from '../../model/package-info';
import type { Claim, LibraryExports, Origin, Place, Trace } from '../../model/library/bindings';
import { hasOtherEffects } from './helper-effects';
import { isExpectModule } from './lookalikes';
import { readsOfGlobal, Tracer } from './tracer';

const SETS_PROPERTY_OF_GLOBAL = /\b(global(This)?|window|self|GLOBAL)\b[^\n=(]*=[^=]/;
const ASSIGNMENT = /^[ \t]*\w+\s*=(?!=)\s*.*/gm;

/** Any test assigns variables, so in one only an assignment that names the library counts. */
function maySetGlobal(text: string, { mention, usualNames }: LibraryExports): boolean {
  if (SETS_PROPERTY_OF_GLOBAL.test(text)) return true;
  const assignments = text.match(ASSIGNMENT) ?? [];
  if (!holdsTests(text)) return assignments.length > 0;
  const usualName = RegExp(`\\b(${usualNames.join('|')})\\b`);
  return assignments.some((line) => mention.test(line) || (usualNames.length > 0 && usualName.test(line)));
}

const sharedTraces = perObject((library: LibraryExports) =>
  perObject((packageInfo: PackageInfo) => {
    const open = new Set<SharedFile>();
    const traceOf = perObject((shared: SharedFile): Trace | undefined => {
      const file = library.mention.test(shared.text) ? parseShared(shared) : undefined;
      return file && traceLoads(library, { file, packageInfo }).trace;
    });
    return (shared: SharedFile): Trace | undefined => {
      // Modules may import each other.
      if (open.has(shared)) return undefined;
      open.add(shared);
      const result = traceOf(shared);
      open.delete(shared);
      return result;
    };
  }),
);

/** What another file of the package does with the library. */
export const traceShared = (shared: SharedFile, library: LibraryExports, packageInfo: PackageInfo): Trace | undefined =>
  sharedTraces(library)(packageInfo)(shared);

const providedGlobals = perObject((library: LibraryExports) =>
  perObject((packageInfo: PackageInfo) => {
    const providers = packageInfo.shared.filter(({ text }) => maySetGlobal(text, library));
    return new Map(providers.flatMap((shared) => [...(traceShared(shared, library, packageInfo)?.globals ?? [])]));
  }),
);

/** A claim, with the global or the variable that it is made on. */
export type NameClaim = Claim & ({ name: string } | { binding: Binding; uncertainOrigin: string });

function claimOnGlobal(
  name: string,
  provided: Origin | undefined,
  { library, ownsShould }: Trace,
  place: Place,
): NameClaim[] {
  const references = readsOfGlobal(name, place.file);
  const claim = references.length > 0 && library.claim({ name, references, provided, ownsShould }, place);
  return claim ? [{ ...claim, name }] : [];
}

export function followClaims(tracer: Tracer, claims: readonly NameClaim[]): Trace {
  for (const claim of claims) {
    const { references, origin } = claim;
    const facts =
      'name' in claim
        ? { global: { name: claim.name, references }, isStranded: claim.isStranded }
        : { binding: claim.binding, uncertainOrigin: claim.uncertainOrigin };
    if (references.length > 0) tracer.followReferences(references, origin, facts);
  }
  return tracer.trace;
}

/** Follows what the file loads itself, and the globals that it sets from that. */
export function traceLoads(library: LibraryExports, place: Place): Tracer {
  const { file, packageInfo } = place;
  const tracer = new Tracer(library, file);
  for (const load of loadsOf(file)) {
    const origin = library.moduleOrigin(load.specifier, place, (assumed) => {
      const trial = new Tracer(library, file);
      trial.followLoad(load, assumed);
      return trial.trace.uses;
    });
    if (origin) tracer.followLoad(load, origin);
    const shared = origin ? undefined : sharedModule(load.specifier, file.path, packageInfo);
    const helper = shared && traceShared(shared, library, packageInfo);
    if (!helper?.exports.size) continue;
    tracer.followLoad(load, helper.exports, {
      helper: { hasEffects: hasOtherEffects(parseShared(shared!)!, helper, file) },
    });
  }
  for (const [name, origin] of tracer.trace.globals)
    followClaims(tracer, claimOnGlobal(name, origin, tracer.trace, place));
  return tracer;
}

/** How a variable that was not traced may still hold the library. */
function whyUncertain(binding: Binding, file: SourceFile): string | undefined {
  const advice = 'Import the library in this file, or use --verify.';
  if (binding.kind === 'param')
    return `\`${binding.name}\` arrives as a parameter, so it may be any library. ${advice}`;
  const value = soleValue(binding);
  const load = moduleBehind(binding.declarations[0]!, file);
  // Another package's `expect`, or a function written here, is not the library.
  if (load ? !isRelative(load.specifier) && !/^[@~#]\/|^[~#]/.test(load.specifier) : value && !isOpaque(uncast(value)))
    return undefined;
  return `\`${binding.name}\` comes through a wrapper that cannot be followed. ${advice}`;
}

const isOpaque = (value: Node): boolean =>
  isCall(value) || isMember(value) || isOneOf(value, 'Identifier', 'LogicalExpression', 'ConditionalExpression');

/** What a library claims of the globals that the file does not set itself. */
export function globalClaimsIn(loaded: Trace, place: Place): NameClaim[] {
  const { library, globals } = loaded;
  const provided = providedGlobals(library)(place.packageInfo);
  return [...new Set([...library.usualNames, ...provided.keys()])].flatMap((name) =>
    globals.has(name) ? [] : claimOnGlobal(name, provided.get(name), loaded, place),
  );
}

const isTargetsExpect = (binding: Binding, file: SourceFile): boolean =>
  isExpectModule(moduleBehind(binding.declarations[0]!, file)?.specifier ?? '');

/** What a library claims of the variables named `expect` that it was not followed into. */
export function localClaimsIn({ library, bindings }: Trace, place: Place): NameClaim[] {
  const traced = new Set(bindings.map(({ binding }) => binding));
  return place.file.scopes.bindingsNamed('expect').flatMap((binding): NameClaim[] => {
    if (!traced.has(binding) && library.claimsTargetsExpect && isTargetsExpect(binding, place.file)) {
      const { name } = binding;
      const claim = library.claim({ name, references: readsOf(binding), isTargets: true }, place);
      return claim ? [{ ...claim, name }] : [];
    }
    const uncertainOrigin = traced.has(binding) ? undefined : whyUncertain(binding, place.file);
    const claim =
      uncertainOrigin && library.claim({ name: binding.name, references: readsOf(binding), isLocal: true }, place);
    return claim ? [{ ...claim, binding, uncertainOrigin }] : [];
  });
}

/** The uses of a library in a file, if every claim of it holds. */
export function traceAlone(library: LibraryExports, place: Place): Trace {
  const tracer = traceLoads(library, place);
  followClaims(tracer, globalClaimsIn(tracer.trace, place));
  return followClaims(tracer, localClaimsIn(tracer.trace, place));
}
