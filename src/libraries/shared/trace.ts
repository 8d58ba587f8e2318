import { contains, isCall, uncast, type Node } from '../../syntax/ast';
import { isRelative, loadsOf, moduleBehind } from '../../syntax/analysis/modules';
import type { Binding } from '../../syntax/analysis/scope';
import type { SourceFile } from '../../syntax/source-file';
import { readsOf, soleValue } from '../../syntax/analysis/variables';
import { perObject } from '../../syntax/per-object';
import { parseShared, sharedModule, type SharedFile, type PackageInfo } from '../../model/package-info';
import type { LibraryExports, Origin, Place, Trace } from '../../model/library-bindings';
import { readsOfGlobal, Tracer } from './tracer';

const SETS_GLOBAL = /\b(global(This)?|window|self|GLOBAL)\b[^\n=(]*=[^=]|^\s*(expect|assert|should|chai)\s*=[^=]/m;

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
    const providers = packageInfo.shared.filter(({ text }) => SETS_GLOBAL.test(text));
    return new Map(providers.flatMap((shared) => [...(traceShared(shared, library, packageInfo)?.globals ?? [])]));
  }),
);

/** Whether a module that re-exports the library does anything else when it is loaded. */
function hasOtherEffects(helper: SourceFile, { uses, holders }: Trace): boolean {
  const related = [...uses, ...loadsOf(helper).filter(({ specifier }) => /chai/.test(specifier))].map(
    ({ node }) => node,
  );
  related.push(...holders.flatMap((holder) => (holder.provides ? [] : holder.removable)));
  const isInert = (statement: Node): boolean => related.some((node) => contains(statement, node));
  return holders.some((holder) => holder.provides) || !helper.program.body.every(isInert);
}

function followGlobal(tracer: Tracer, name: string, provided: Origin | undefined, place: Place): void {
  const reads = readsOfGlobal(name, place.file);
  const claim = reads.length > 0 ? tracer.trace.library.claim({ name, references: reads, provided }, place) : undefined;
  if (claim)
    tracer.followReferences(claim.references, claim.origin, { global: { name, references: claim.references } });
}

/** Follows what the file loads itself, and the globals that it sets from that. */
function traceLoads(library: LibraryExports, place: Place): Tracer {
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
    tracer.followLoad(load, helper.exports, { helper: { hasEffects: hasOtherEffects(parseShared(shared!)!, helper) } });
  }
  for (const [name, origin] of tracer.trace.globals) followGlobal(tracer, name, origin, place);
  return tracer;
}

/** How a variable that was not traced may still hold the library. */
function doubtAbout(binding: Binding, file: SourceFile): string | undefined {
  const advice = 'Import the library in this file, or use --verify.';
  if (binding.kind === 'param')
    return `\`${binding.name}\` arrives as a parameter, so it may be any library. ${advice}`;
  const value = soleValue(binding);
  const load = moduleBehind(binding.declarations[0]!, file);
  // Another package's `expect`, or a function written here, is not the library.
  if (load ? !isRelative(load.specifier) && !/^[@~#]\/|^[~#]/.test(load.specifier) : value && !isOpaque(value))
    return undefined;
  return `\`${binding.name}\` comes through a wrapper that cannot be followed. ${advice}`;
}

const isOpaque = (value: Node): boolean =>
  isCall(uncast(value)) || /Identifier|Member|Logical|Conditional/.test(uncast(value).type);

/** Finds each use of a library in a file, by every way in. */
export function trace(library: LibraryExports, place: Place): Trace {
  const { file, packageInfo } = place;
  const tracer = traceLoads(library, place);
  const provided = providedGlobals(library)(packageInfo);
  for (const name of new Set([...library.usualNames, ...provided.keys()])) {
    if (!tracer.trace.globals.has(name)) followGlobal(tracer, name, provided.get(name), place);
  }
  const traced = new Set(tracer.trace.holders.map((holder) => holder.binding));
  for (const binding of file.scopes.bindingsNamed('expect')) {
    const uncertainOrigin = traced.has(binding) ? undefined : doubtAbout(binding, file);
    const claim =
      uncertainOrigin && library.claim({ name: binding.name, references: readsOf(binding), isLocal: true }, place);
    if (claim) tracer.followReferences(claim.references, claim.origin, { binding, uncertainOrigin });
  }
  return tracer.trace;
}
