const { migrateText } = require('../../../src/engine/migrate-text');
const { SourceFile } = require('../../../src/syntax/source-file');
const { canTranslate, translate } = require('../../../src/code/coffee/templates');
const { js, raw } = require('../../../src/code/code');
const { expectSameRuns, migrateCoffee } = require('./support');

const CHAI = "{expect, assert} = require 'chai'\n";

describe('names', () => {
  const scopesOf = (text) =>
    new SourceFile('a.coffee', text).scopes
      .bindingsNamed('a')
      .map(({ scope, references }) => `${scope.type} ${references.length}`);

  test.each([
    ['a = 1\nf = -> a = 2', ['Program 1']],
    ['f = -> a = 2\na = 1', ['FunctionExpression 0', 'Program 0']],
    ['a = -> a = 2', ['Program 1']],
    ['if b\n  {c: [a]} = d\nf a', ['Program 1']],
    ['f = -> g a for b, a of c', ['FunctionExpression 1']],
    ['a = 1\ndo (a) -> a', ['FunctionExpression 1', 'Program 1']],
    ['class B\n  a = 1\n  a: -> @a + a', ['ClassBody 1']],
  ])('%j declares as the compiler does', (text, scopes) => expect(scopesOf(text).sort()).toEqual(scopes));

  test('a local expect is no site', () => {
    expect(migrateCoffee('f = ->\n  expect = (x) -> to: equal: ->\n  expect(1).to.equal 2\n').sites).toEqual([]);
  });

  test('a new variable takes no name from the function around it, nor a word of the language', async () => {
    const text = `${CHAI}getUntil = -> log x\nif x\n  expect(log x).to.be.within 0, 1\n  expect(getUntil()).to.be.within 0, 1\nf = -> actual = 5\nlog actual?\n`;
    expect((await expectSameRuns(text, [1, 2])).code).toContain('actual2 = log x');
  });
});

describe('imports', () => {
  test.each([
    ["chai = require 'chai'\n{expect} = chai\n\n$", '$'],
    ["chai = require('chai'); expect = chai.expect\n$", '\n$'],
    ["{\n  expect\n  assert\n} = require 'chai'\n$", '$'],
    ["import {expect} from 'chai'\n$", '$'],
    ["if module?\n  {expect} = require 'chai'\n$", 'if module?\n  undefined\n$'],
    ["chai = require 'chai' unless chai\nexpect = chai.expect\n$", undefined],
  ])('%j', (before, after) => {
    const { code } = migrateCoffee(before.replace('$', 'expect(1).to.equal 1\n'));
    expect(code).toContain('expect(1).toBe 1\n');
    if (after) expect(code).toBe(after.replace('$', 'expect(1).toBe 1\n'));
  });

  test('are added as CoffeeScript, at the indentation of the file', () => {
    const { code } = migrateCoffee('  assert = require("chai").assert\n  assert.isTrue "a"\n', { runner: 'mocha' });
    expect(code).toBe('  { expect } = require "expect"\n  expect("a").toBe true\n');
    expect(migrateCoffee('  f()\n  expect(1).toExist()\n', { runner: 'mocha' }).code).toBe(
      "  { expect } = require 'expect'\n\n  f()\n  expect(1).toBeTruthy()\n",
    );
  });
});

describe('strings', () => {
  test.each([
    ["expect('\\x61.b': x).to.have.property '\\x61.b', 1"],
    ['expect("\\#{a}": x).to.have.property "\\#{a}", 1'],
    ['expect("a b": x).to.have.property "a\n  b", 1'],
    ['expect(a: x).to.have.property """\n  a\n""", 1'],
    ['expect("a#{x}": 1).to.have.keys "a#{1}"'],
  ])('%j has its real value', async (line) => {
    expect((await expectSameRuns(`${CHAI}${line}\n`, [1, 2])).grades).not.toContain('kept');
  });
});

describe('templates', () => {
  test.each([
    ['$ === $ && !$.a || $ !== $', '$ is $ and not $.a or $ isnt $'],
    ["'a === b' in $", "'a === b' of $"],
    ['[...$.keys(), ...$]', '[$.keys()..., $...]'],
    ['$.then(() => $ ?? 1, ($) => {})', '$.then(-> $ ? 1, ($) ->)'],
  ])('%s', (template, coffee) => expect(translate(template.split('$'), () => '->').join('$')).toBe(coffee));

  test('a loose comparison has no translation, so its site is kept', async () => {
    expect([js`f(${raw('a == b')})`, raw('a ? b : c'), raw('a !== b')].map(canTranslate)).toEqual([false, false, true]);
    const { sites } = await expectSameRuns(`${CHAI}assert.operator x, '==', '1'\n`, [1, 2]);
    expect(sites).toMatchObject([{ grade: 'kept' }]);
  });
});

test('comments can ask to skip a site', () => {
  const { code } = migrateCoffee(`${CHAI}# migrate-expect-ignore\n# why\nassert.ok a\nassert.ok b\n`);
  expect(code).toContain('assert.ok a\nexpect(b).toBeTruthy()\n');
});

test('a promise that a test ends in is waited for, and one before it is a finding', () => {
  const setup = `${CHAI}require('chai').use require 'chai-as-promised'\n`;
  const { code, findings } = migrateCoffee(
    `${setup}it 'a', ->\n  expect(p).to.eventually.equal 1\n  expect(q).to.eventually.equal 2\n`,
  );
  expect(findings).toMatchObject([{ code: 'floating-assertion', line: 4 }]);
  expect(code).toMatch(/ {2}expect\(q\)\.resolves\.toBe 2\n$/);
});

test.each([
  ['class A extends B\n  m: ->\n    super\n', 4, /Only CoffeeScript 1 allows `super` without arguments/],
  ['class A extends B\n  constructor: (@a) ->\n', 3, /Only CoffeeScript 1 allows `this` before `super`/],
  ['a = 1\r\nb = (\r\n', 3, /^CoffeeScript 2 cannot parse it: missing \)$/],
])('%j is reported with the cause, and left alone', (text, line, reason) => {
  const { report, output } = migrateText('a.coffee', `${CHAI}${text}expect(1).to.equal 1\n`);
  expect({ ...report, output }).toMatchObject({
    status: 'failed',
    line,
    reason: expect.stringMatching(reason),
    output: undefined,
  });
});

test('a source file that only CoffeeScript 1 can parse is no failure', () => {
  expect(migrateText('a.coffee', 'class A extends B\n  m: -> @edge.to.node super\n').report.status).toBe('unchanged');
});
