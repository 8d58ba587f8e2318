// Hands chai's chains on to the project's own chai.
import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';
import { atCallSite, attempt, messageOf, type Completion } from './failure';
import { countAssertion, jestExpect, thenOfPassed, uncounted, underVitest } from './host';
import { reportLegacyUse, settings, type Chai } from './settings';
import { callSite, type EntryFunction } from './stack';

/** What starts a chain of chai's. Without chai these throw, or `expect(x).ok` would pass whatever `x` is. */
const CHAI_WORDS = new Set(
  `to be been is that which and has have with at of same but does still also deep nested own ordered any all itself
  ok true false null undefined NaN exist exists empty arguments Arguments extensible sealed frozen finite
  a an include includes contain contains equal equals eq eql eqls above gt greaterThan least gte below lt lessThan most
  lte within instanceof instanceOf property ownProperty haveOwnProperty length lengthOf match matches string key keys
  throw throws Throw respondTo respondsTo satisfy satisfies closeTo approximately members oneOf change changes
  increase increases decrease decreases eventually fulfilled rejected called calledOnce calledTwice`.split(/\s+/),
);

const chaiByFile = new Map<string, Completion<Chai>>();
/** After `jest.resetModules()`, requiring chai again would give a copy without the plugins. */
const chaiByPath = new Map<string, Chai>();

/** Under Jest `createRequire` goes through Jest's registry, so this is the copy that has the project's plugins. */
function loadChai(file: string): Chai {
  const loaders = [file, join(process.cwd(), 'package.json')].filter(isAbsolute).map((from) => createRequire(from));
  const load = loaders.find((candidate) => !attempt(() => candidate.resolve('chai')).threw);
  if (!load) {
    throw new Error(
      `migrate-expect/compat runs chai's chains on the project's own chai, and found none from ${file}. ` +
        'Install it: npm install --save-dev chai',
    );
  }
  try {
    const path = load.resolve('chai');
    if (!chaiByPath.has(path)) chaiByPath.set(path, load('chai'));
    return chaiByPath.get(path)!;
  } catch (cause) {
    throw new Error(
      `migrate-expect/compat could not require chai from ${file}: ${messageOf(cause).split('\n')[0]}\n` +
        'chai 5 and later are ES modules. Import chai in a setup file, and pass it on: expect.configure({ chai })',
      { cause },
    );
  }
}

/** Takes hold of the copy that setup files add plugins to, before Jest's `resetModules` option can drop it. */
export function holdChai(): void {
  for (const file of [__filename, join(process.cwd(), 'package.json')]) attempt(() => loadChai(file));
}

/** Vitest's `expect` is a chai. */
function vitestAsChai(): Chai {
  const own = jestExpect() as unknown as Chai['expect'];
  const expect = (value: unknown, message?: string): object => uncounted(() => own(value, message));
  return { expect: Object.assign(expect, { fail: Reflect.get(own, 'fail') }) };
}

function findChai(entry: EntryFunction): Completion<Chai> {
  if (settings.chai) return { threw: false, value: settings.chai };
  const { file } = callSite(entry);
  const outcome = chaiByFile.get(file) ?? attempt(() => loadChai(file));
  chaiByFile.set(file, outcome);
  return outcome.threw && underVitest() ? { threw: false, value: vitestAsChai() } : outcome;
}

function missingChai(error: unknown, entry: EntryFunction): Error {
  const fresh = new Error(messageOf(error), { cause: (error as Error).cause });
  Error.captureStackTrace(fresh, entry);
  return fresh;
}

/** What is read from a link of a chain, and is no link itself. */
const NOT_A_LINK = new Set(['_obj', '__flags', 'constructor', 'prototype', 'then', 'catch']);

function memberOf(owner: object, name: string | symbol, entry: EntryFunction): unknown {
  if (typeof name === 'symbol' || NOT_A_LINK.has(name)) {
    return Reflect.get(owner, name) ?? (name === 'then' ? thenOfPassed : undefined);
  }
  // Reading a member such as `ok` is already the assertion.
  return link(
    atCallSite(entry, undefined, () => Reflect.get(owner, name)),
    owner,
  );
}

/** Follows a chain, so that any link fails at the user's line, and a test under Jest may return it. */
function link(value: unknown, owner: object): unknown {
  const isAssertion = typeof value === 'object' && value !== null && '__flags' in value;
  if (!isAssertion && typeof value !== 'function') return value;
  // `include` and its like are called, or chained on.
  return new Proxy(value, {
    get: function get(target, name): unknown {
      return memberOf(target, name, get);
    },
    apply: function apply(method, _, args): unknown {
      return link(
        atCallSite(apply, undefined, () => Reflect.apply(method as () => unknown, owner, args)),
        owner,
      );
    },
  });
}

/** chai's `expect(actual)[name]`, or undefined if chai has no such member. */
export function chaiMember(
  { subject, message, negated }: { subject: { actual: unknown }; message: string | undefined; negated: boolean },
  name: string,
  entry: EntryFunction,
): unknown {
  const chai = findChai(entry);
  if (chai.threw) {
    if (CHAI_WORDS.has(name)) throw missingChai(chai.error, entry);
    return undefined;
  }
  if (!(name in chai.value.expect(undefined))) return undefined;
  const start = chai.value.expect(subject.actual, message);
  reportLegacyUse('chai', name, entry);
  countAssertion();
  const assertion: object = negated ? Reflect.get(start, 'not') : start;
  return memberOf(assertion, name, entry);
}

/** chai's `expect.fail`. */
export function fail(...args: unknown[]): never {
  reportLegacyUse('chai', 'fail', fail);
  const chai = findChai(fail);
  if (chai.threw) throw missingChai(chai.error, fail);
  return atCallSite(fail, undefined, () => Reflect.get(chai.value.expect, 'fail')(...args)) as never;
}
