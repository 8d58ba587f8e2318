// How a file reaches moodswing, and what shows that a name is its own.
import { callOf, type Node } from '../../syntax/ast';
import type { Claim, LibraryExports, Origin, Place, UnknownName } from '../../model/library/bindings';
import { linkAfter } from '../../syntax/analysis/chains';
import { METHODS } from './rules';

const SHIM = 'migrate-expect/compat/moodswing';

const MEMBERS: Partial<Record<Origin, readonly string[]>> = {
  moodswing: ['expect', 'dontExpect', 'Expectation'],
  'moodswing.Expectation': ['prototype', 'alias'],
};

/** Whether a mention starts a chain that only moodswing has. */
function startsChain(reference: Node): boolean {
  const call = callOf(reference);
  const link = call && linkAfter(call);
  return !!link?.call && (link.name === 'to' || METHODS.has(link.name));
}

function isTargets(reference: Node): boolean {
  const call = callOf(reference);
  return call ? /^(not|resolves|rejects|to[A-Z].*)$/.test(linkAfter(call)?.name ?? '') : !!linkAfter(reference);
}

function claim({ name, references, provided }: UnknownName, { packageInfo }: Place): Claim | undefined {
  if (provided && provided !== 'moodswing.expect') return { origin: provided, references, basis: 'set-up' };
  if (!provided && !packageInfo.isDeclared('moodswing')) return undefined;
  const own = references.filter((reference) => (provided ? !isTargets(reference) : startsChain(reference)));
  return {
    origin: provided ?? `moodswing.${name}`,
    references: own,
    basis: provided ? 'set-up' : 'declared-and-chain',
  };
}

export const libraryExports: LibraryExports = {
  moduleOrigin: (specifier) =>
    specifier === SHIM || /^moodswing(\/lib\/moodswing(\.js)?)?$/.test(specifier) ? 'moodswing' : undefined,
  memberOrigin: (origin, name) => (MEMBERS[origin]?.includes(name) ? `${origin}.${name}` : undefined),
  mention: /moodswing/,
  usualNames: ['expect', 'dontExpect'],
  claim,
  keptName: 'legacyExpect',
  expectModule: () => ({ specifier: 'moodswing', imported: 'expect' }),
  shim: SHIM,
};
