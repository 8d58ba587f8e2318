const { migrateSource } = require('../../src');
const { migrate } = require('../support/verdicts');

const CHAI = "import { expect } from 'chai';\n";
const rewrite = (body, options) => migrate(CHAI + body, options).code;

test('new text follows the quotes, semicolons, indentation and line ends of the file', () => {
  const text =
    'import { expect } from "chai"\r\nit("a", () => {\r\n\texpect(load()).to.be.an("object").and.be.ok\r\n})\r\n';
  expect(migrate(text).code).toBe(
    'it("a", () => {\r\n\tconst actual = load()\r\n\texpect(Object.prototype.toString.call(actual)).toBe("[object Object]")\r\n\texpect(actual).toBeTruthy()\r\n})\r\n',
  );
});

test('comments, a shebang and template text stay', () => {
  const text = `#!/usr/bin/env node\n// licence\n${CHAI}expect(a /* one */)\n  // two\n  .to.equal(\`x\n    y\`); // three\n`;
  expect(migrate(text).code).toBe(
    "#!/usr/bin/env node\n// licence\nimport { expect } from 'expect';\n// two\nexpect(a /* one */).toBe(`x\n    y`); // three\n",
  );
});

test('a new const hides no variable', () => {
  expect(rewrite('const user = 1;\nexpect(getUser(user)).to.be.ok.and.be.true;')).toContain(
    'const user2 = getUser(user);',
  );
});

test.each([
  ['comment', 'expect(a).toBe(1); // why'],
  ['keep', "expect(a, 'why').toBe(1);"],
  ['drop', 'expect(a).toBe(1);'],
])('messages: %s', (messages, code) => {
  expect(rewrite("expect(a).to.equal(1, 'why');", { messages })).toBe(code);
});

test('globals can be imported, and `jest` is where Node runs the file as a module', () => {
  expect(rewrite("it('a', () => { expect(a).to.be.ok; });", { globals: 'import' })).toMatch(
    /^import { expect, it } from '@jest\/globals';\n/,
  );
  expect(migrate("import { createSpy } from 'expect-legacy';\ncreateSpy();", { path: 'a.mjs' }).code).toBe(
    "import { jest } from '@jest/globals';\njest.fn();",
  );
});

test('--exact keeps near sites', () => {
  expect(migrate(`${CHAI}expect(a).to.eql({});\nexpect(a).to.be.ok;`, { exact: true }).grades).toEqual([
    'kept',
    'exact',
  ]);
});

test('a comment skips the next statement, or the file', () => {
  expect(rewrite('// migrate-expect-ignore\nexpect(a).to.be.ok;\nexpect(b).to.be.ok;')).toBe(
    "import { expect as chaiExpect } from 'chai';\n// migrate-expect-ignore\nchaiExpect(a).to.be.ok;\nexpect(b).toBeTruthy();",
  );
  expect(migrateSource(`/* migrate-expect-ignore-file */\n${CHAI}expect(a).to.be.ok;`).status).toBe('skipped');
});

test.each([
  ['a.jsx', 'const a = <b c="d" />;'],
  ['a.js', '// @flow\nconst a: ?Array<string> = (b: any);'],
  ['a.js', 'function f(a: number): void {}'],
  ['a.js', '@sealed class A { @bound b = 1; }'],
  ['a.cjs', 'with (a) { var b = 010; }\nvar package;'],
  ['a.ts', 'const a = <number>b;\nenum C { D }'],
  ['a.tsx', 'const a = <T,>(b: T) => <i>{b}</i>;'],
  ['a.mts', 'const a = b satisfies C;'],
])('reads %s: %j', (path, code) => {
  expect(migrate(`${code}\nrequire('chai').expect(a).to.be.null;`, { path }).code).toBe(
    `${code}\nexpect(a).toBeNull();`,
  );
});

test('a text that does not parse fails with its line and cause', () => {
  const text = `${CHAI}expect(a).to.be.ok;\nconst = 1;`;
  expect(migrateSource(text)).toMatchObject({
    status: 'failed',
    line: 3,
    column: 7,
    reason: 'Unexpected token',
    code: text,
  });
});

test('a text that is nested too deeply is refused', () => {
  expect(migrateSource(`${CHAI}${'['.repeat(1e5)}${']'.repeat(1e5)}`)).toMatchObject({
    status: 'failed',
    reason: expect.stringMatching('too deeply'),
  });
});

test('output that does not parse is never returned', () => {
  const { migrateText } = require('../../src/engine/migrate-text');
  const review = (site, decision) => ({
    ...decision,
    plan: { ...decision.plan, assertions: [{ ...decision.plan.assertions[0], matcher: ')(' }] },
  });
  const { report, output } = migrateText('a.js', `${CHAI}expect(a).to.be.ok;`, {}, { review });
  expect([report.status, output]).toEqual(['failed', undefined]);
});
