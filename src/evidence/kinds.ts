/** A set of kinds of value, as bits. Evidence about an expression is the set that its value must lie in. */
export type Kinds = number;

const ATOMS = [
  'undefined',
  'null',
  'boolean',
  'nonZero',
  /** +0 alone. */
  'zero',
  /** NaN and -0: where `===` and `Object.is` part. */
  'oddNumber',
  'string',
  'bigint',
  'symbol',
  'function',
  /** An array of primitives. */
  'flatArray',
  /** An array that holds only primitives, arrays and plain objects, at any depth. */
  'dataArray',
  'otherArray',
  /** A plain object that holds only such data. */
  'dataObject',
  /** Any other object whose prototype is `Object.prototype`. */
  'otherPlain',
  'set',
  'map',
  'date',
  'regexp',
  'error',
  'promise',
  /** Any other object that `Object.prototype.toString` calls an Object. */
  'instance',
  /** Any other object: typed arrays, boxed primitives, `arguments`. */
  'exotic',
] as const;

const atom = Object.fromEntries(ATOMS.map((name, bit) => [name, 1 << bit])) as Record<(typeof ATOMS)[number], Kinds>;
const any = (1 << ATOMS.length) - 1;
const nil = atom.undefined | atom.null;
const number = atom.nonZero | atom.zero | atom.oddNumber;
const primitive = nil | number | atom.boolean | atom.string | atom.bigint | atom.symbol;
const plain = atom.dataObject | atom.otherPlain;

export const Kind = {
  ...atom,
  any,
  nil,
  number,
  primitive,
  count: atom.nonZero | atom.zero,
  array: atom.flatArray | atom.dataArray | atom.otherArray,
  plain,
  data: primitive | atom.flatArray | atom.dataArray | atom.dataObject,
  collection: atom.set | atom.map,
  record: plain | atom.instance,
  /** `typeof` says 'object', and it is not null. */
  object: any & ~primitive & ~atom.function,
} as const;

export const allBut = (kinds: Kinds): Kinds => Kind.any & ~kinds;

export const isWithin = (known: Kinds, wanted: Kinds): boolean => (known & ~wanted) === 0;

export function kindOfNumber(value: number): Kinds {
  return Number.isNaN(value) || Object.is(value, -0) ? Kind.oddNumber : value === 0 ? Kind.zero : Kind.nonZero;
}
