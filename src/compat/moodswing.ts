import assert from 'node:assert';
import { inspect } from 'node:util';
import { atCallSite, attempt } from './failure';
import { countAssertion, uncounted, underJest } from './host';
import { insideLegacy, reportLegacyUse } from './settings';

type Kind = abstract new (...args: never[]) => unknown;
type Indexable = Record<PropertyKey, unknown>;

/** moodswing 0.1.4's expectation. A method added to the prototype becomes a directive. */
export class Expectation {
  negate: boolean;
  /** The value under test. If that is a function, each read calls it. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a custom directive knows its target
  declare readonly target: any;

  declare to: (directive?: object | null) => this;
  declare beEqual: (other: unknown) => this;
  declare be: this['beEqual'];
  declare beEqualOf: this['beEqual'];
  declare beEqualTo: this['beEqual'];
  declare beStrictly: this['beEqual'];
  declare beStrictlyEqual: this['beEqual'];
  declare beStrictlyEqualOf: this['beEqual'];
  declare beStrictlyEqualTo: this['beEqual'];
  declare beDeeply: this['beEqual'];
  declare beDeeplyEqual: this['beEqual'];
  declare beDeeplyEqualOf: this['beEqual'];
  declare beDeeplyEqualTo: this['beEqual'];
  declare beAnInstanceOf: (kind: Kind) => this;
  declare beInstanceOf: this['beAnInstanceOf'];
  declare beA: this['beAnInstanceOf'];
  declare haveProperty: (name: string | number) => this;
  declare havePropertyOf: this['haveProperty'];
  declare have: this['haveProperty'];
  declare haveLength: (length: number) => this;
  declare haveLengthOf: this['haveLength'];
  declare raise: (kind: Kind) => this;
  declare throw: this['raise'];
  declare throws: this['raise'];

  constructor(target: unknown, options?: { negate?: boolean } | null) {
    this.negate = options?.negate || false;
    Object.defineProperty(this, 'target', { get: () => (typeof target === 'function' ? target() : target) });
  }

  /** Gives directives more names: `alias({ beEqual: ['equal'] })`. */
  static alias(aliases: Record<string, readonly string[]>): void {
    for (const [name, others] of Object.entries(aliases)) {
      for (const other of others) Reflect.set(Expectation.prototype, other, Reflect.get(Expectation.prototype, name));
    }
  }
}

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
    if (underJest) countAssertion();
    const result = atCallSite(entry, undefined, underJest ? () => uncounted(check) : check);
    return name === 'to' ? result : this;
  });
}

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
      if (members[name] != null) found = { name, argument: rest };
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
define('beAnInstanceOf', (it, kind: Kind) =>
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
define('raise', (it, kind: Kind) => {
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
