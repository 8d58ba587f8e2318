// Builds the shim's `expect` function, with its static members.
import { all, AsymmetricMatcher } from './asymmetric';
import { fail, holdChai } from './chai';
import { Expectation } from './expectation';
import { extend } from './extensions/extend';
import { atCallSite } from './failure';
import {
  countAssertion,
  expectPackageOf,
  findJestExpect,
  jestExpect,
  loadedJestExpect,
  mocker,
  underJest,
} from './host';
import { enforce, type Message } from './legacy/verdict';
import { configure } from './settings';
import { createSpy, isSpy, legacyApi, restoreSpies, spyOn } from './spies/spy';
import { callSite } from './stack';
import type { Expect } from './types';

/** Jest's statics are own properties, because a namespace import copies only those. */
const JEST_STATICS = [
  'addEqualityTesters',
  'addSnapshotSerializer',
  'any',
  'anything',
  'arrayContaining',
  'arrayOf',
  'assertions',
  'closeTo',
  'extractExpectedAssertionsErrors',
  'getState',
  'hasAssertions',
  'not',
  'objectContaining',
  'setState',
  'stringContaining',
  'stringMatching',
];

function assert(condition: unknown, message: Message = 'Assertion failed', ...values: unknown[]): void {
  countAssertion();
  enforce({ pass: Boolean(condition), message, values });
}

function defineGetter(target: object, name: string, get: () => unknown): void {
  const set = (value: unknown) => Object.defineProperty(target, name, { value, writable: true });
  Object.defineProperty(target, name, { get, set, enumerable: true, configurable: true });
}

export function createExpect(): Expect {
  // Loaded now, before a test can mock the file system.
  mocker();
  if (underJest) holdChai();

  function expect(actual: unknown, message?: unknown): Expectation {
    return new Expectation(actual, message);
  }

  Object.assign(expect, {
    default: expect,
    AsymmetricMatcher,
    all,
    configure,
    fail,
    extend: function entry(extension: object) {
      atCallSite(entry, undefined, () => extend(expect, extension));
    },
    assert: legacyApi('assert', assert),
    createSpy: legacyApi('createSpy', createSpy),
    spyOn: legacyApi('spyOn', spyOn),
    isSpy: legacyApi('isSpy', isSpy),
    restoreSpies: legacyApi('restoreSpies', restoreSpies),
  });

  // A `moduleNameMapper` entry for `expect` also catches the import that Jest builds its own `expect` from.
  // That one caller gets the package that it asked for.
  defineGetter(expect, 'expect', function named() {
    if (!underJest || findJestExpect()) return expect;
    const { file } = callSite(named);
    return /[\\/](@jest[\\/]|jest-)expect[\\/]/.test(file) ? expectPackageOf(file).expect : expect;
  });

  for (const name of JEST_STATICS) {
    // Before Jest's framework starts, a name can be imported, but using it explains why it is too early.
    defineGetter(expect, name, () => (findJestExpect() ? Reflect.get(jestExpect(), name) : jestExpect));
  }
  // The asymmetric forms of custom matchers, whichever `expect` they were added to.
  const custom = new Proxy(Object.create(Function.prototype), {
    get: (target, name, receiver) =>
      name in target ? Reflect.get(target, name, receiver) : Reflect.get(loadedJestExpect() ?? {}, name),
  });
  return Object.setPrototypeOf(expect, custom);
}
