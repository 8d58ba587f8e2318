// The entry point `migrate-expect/compat/moodswing`: moodswing's API.
import assert from 'node:assert';
import { inspect } from 'node:util';
import { atCallSite, attempt } from './failure';
import { countAssertion, thenOfPassed, uncounted, underJest, underVitest } from './host';
import { insideLegacy, reportLegacyUse } from './settings';

type Constructor = abstract new (...args: never[]) => unknown;
type Options = { negate?: boolean } | null;
type Indexable = Record<PropertyKey, unknown>;

/** moodswing 0.1.4's expectation. A method added to the prototype becomes a directive. */
export interface Expectation {
  negate: boolean;
  /** The value under test. If that is a function, each read calls it. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a custom directive knows its target
  readonly target: any;

  to: (directive?: object | null) => this;
  beEqual: (other: unknown) => this;
  be: this['beEqual'];
  beEqualOf: this['beEqual'];
  beEqualTo: this['beEqual'];
  beStrictly: this['beEqual'];
  beStrictlyEqual: this['beEqual'];
  beStrictlyEqualOf: this['beEqual'];
  beStrictlyEqualTo: this['beEqual'];
  beDeeply: this['beEqual'];
  beDeeplyEqual: this['beEqual'];
  beDeeplyEqualOf: this['beEqual'];
  beDeeplyEqualTo: this['beEqual'];
  beAnInstanceOf: (kind: Constructor) => this;
  beInstanceOf: this['beAnInstanceOf'];
  beA: this['beAnInstanceOf'];
  haveProperty: (name: string | number) => this;
  havePropertyOf: this['haveProperty'];
  have: this['haveProperty'];
  haveLength: (length: number) => this;
  haveLengthOf: this['haveLength'];
  raise: (kind: Constructor) => this;
  throw: this['raise'];
  throws: this['raise'];
}

export interface ExpectationConstructor {
  new (target: unknown, options?: Options): Expectation;
  prototype: Expectation;
  /** Gives directives more names: `alias({ beEqual: ['equal'] })`. */
  alias(aliases: Record<string, readonly string[]>): void;
}

// No class: a subclass written in CoffeeScript 1 or with `util.inherits` calls this without `new`.
export const Expectation = function Expectation(this: Expectation, target: unknown, options?: Options) {
  this.negate = options?.negate || false;
  Object.defineProperty(this, 'target', { get: () => (typeof target === 'function' ? target() : target) });
} as unknown as ExpectationConstructor;

Expectation.alias = (aliases) => {
  for (const [name, others] of Object.entries(aliases)) {
    for (const other of others) Reflect.set(Expectation.prototype, other, Reflect.get(Expectation.prototype, name));
  }
};

export function expect(target: unknown): Expectation {
  return new Expectation(target);
}

export function dontExpect(target: unknown): Expectation {
  return new Expectation(target, { negate: true });
}

function define(name: string, run: (expectation: Expectation, argument: never) => unknown): void {
  Reflect.set(Expectation.prototype, name, function entry(this: Expectation, argument: never) {
    // A bare `to()` only reads well: the directive after it is the assertion.
    if (name === 'to' && argument == null) return this;
    reportLegacyUse('moodswing', name, entry);
    const check = () => insideLegacy(() => run(this, argument));
    const counts = underJest || underVitest();
    if (counts) countAssertion();
    const result = atCallSite(entry, undefined, counts ? () => uncounted(check) : check);
    return name === 'to' ? result : this;
  });
}

// Inherited, so that a test may also return what a custom directive returns. A directive of that name replaces it.
Object.defineProperty(Expectation.prototype, 'then', { value: thenOfPassed, writable: true, configurable: true });

/** Joins the nested keys in camel case, and takes the longest name that is a method. What lies below is its argument. */
function follow(expectation: Expectation, directive: Indexable): unknown {
  if (directive.to != null) throw new TypeError("Can not start a directive with 'to'");
  const members = expectation as unknown as Indexable;
  const visited = new Set<unknown>();
  let found: { name: string; argument: unknown } | undefined;
  let name = '';
  let rest: unknown = directive;
  while (typeof rest === 'object' && Object.keys(rest ?? {}).length > 0 && !visited.has(rest)) {
    visited.add(rest);
    // As in moodswing, a second key is looked up in the value of the first, which may throw.
    for (const key in rest) {
      rest = (rest as Indexable)[key];
      name += name ? key[0]!.toUpperCase() + key.slice(1) : key;
      if (members[name] != null && members[name] !== thenOfPassed) found = { name, argument: rest };
    }
  }
  if (!found) throw new TypeError(`No suitable directive found: ${inspect(directive)}`);
  return Reflect.apply(members[found.name] as () => unknown, expectation, [found.argument]);
}

type Comparison = (actual: unknown, expected: unknown) => void;
const comparing = (holds: Comparison, holdsNot: Comparison) => (it: Expectation, other: unknown) =>
  (it.negate ? holdsNot : holds)(it.target, other);

// The messages are built even when the assertion holds. moodswing did so, and it shows: a function target is called
// again, and a value that cannot become a string fails.
const claim = (it: Expectation, holds: boolean, text: string) =>
  assert.ok(holds !== Boolean(it.negate), `${it.negate ? 'Did not expect' : 'Expected'} ${text}`);

define('to', follow);
define('beEqual', comparing(assert.equal, assert.notEqual));
define('beStrictly', comparing(assert.strictEqual, assert.notStrictEqual));
define('beDeeply', comparing(assert.deepEqual, assert.notDeepEqual));
define('beAnInstanceOf', (it, kind: Constructor) =>
  claim(it, it.target instanceof kind, it.target + ` to be an instance of ${kind.name}`),
);
define('haveProperty', (it, name: string) =>
  claim(it, it.target[name] != null, `property ${name} in ${inspect(it.target)}`),
);
define('haveLength', (it, length: number) => {
  // Negated, this demands that there is no length at all.
  it.haveProperty('length');
  (it.negate ? assert.notEqual : assert.equal)(it.target.length, length);
});
define('raise', (it, kind: Constructor) => {
  const outcome = attempt(() => it.target);
  // moodswing passes when nothing is thrown.
  if (!outcome.threw) return;
  claim(it, it.negate || outcome.error instanceof kind, `an error of ${kind?.name} kind; got: ` + outcome.error);
});

Expectation.alias({
  beEqual: ['be', 'beEqualOf', 'beEqualTo'],
  beStrictly: ['beStrictlyEqual', 'beStrictlyEqualOf', 'beStrictlyEqualTo'],
  beDeeply: ['beDeeplyEqual', 'beDeeplyEqualOf', 'beDeeplyEqualTo'],
  beAnInstanceOf: ['beA', 'beInstanceOf'],
  haveProperty: ['have', 'havePropertyOf'],
  haveLength: ['haveLengthOf'],
  raise: ['throw', 'throws'],
});

/** moodswing was plain CommonJS, so a default import gave the whole module. */
export default { expect, dontExpect, Expectation };
