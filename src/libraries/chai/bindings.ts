// How a file reaches chai, and what shows that a name is its own.
import { callOf, memberOn, type Node } from '../../syntax/ast';
import type { Basis, Claim, LibraryExports, Origin, Place, UnknownName } from '../../model/library/bindings';
import { linkAfter, linksAfter, words } from '../../syntax/analysis/chains';
import { perObject } from '../../syntax/per-object';
import type { PackageInfo } from '../../model/package-info';
import { ASSERT_METHODS, SHOULD_METHODS } from './assert';
import { isWord } from './rules';

const EXPORTS = words('expect assert should Should use config Assertion');

function memberOrigin(origin: Origin, name: string): Origin | undefined {
  if (origin === 'chai') return EXPORTS.has(name) ? `chai.${name === 'Should' ? 'should' : name}` : undefined;
  if (origin === 'chai.expect') return name === 'fail' ? 'chai.expect.fail' : undefined;
  const hasMethods = /^(chai\.assert(\.eventually)?|should(\.not)?)$/.test(origin);
  return hasMethods && name && !/^(call|apply|bind)$/.test(name) ? `${origin}.${name}` : undefined;
}

const shareWith = (pattern: RegExp) => {
  const isAround = perObject(({ shared }: PackageInfo) => shared.some(({ text }) => pattern.test(text)));
  return ({ file, packageInfo }: Place): boolean => pattern.test(file.text) || isAround(packageInfo);
};

const SETS_UP_SHOULD = /\b[sS]hould\s*\(\s*\)|chai\/register-should/;
const setsUpShould = shareWith(SETS_UP_SHOULD);
const registersAssert = shareWith(/chai\/register-assert/);

/** It may be set up in a way that neither the sources nor the runner's options show. */
function claimShould(place: Place): Basis | undefined {
  if (SETS_UP_SHOULD.test(place.file.text)) return 'loaded';
  if (setsUpShould(place) || place.packageInfo.runOptionsName?.('chai/register-should')) return 'set-up';
  return place.packageInfo.isDeclared('chai') ? 'declared' : undefined;
}

function isChain(reference: Node): boolean {
  const call = callOf(reference);
  if (!call) return linkAfter(reference)?.name === 'fail';
  const [first, second] = linksAfter(call).map(({ name }) => name);
  return isWord((first === 'not' ? second : first) ?? '');
}

/** What a global or a variable of a usual name is, where no set-up for it is in sight. */
function usualMeaning(
  { name, references, isLocal, ownsShould }: UnknownName,
  place: Place,
): Pick<Claim, 'origin' | 'methods'> | undefined {
  const isDeclared = place.packageInfo.isDeclared('chai');
  if (name === 'chai') return { origin: 'chai' };
  if (name === 'expect') {
    const isShown = !isLocal || isDeclared || place.file.text.includes('chai') || references.every(isChain);
    return isShown ? { origin: 'chai.expect' } : undefined;
  }
  const called = references.map((reference) => linkAfter(reference)?.name ?? '');
  if (name === 'should') {
    const isShown = ownsShould && called.some((method) => method === 'not' || SHOULD_METHODS.has(method));
    return isShown ? { origin: 'should' } : undefined;
  }
  if (registersAssert(place)) return { origin: 'chai.assert' };
  const methods = called.filter((method) => ASSERT_METHODS.has(method));
  return isDeclared && methods.length > 0 ? { origin: 'chai.assert', methods } : undefined;
}

function claim(unknown: UnknownName, place: Place): Claim | undefined {
  const { name, provided } = unknown;
  const meaning = provided ? { origin: provided } : usualMeaning(unknown, place);
  if (!meaning) return undefined;
  // An `expect` that has the target's matchers after it is the target's.
  const isOwn = (reference: Node): boolean =>
    isChain(reference) || (!!provided && !memberOn(callOf(reference) ?? reference));
  const references =
    meaning.origin === 'chai.expect' && name === 'expect' ? unknown.references.filter(isOwn) : unknown.references;
  if (provided) return { ...meaning, references, basis: 'set-up' };
  return {
    ...meaning,
    references,
    basis: place.packageInfo.isDeclared('chai') ? 'declared-and-chain' : 'chain',
    style: 'words',
  };
}

export const libraryExports: LibraryExports = {
  moduleOrigin: (specifier) =>
    /^chai(\/(index|chai)(\.m?js)?)?$/.test(specifier) ? 'chai' : /^chai\/(register-\w+)/.exec(specifier)?.[1],
  memberOrigin,
  setupResult: (origin) => (origin === 'chai.use' ? 'chai' : origin === 'chai.should' ? 'should' : undefined),
  mention: /chai/,
  usualNames: ['expect', 'assert', 'should', 'chai'],
  claim,
  claimShould,
  relatedModules: /chai/,
  keptName: 'chaiExpect',
  expectModule: () => ({ specifier: 'chai', imported: 'expect' }),
};
