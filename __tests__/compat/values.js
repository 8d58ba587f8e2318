// Values are generated as recipes, so that two equal values need not be the same object.
const fc = require('fast-check');

class Point {}
const named = () => {};
const symbol = Symbol('key');
const PRIMITIVES = [undefined, null, true, false, 0, -0, 1, 2, NaN, 1n, '', '1', 'a', 'ab', symbol, named];
const KEYS = ['a', 'b', 'length', symbol];

const keyed = (items) => Object.fromEntries(items.map((item, index) => [KEYS[index], item]));
const LEAVES = [
  ...PRIMITIVES.map((value) => () => value),
  () => new Date(0),
  () => /a/,
  () => new Error('a'),
  () => new TypeError('a'),
  () => Object(1),
  () => () => 1,
  () => Uint8Array.of(1),
  () => new Array(1),
];
const CONTAINERS = {
  array: (items) => items,
  object: keyed,
  bare: (items) => Object.assign(Object.create(null), keyed(items)),
  instance: (items) => Object.assign(new Point(), keyed(items)),
  heir: (items) => Object.create(keyed(items)),
  map: (items) => new Map(items.map((item, index) => [KEYS[index], item])),
  set: (items) => new Set(items),
};

function circular(items) {
  const value = keyed(items);
  return Object.assign(value, { self: value });
}

function build({ leaf, kind, items }) {
  return kind ? (CONTAINERS[kind] ?? circular)(items.map(build)) : LEAVES[leaf]();
}

const kinds = fc.constantFrom('array', 'array', 'object', 'object', 'circular', ...Object.keys(CONTAINERS));
const { recipe } = fc.letrec((tie) => ({
  recipe: fc.oneof(
    { maxDepth: 3 },
    fc.record({ leaf: fc.nat(LEAVES.length - 1) }),
    fc.record({ kind: kinds, items: fc.array(tie('recipe'), { maxLength: 4 }) }),
  ),
}));

/** Two unrelated values would nearly always differ, so the second is mostly a copy, a part or a variant of the first. */
const pair = fc.tuple(recipe, recipe, kinds, fc.nat(5)).map(([first, other, kind, relation]) => {
  const { items = [] } = first;
  const related = [
    first,
    other,
    items[0] ?? other,
    { kind, items },
    { ...first, items: items.slice(0, -1) },
    { ...first, items: [other, ...items.slice(1)] },
  ];
  return [build(first), build(related[relation])];
});

const scalars = fc.constantFrom(0, -0, 1, 2, NaN, Infinity, 1n, '1', null, undefined);
const texts = fc.constantFrom('', 'a', 'ab', 'b', /a/, /^b/);

module.exports = {
  Point,
  pair,
  value: recipe.map(build),
  numberPair: fc.tuple(scalars, scalars),
  textPair: fc.tuple(texts, texts),
};
