// What the manual says of the rules and findings for Jasmine's suites.
import { TARGET } from '../../../code/target-api';
import type { DialectDocs, FindingDoc, RuleDoc } from '../../../model/docs';

const rule = (name: string, summary: string, ...examples: string[]): RuleDoc => ({
  id: `jasmine/${name}`,
  summary,
  examples,
});

const finding = (name: string, meaning: string, example: string): FindingDoc => ({
  code: `jasmine-${name}`,
  meaning,
  example,
});

export const docs: DialectDocs = {
  name: 'jasmine',
  title: 'Jasmine',
  preamble: '',
  rules: [
    rule('name', `A function that ${TARGET} lacks gets the name that it has there.`),
    rule('pending', 'A test without a function becomes a todo.', "it('sorts')"),
    rule(
      'skip',
      '`pending()` skips the test.',
      "it('links', () => { if (process.platform === 'win32') pending(); link(); })",
    ),
    rule(
      'state',
      'What `beforeAll` puts on `this` reaches each test.',
      "describe('db', function () { beforeAll(function () { this.db = open(); }); it('reads', function () { this.db.read(); }); })",
    ),
    rule('return', 'A test may return only a promise.', "it('saves', () => save())"),
    rule('suite-result', 'A suite may not return a value.'),
    rule('idle-hook', 'A hook in a suite with no tests is commented out.'),
    rule('definition', 'A definition whose result is used is kept.', "xit('sorts', sort).pend('why')"),
  ],
  findings: [
    finding(
      'skip-passes',
      'A test that called `pending()` while it ran now returns early, and counts as passed.',
      'if (!device.ready) pending();',
    ),
    finding(
      'root-hook',
      `Jasmine ran a hook outside any suite once for the whole run. ${TARGET} runs it for each file that has or loads it.`,
      'beforeAll(startServer);',
    ),
    finding('never-ran', 'A test that is defined inside a test is commented out.', "it('a', () => { it('b', run); });"),
    finding('generator', `${TARGET} treats a generator in another way than Jasmine did.`, "it('a', function* () {});"),
    finding('module-mock', "A module mocker that has no rules needs Node's module loader.", "require('quibble');"),
    finding('require-extensions', `${TARGET} does not use require.extensions.`, "require.extensions['.css'] = skip;"),
  ],
};
