// How a file reaches expect.js, and what shows that a name is its own.
import { TARGET_STATICS } from '../../code/matchers';
import type { Claim, LibraryExports, Origin, Place, UnknownName } from '../../model/library/bindings';
import { linkAfter, linksAfter } from '../../syntax/analysis/chains';
import { callOf, type Node } from '../../syntax/ast';

const PACKAGE = 'expect.js';

const MEMBERS: Partial<Record<Origin, string>> = { expect: 'Assertion', 'expect.Assertion': 'prototype' };

/** The words after a mention, as in `not.to.be()`. */
const wordsAfter = (reference: Node): string =>
  linksAfter(callOf(reference) ?? reference)
    .map(({ name, call }) => (call ? `${name}()` : name))
    .join('.');

function isTargets(reference: Node): boolean {
  if (!callOf(reference)) return TARGET_STATICS.has(linkAfter(reference)?.name ?? '');
  return /^(not\.)?(to[A-Z]|resolves|rejects)/.test(wordsAfter(reference));
}

const isChain = (reference: Node): boolean =>
  (callOf(reference) ? /^((not\.)?(to\.|be\b|have\.|only\.)|withArgs|fail)/ : /^(Assertion|eql|stringify)\b/).test(
    wordsAfter(reference),
  );

const OWN_WORDS = /(^|\.)(be\(\)|only\.|throwError|throwException|withArgs\(\)\.(not\.)?to\.)/;

function claim({ references, provided }: UnknownName, { packageInfo }: Place): Claim | undefined {
  if (provided) return { origin: provided, references: references.filter((each) => !isTargets(each)), basis: 'set-up' };
  if (!packageInfo.isDeclared(PACKAGE)) return undefined;
  const own = references.filter(isChain);
  // Most of its chains could be another library's. A word that only it has settles that for the whole file.
  const basis = own.some((reference) => OWN_WORDS.test(wordsAfter(reference))) ? 'file' : 'declared';
  return { origin: 'expect', references: own, basis, style: 'words', lookalike: PACKAGE };
}

export const libraryExports: LibraryExports = {
  moduleOrigin: (specifier) => (/^expect\.js(\/(index|expect)(\.js)?)?$/.test(specifier) ? 'expect' : undefined),
  memberOrigin: (origin, name) => (MEMBERS[origin] === name ? `${origin}.${name}` : undefined),
  mention: /expect\.js/,
  usualNames: ['expect'],
  claim,
  keptName: 'legacyExpect',
  expectModule: () => ({ specifier: PACKAGE }),
};
