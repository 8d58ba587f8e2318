import { callOf, memberOn, type Node } from '../../syntax/ast';
import { loadsOf } from '../../syntax/analysis/modules';
import type { Claim, LibraryExports, Origin, Place, UnknownName } from '../../model/library-bindings';
import { linkAfter, linksAfter, words } from '../../syntax/analysis/chains';
import { perObject } from '../../syntax/per-object';
import type { PackageInfo } from '../../model/package-info';
import { ASSERT_METHODS, SHOULD_METHODS } from './assert';
import { isWord } from './rules';

const EXPORTS = words('expect assert should Should use config');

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

export const SETS_UP_SHOULD = /\b[sS]hould\s*\(\s*\)|chai\/register-should/;
const setsUpShould = shareWith(SETS_UP_SHOULD);
const registersAssert = shareWith(/chai\/register-assert/);

const loads = ({ file }: Place, pattern: RegExp): boolean =>
  loadsOf(file).some(({ specifier }) => pattern.test(specifier));

/** Whether `value.should` is chai's here. It may be set up by a flag of the runner, where no source shows it. */
export function hasShould(place: Place): boolean {
  if (loads(place, /^should(\/|$)/)) return false;
  return setsUpShould(place) || (place.packageInfo.isDeclared('chai') && !place.packageInfo.isDeclared('should'));
}

/** Cypress, Vitest and others bring an `expect` with chains like chai's, and no Jest to move it to. */
function isAnotherRunners({ file, packageInfo }: Place): boolean {
  if (
    /(^|\/)cypress\/|\.cy\.\w+$/.test(file.path) ||
    ['cy', 'Cypress', 'vi', 'pm'].some((name) => file.scopes.free(name).length > 0)
  )
    return true;
  return (
    !packageInfo.isDeclared('chai') &&
    ['expect.js', 'code', '@hapi/code', 'vitest', 'cypress'].some((name) => packageInfo.isDeclared(name))
  );
}

function isChain(reference: Node): boolean {
  const call = callOf(reference);
  if (!call) return linkAfter(reference)?.name === 'fail';
  const [first, second] = linksAfter(call).map(({ name }) => name);
  return isWord((first === 'not' ? second : first) ?? '');
}

const NODE_ASSERT = words(
  'ok equal notEqual strictEqual notStrictEqual deepEqual deepStrictEqual notDeepEqual throws doesNotThrow ifError match',
);

function usualOrigin({ name, references, isLocal }: UnknownName, place: Place): Origin | undefined {
  if (isAnotherRunners(place)) return undefined;
  const methods = references.map((reference) => linkAfter(reference)?.name ?? '');
  if (name === 'expect')
    return isLocal &&
      !place.packageInfo.isDeclared('chai') &&
      !place.file.text.includes('chai') &&
      references.some((each) => !isChain(each))
      ? undefined
      : 'chai.expect';
  if (name === 'chai') return 'chai';
  if (name === 'should')
    return hasShould(place) && methods.some((method) => method === 'not' || SHOULD_METHODS.has(method))
      ? 'should'
      : undefined;
  const isChaiOnly = (method: string): boolean => ASSERT_METHODS.has(method) && !NODE_ASSERT.has(method);
  return registersAssert(place) || (place.packageInfo.isDeclared('chai') && methods.some(isChaiOnly))
    ? 'chai.assert'
    : undefined;
}

function claim(unknown: UnknownName, place: Place): Claim | undefined {
  const origin = unknown.provided ?? usualOrigin(unknown, place);
  // A global `expect` that has Jest's matchers after it is Jest's.
  const isOwn = (reference: Node): boolean =>
    isChain(reference) || (!!unknown.provided && !memberOn(callOf(reference) ?? reference));
  const references =
    origin === 'chai.expect' && unknown.name === 'expect' ? unknown.references.filter(isOwn) : unknown.references;
  return origin && references.length > 0 ? { origin, references } : undefined;
}

export const library: LibraryExports = {
  moduleOrigin: (specifier) =>
    /^chai(\/(index|chai)(\.m?js)?)?$/.test(specifier) ? 'chai' : /^chai\/(register-\w+)/.exec(specifier)?.[1],
  memberOrigin,
  setupResult: (origin) => (origin === 'chai.use' ? 'chai' : origin === 'chai.should' ? 'should' : undefined),
  mention: /chai/,
  usualNames: ['expect', 'assert', 'should', 'chai'],
  claim,
  keptName: 'chaiExpect',
  expectModule: () => ({ specifier: 'chai', imported: 'expect' }),
};
