const fc = require('fast-check');
const { EDGES } = require('../../src/model/edges');
const { AWKWARD_TEXTS, file, report } = require('./samples');

const MARKUP = [
  ...'`|\\<>&*_~[](){}#%:,!$@"\'-+=./ \t\n\r\0\x1b\x85\u2028',
  '::',
  '##[',
  '1.',
  '</script',
  '<!--',
  'a',
];

/** Never blank, so that it shows wherever it is quoted. */
const awkwardText = fc
  .array(
    fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...MARKUP) },
      { weight: 1, arbitrary: fc.constantFrom(...AWKWARD_TEXTS) },
      { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 3 }) },
    ),
    { minLength: 1, maxLength: 8 },
  )
  .map((pieces) => pieces.join(''))
  .filter((text) => text.trim() !== '');

const count = fc.nat(2000);
const position = fc.integer({ min: 1, max: 500 });
const few = (arbitrary) => fc.array(arbitrary, { maxLength: 3 });
const path = awkwardText.map((text) => `a${text.replaceAll('/', 'a/a')}.js`);

function record(required, optional = {}) {
  return fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
}

const site = record(
  {
    line: position,
    column: position,
    dialect: fc.constantFrom('expect1', 'chai', 'moodswing', 'mocha'),
    rule: fc.constantFrom('expect1/toBe', 'chai/empty', 'chai/undocumented'),
    grade: fc.constantFrom('exact', 'near', 'kept'),
    before: awkwardText,
  },
  {
    edges: fc.subarray(Object.keys(EDGES)),
    evidence: fc.constantFrom('syntax', 'types', 'run'),
    reason: awkwardText,
    unchecked: fc.boolean(),
    category: fc.constantFrom('assertion', 'mock'),
    mayWeaken: fc.boolean(),
    failsWhenReached: fc.boolean(),
    failingTests: count,
    after: awkwardText,
  },
).map((each) => ({ ...each, endLine: each.line + (each.column % 2), endColumn: each.column + 9 }));

const finding = record({ line: position, column: position, code: fc.constant('dead-assertion'), message: awkwardText });
const status = fc.constantFrom('changed', 'unchanged', 'skipped', 'failed');
const anyFile = record(
  { path, status, sites: few(site), findings: few(finding) },
  {
    reason: awkwardText,
    line: position,
    column: position,
    diff: awkwardText,
    deleted: fc.boolean(),
  },
).map((fields) => file(fields.path, fields));

const outcome = fc.constantFrom('passed', 'failed', 'skipped');
const verification = record({
  tests: count,
  same: count,
  checkedSites: count,
  uncheckedSites: count,
  changed: few(record({ test: awkwardText, before: outcome, after: outcome, cause: awkwardText }, { file: path })),
  flaky: few(awkwardText),
  notes: few(awkwardText),
});

const excluded = few(record({ path, reason: awkwardText }));
const projectFields = {
  testFiles: few(
    record({ script: awkwardText, package: path, matched: count, tests: count, setup: few(path), excluded }),
  ),
  repairs: few(record({ code: fc.constant('a'), what: awkwardText, why: awkwardText })),
  stayingPackages: few(record({ name: awkwardText, package: path, reason: awkwardText })),
  notes: few(awkwardText),
};

/** Any report that the model allows, with awkward text in every field that can quote the user. */
const anyReport = fc
  .tuple(
    few(anyFile),
    record({ written: fc.boolean(), nextSteps: few(awkwardText) }, { verification, ...projectFields }),
  )
  .map(([files, fields]) => report(files, fields));

function forAll(arbitrary, check, examples = []) {
  fc.assert(fc.property(arbitrary, check), { seed: 1, numRuns: 150, examples: examples.map((example) => [example]) });
}

function forAllTexts(check) {
  forAll(awkwardText, check, AWKWARD_TEXTS);
}

module.exports = { anyReport, forAll, forAllTexts };
