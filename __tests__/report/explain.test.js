const EDGES = require('../../src/report/docs').edgeDocs();
const { explain, topics } = require('../../src/report/explain');
const { DOCS, site } = require('./samples');

function rewrite(dialect, example) {
  const kind = dialect.name === 'chai' ? 'kept' : 'near';
  return [site(kind, 1, { before: example, after: 'expect(a).toBe(b)' })];
}

const text = (topic) => explain(topic, DOCS, rewrite);

test('every topic is listed once, and has a text', () => {
  const all = topics(DOCS);
  expect(all).toEqual([...new Set(all)]);
  expect(all).toEqual(expect.arrayContaining([...Object.keys(EDGES), 'near', 'dead-assertion', 'pending-file']));
  for (const topic of all) expect(text(topic).split(' (')[0]).toBe(topic);
});

test('an edge has its meaning and an example', () => {
  const { meaning, example } = EDGES.coercion;
  expect(text('coercion')).toBe(`coercion (edge)\n\n${meaning}\n\nExample:\n  ${example}\n`);
});

test('a rule shows the rewrite of each example, its grade and what its edges mean', () => {
  expect(text('expect1/toBe')).toContain(
    '  - expect(a).toBe(b);\n  + expect(a).toBe(b)\n    near: nan-zero (may weaken)\n',
  );
  expect(text('expect1/toBe')).toContain(EDGES['nan-zero'].meaning);
  expect(text('chai/empty')).toContain('  - expect(x).to.be.empty;\n    kept: What `empty` means');
});

test('the dialect and the case of a rule may be left off', () => {
  expect(text('TOBE')).toBe(text('expect1/toBe'));
  expect(text('include').match(/^\S+(?= \(rule)/gm)).toEqual(['expect1/include', 'chai/include']);
});

test('a finding that two dialects share is explained once', () => {
  expect(text('dead-assertion').match(/checks nothing/g)).toHaveLength(1);
});

test.each(['', 'nope', 'chai/toBe', 'constructor', 'chai/'])('"%s" is no topic', (topic) => {
  expect(text(topic)).toBeUndefined();
});
