// AVA takes an object without a prototype for a plain one. The rest of its deep equality stays strict.
const { RealProject, testSameVerdicts } = require('../object-tests/real-runs');

const SOURCE = `export const bare = (entries) => Object.assign(Object.create(null), entries);
export class Point { x = 1; }
export function ring(make) {
  const node = make({});
  node.next = node;
  return node;
}
`;

const TESTS = `import test from 'ava';
import { bare, Point, ring } from '../src/values.js';

test('passes: at the top', (t) => t.deepEqual(bare({ a: 1 }), { a: 1 }));
test('passes: as what is expected', (t) => t.deepEqual({ a: 1 }, bare({ a: 1 })));
test('passes: nested', (t) => t.deepEqual([{ query: bare({ a: [bare({})] }) }], [{ query: { a: [{}] } }]));
test('passes: in a Map', (t) => t.deepEqual(new Map([[1, bare({})]]), new Map([[1, {}]])));
test('passes: in a circle', (t) => t.deepEqual(ring(bare), ring(Object)));
test('passes: a part', (t) => t.like(bare({ a: 1, b: 2 }), { a: 1 }));
test('fails: negated', (t) => t.notDeepEqual(bare({ a: 1 }), { a: 1 }));
test('fails: another value', (t) => t.deepEqual(bare({ a: 1 }), { a: 2 }));
test('fails: an undefined key', (t) => t.deepEqual(bare({ a: 1, b: undefined }), { a: 1 }));
test('fails: an instance', (t) => t.deepEqual(new Point(), bare({ x: 1 })));
test('fails: a nested instance', (t) => t.deepEqual(bare({ at: new Point() }), { at: { x: 1 } }));
`;

testSameVerdicts(
  () => new RealProject('ava', 'ava', { 'src/values.js': SOURCE, 'test/a.js': TESTS }, { type: 'module' }),
  (_, __, { repairs }) => expect(repairs.map(({ code }) => code)).toContain('bare-objects'),
);
