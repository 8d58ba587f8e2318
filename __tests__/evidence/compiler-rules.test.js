// Narrowing, comments that hide errors, and unused variables.
const { STRICT, TypeScriptProject } = require('./support');

const IMPORT = "import { assert, expect } from 'chai';\n";

const NARROWING = `import { assert } from 'chai';
type Result = { ok: true; value: string } | { ok: false; error: Error };
declare function isText(value: unknown): value is string;
export function a(x?: string) { assert(x); return x.length; }
export function b(x: unknown) { assert(isText(x), 'text'); return x.length; }
export function c(x: Result) { assert.isTrue(x.ok); return x.value; }
export function d(x: Result) { assert(!x.ok); return x.error; }
export function e(x: object) { assert.instanceOf(x, Date); return x.getTime(); }
export function f(x: Date | string) { assert.notInstanceOf(x, Date); return x.length; }
export function g(x: string | false) { assert.isNotFalse(x); return x.length; }
export function h(x: unknown) { const is = typeof x === 'string'; assert(is); return x.length; }
export function i(x?: { a: 1 }) { assert.exists(x); return () => x; }
export function j(x: boolean): string { if (x) return 'a'; assert.fail('no'); }
export class K { x?: string; k() { assert(this.x !== undefined); return this.x.length; } }
`;

const NO_NARROWING = `import { assert } from 'chai';
export function a(x: string[]) { assert(x.length > 0); return x; }
export function b(x: string[]) { assert(x.includes('a')); return x; }
export function c(x?: string) { assert(x); }
export function d(run: Function) { let done = false; run(() => (done = true)); assert.isTrue(done); return done; }
`;

const DIRECTIVES = `${IMPORT}
declare const box: { size: number };
declare function take(n: number): void;
// @ts-expect-error
expect(() => take('a')).to.throw(
  TypeError,
);
expect(() =>
  // @ts-expect-error
  take('b'),
).to.throw();
expect(
  // @ts-expect-error
  box.missing,
).to.equal(1);

// @ts-expect-error
assert.strictEqual(box.size, 'a');
// @ts-expect-error
expect(box.size).to.be.above('a');
// @ts-ignore
expect(box.missing).to.be.an('array').that.is.empty;
expect(box.size).to.be
  // @ts-expect-error
  .a('number').and.equal(box.missing);
`;

const UNUSED = `${IMPORT}
export function a(x: number) {
  const hint = 'for ' + x;
  expect(x, hint).to.equal(1);
  assert.strictEqual(x, 2, hint);
}
`;

let project;
let sites;
let errorsBefore;

beforeAll(() => {
  project = new TypeScriptProject({
    'narrowing.ts': NARROWING,
    'no-narrowing.ts': NO_NARROWING,
    'directives.ts': DIRECTIVES,
    'unused.ts': UNUSED,
    'tsconfig.json': { compilerOptions: STRICT, exclude: ['lenient'] },
    'lenient/tsconfig.json': { compilerOptions: { ...STRICT, noUnusedLocals: false }, include: ['.', '../old.d.ts'] },
    'lenient/unused.ts': UNUSED,
  });
  errorsBefore = project.compile();
  sites = project.sites();
});

const sitesIn = (file) => sites.filter(({ path }) => path === file);

test('it compiled before, and compiles after', () => {
  expect(errorsBefore).toEqual([]);
  expect(project.compile({ types: ['jest'] })).toEqual([]);
});

test('an assertion that narrows for the code below becomes a check that throws', () => {
  expect(sitesIn('narrowing.ts').map(({ after }) => after)).toEqual(
    Array(11).fill(expect.stringContaining('throw new Error(')),
  );
});

test('any other becomes an expectation', () => {
  expect(sitesIn('no-narrowing.ts').map(({ after }) => after)).toEqual(Array(4).fill(expect.stringMatching(/^expect/)));
});

test('a site is kept where a comment would no longer hide its error, or would have none to hide', () => {
  const [hasNone, moves] = [expect.stringContaining('Remove the comment'), expect.stringContaining('off the line')];
  expect(sitesIn('directives.ts').map(({ reason }) => reason)).toEqual([
    ...[undefined, undefined, undefined],
    ...[hasNone, hasNone, moves, moves],
  ]);
});

test('the last message to use a variable is kept, if unused variables are errors', () => {
  expect(sitesIn('unused.ts').flatMap(({ reason }) => reason ?? [])).toEqual([expect.stringContaining('`hint`')]);
  expect(sitesIn('lenient/unused.ts').map(({ reason }) => reason)).toEqual([undefined, undefined]);
});
