// What a reviewer would send back: long lines, leftovers, and comments that make no sense.
const { migrate, testForms } = require('../support/verdicts');

const CHAI = "const { expect } = require('chai');\n";
const SHOULD = "require('chai').should()\n";
const LEGACY = "const expect = require('expect-legacy');\n";

test("a long rewrite is broken within the file's width", () => {
  const { code } = migrate(`${CHAI}expect(() => parse('')).to.throw(TypeError, 'the input must not be empty');\n`);
  expect(code.split('\n').filter((line) => line.length > 80)).toEqual([]);
  expect(code).toContain("expect(() => parse('')).toThrow(\n  expect.objectContaining({\n    ");
});

test.each([
  ['a guard', `${SHOULD}run()\n;(a + b).should.equal(1)\n`, 'run()\nexpect(a + b).toBe(1)\n'],
  ['a short chain', `${SHOULD}load()\n  .first()\n  .should.equal(1)\n`, 'expect(load().first()).toBe(1)\n'],
  [
    'a chain that leaves no room for what is expected',
    `${SHOULD}load()\n  .first()\n  .should.equal('${'long '.repeat(11)}')\n`,
    `expect(\n  load()\n    .first()\n).toBe('${'long '.repeat(11)}')\n`,
  ],
  [
    'a chain with a block',
    `${SHOULD}load()\n  .map((a) => {\n    return a\n  })\n  .should.equal(1)\n`,
    'expect(\n  load()\n    .map((a) => {\n      return a\n    })\n).toBe(1)\n',
  ],
  [
    'an argument of a split chain',
    `${LEGACY}expect(a)\n  .toExist()\n  .toEqual({\n    b: 1,\n  });\n`,
    'expect(a).toBeTruthy();\nexpect(a).toStrictEqual({\n  b: 1,\n});\n',
  ],
  ['a template', `${CHAI}expect(a, \`\${name} is on\`).to.be.ok;\n`, 'expect(a).toBeTruthy(); // <name> is on\n'],
  ['a sum', `${CHAI}expect(a, 'for ' + JSON.stringify(b)).to.be.ok;\n`, 'expect(a).toBeTruthy(); // for <b>\n'],
  ['a message without words', `${CHAI}expect(a, name).to.be.ok;\n`, 'expect(a).toBeTruthy();\n'],
])('%s', (_, text, wanted) => expect(migrate(text).code).toBe(wanted));

test.each([
  ["import { run } from '../src';\nexport function twice() {}", false],
  ["import '../db';", true],
  ["import nock from 'nock';", true],
  ['process.env.TZ = "UTC";', true],
])('a helper with %j is still loaded: %s', (more, isLoaded) => {
  const shared = [{ path: 'test/header.js', text: `import { expect } from 'chai';\nexport { expect };\n${more}\n` }];
  const text =
    "import { expect } from './header';\nimport { run } from '../src';\nit('a', () => { expect(run()).to.be.ok; });\n";
  expect(migrate(text, { path: 'test/a.test.js', shared }).code.includes("import './header'")).toBe(isLoaded);
});

describe('the way that an edge cuts', () => {
  testForms(
    LEGACY,
    `
    fails   | number | expect(x).toEqual(2)
    weakens | number | expect(x).toNotEqual(2)
    fails   | string | expect(x).toBe(0)
    fails   | string | expect(x).toMatch(/^a/)
    fails   | string | expect({ a: x }).toMatch({ a: /^a/ })
    exact   | number | expect(x).toBeA('number').toBeLessThan(2)
    `,
  );
});

test('the guard for a skip in a hook has braces where the file always has them', () => {
  const hook = '  before(function () {\n    load();\n    if (!ready) {\n      this.skip();\n    }\n  });\n';
  const { code } = migrate(`describe('a', () => {\n${hook}  it('b', () => {\n    run();\n  });\n});\n`);
  expect(code).toContain("  it('b', () => {\n    if (skipped) {\n      return;\n    }\n    run();");
});
