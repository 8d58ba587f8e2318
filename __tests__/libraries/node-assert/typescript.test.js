// What compiled on Node's types compiles on the target's, also where an assertion narrowed a type.
const fs = require('node:fs');
const path = require('node:path');
const { STRICT, TypeScriptProject } = require('../../evidence/support');
const { ROOT } = require('../../support/project');

const HEAD = `import assert from 'node:assert';
type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
declare function make<T>(): T;
declare function run(): void;
class Fault extends Error { status = 1; }
`;

/** Each with what its first assertion becomes. */
const CASES = [
  ['const a = make<string | undefined>(); assert(a); a.length', 'if'],
  ['const a = make<unknown>(); assert.ok(a instanceof Fault); a.status', 'if'],
  ["const a = make<Shape>(); assert.strictEqual(a.kind, 'circle'); a.radius", 'if'],
  ["const a = make<Shape>(); assert.strict.equal(a.kind, 'square'); assert.equal(a.side, 1)", 'if'],
  ["const a = make<string | number>(); assert.strictEqual(a, 'b'); a.length", 'if'],
  ['const a = make<Error | null>(); assert.ifError(a); const b: null = a; void b', 'if'],
  ['const a = make<unknown>(); assert.deepStrictEqual(a, { b: 1 }); a.b', 'kept'],
  ['const a = make<{ b: number } | undefined>(); assert(a && a.b > 1)', 'expect'],
  ['const a = make<{ b: number; c: number }>(); assert.strictEqual(a.b, 1); a.c', 'expect'],
  ['const a = make<any>(); assert.strictEqual(a.b, 1); a.c', 'expect'],
  ["const a = make<{ b: 'x' | 'y' }>(); assert.strictEqual(a.b, 'x'); run(); assert.strictEqual(a.b, 'y')", 'expect'],
  ["assert(make<string[]>().includes('a'))", 'expect'],
  ['assert(make<Date>() > make<Date>())', 'expect'],
  ["assert.equal(make<number>(), '1')", 'expect'],
  ['assert.throws(run, Fault)', 'expect'],
  ['assert.throws(run, /Fault/)', 'expect'],
  ['assert.throws(run, { status: 1, message: /a/ })', 'expect'],
  ['assert.throws(run, (error) => error instanceof Fault)', 'expect'],
  ['assert.throws(run, (error: Fault) => error.status)', 'expect'],
  ['assert.throws(run, (error: Fault) => { assert.equal(error.status, 1); return true; })', 'expect'],
  ['const a = new Error(); assert.throws(run, a)', 'expect'],
  ['await assert.rejects(make<Promise<void>>(), /^Fault: a/)', 'expect'],
  ['await assert.doesNotReject(async () => run())', 'expect'],
];

test('narrowing is kept, and everything compiles', () => {
  const lines = CASES.map(([code], i) => `export async function case${i}() { ${code}; }`);
  const project = new TypeScriptProject({
    'tsconfig.json': { compilerOptions: { ...STRICT, esModuleInterop: true, types: ['node', 'jest'] } },
    'a.test.ts': `${HEAD}${lines.join('\n')}\n`,
  });
  fs.symlinkSync(path.join(ROOT, 'node_modules/@types/node'), project.path('node_modules/@types/node'));
  expect(project.compile()).toEqual([]);
  const sites = project.sites('--also', 'node-assert');
  expect(project.compile()).toEqual([]);

  const firstLine = HEAD.split('\n').length;
  const outcomes = CASES.map(([code], i) => {
    const { grade, after } = sites.find(({ line }) => line === firstLine + i);
    return [code, grade === 'kept' ? grade : /^(?:await )?(\w+)/.exec(after)[1]];
  });
  expect(outcomes).toEqual(CASES);
}, 60_000);
