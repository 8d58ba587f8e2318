// What the manual says of Mocha's rules and findings. The target adds what names its own API.
import { TARGET } from '../../../code/target-api';
import type { DialectDocs, FindingDoc, RuleDoc } from '../../../model/docs';

const rule = (name: string, summary: string, ...examples: string[]): RuleDoc => ({
  id: `mocha/${name}`,
  summary,
  examples,
});

const finding = (name: string, meaning: string, example: string): FindingDoc => ({
  code: `mocha-${name}`,
  meaning,
  example,
});

export const docs: DialectDocs = {
  name: 'mocha',
  title: 'Mocha',
  preamble: '',
  rules: [
    rule(
      'name',
      `The names of the BDD and TDD interfaces become ${TARGET}'s.`,
      'before(connect)',
      "context('empty', defineTests)",
      'suiteTeardown(disconnect)',
    ),
    rule(
      'import',
      "An import of Mocha's functions goes. Mocha's own classes are kept.",
      "require('mocha').after(disconnect)",
    ),
    rule('hook-title', "A hook's title becomes a comment.", "beforeEach('fill the tank', fill)"),
    rule(
      'pending',
      'A test without a function becomes a todo, and one that has it on a condition is skipped otherwise.',
      "it('sorts')",
      "it('links', canLink ? link : undefined)",
    ),
    rule(
      'timeout',
      'A time limit is given to the same tests and hooks.',
      "it('loads', function (done) { this.timeout(5000); load(done); })",
      "it('loads', load).timeout(0)",
    ),
    rule(
      'slow',
      '`slow` only colours the report, and `bail` only shortens a failing run. Both go.',
      "it('loads', load).slow(500)",
    ),
    rule(
      'retries',
      'The same tests are retried.',
      "describe('api', function () { this.retries(2); it('loads', load); })",
    ),
    rule(
      'skip',
      'A skip is decided when the test is defined where that is possible. Otherwise the test returns early.',
      "it('links', function () { if (process.platform === 'win32') this.skip(); link(); })",
    ),
    rule(
      'current-test',
      "A test's title is still given. The rest of Mocha's test and suite objects is kept.",
      'beforeEach(function () { log(this.currentTest.fullTitle()); })',
    ),
    rule(
      'state',
      `State on \`this\` that ${TARGET} would lose moves to a variable of the suite, or to an object.`,
      "describe('db', function () { before(function () { this.db = open(); }); it('reads', function () { this.db.read(); }); })",
    ),
    rule(
      'return',
      'A test may return only a promise. Another value is dropped, and an unknown one is awaited.',
      "it('saves', () => save())",
    ),
    rule('done', 'A test or hook that takes `done` may return nothing.', "it('waits', (done) => setTimeout(done, 5))"),
    rule(
      'suite-result',
      'A suite may not be async or return a value.',
      "describe('api', async () => { it('loads', load); })",
    ),
    rule(
      'idle-hook',
      `A hook in a suite with no tests, which Mocha never ran and ${TARGET} refuses, is commented out.`,
      "describe('later', () => { beforeEach(fill); })",
    ),
    rule(
      'definition',
      'A hook that a running test defines goes on a list that a hook of the file runs. What Mocha never ran is commented out. A suite defined that late, and a definition whose result is used, are kept.',
      "it('opens', () => { after(close); })",
    ),
    rule('order', "A suite's own tests move above its nested suites, where Mocha ran them, if they may share state."),
    rule('root-hooks', 'Root hook plugins become plain hooks.', 'exports.mochaHooks = { afterEach() { reset(); } }'),
    rule('type', "In TypeScript, Mocha's types are written out, and a function that still uses `this` declares it."),
  ],
  findings: [
    finding(
      'skip-passes',
      'A test that Mocha skipped while it ran now returns early, and counts as passed.',
      'if (!device.ready) this.skip();',
    ),
    finding(
      'timeout-scope',
      'A time limit could not be given to exactly the same tests.',
      "describe('api', function () { this.timeout(9000); behavesLikeAStore(); }); describe('cli', defineTests);",
    ),
    finding(
      'root-hook',
      `Mocha ran a hook outside any suite for the whole run. ${TARGET} runs it for each file that has or loads it.`,
      'before(startServer);',
    ),
    finding(
      'order',
      `Mocha runs a suite's own tests before its nested suites, and ${TARGET} runs all in the order written. These may share state, and could not be moved.`,
      "describe('inner', () => { it('reads', () => use(id)); }); it('creates', () => { id = 1; });",
    ),
    finding(
      'never-ran',
      'Mocha never ran a test or `before` that is defined inside a test or hook. It is commented out.',
      "it('opens', () => { it('closes', close); });",
    ),
    finding(
      'sync-limit',
      `${TARGET} does not time synchronous code, so a limit that guards its speed can no longer fail.`,
      "it('sorts', function () { this.timeout(50); sort(rows); });",
    ),
    finding(
      'retries',
      `${TARGET} also retries a test whose hook failed. Before version 30, it retries after the rest of the suite.`,
      "describe('api', function () { this.retries(2); beforeEach(connect); it('loads', load); });",
    ),
    finding(
      'test-outcome',
      `${TARGET} does not tell a hook that its test failed, so code that reacts to that no longer runs.`,
      "if (this.currentTest.state === 'failed') saveLog();",
    ),
    finding(
      'generator',
      `${TARGET} runs a generator that is given as a test or hook. Mocha needed a plugin for that.`,
      "it('loads', function* () {});",
    ),
    finding(
      'module-mock',
      "A module mocker that has no rules needs Node's module loader.",
      "const quibble = require('quibble');",
    ),
    finding(
      'require-extensions',
      `${TARGET} does not use require.extensions.`,
      "require.extensions['.css'] = () => {};",
    ),
  ],
};
