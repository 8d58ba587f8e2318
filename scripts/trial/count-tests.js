// Reads how many tests passed and failed from what a test command printed.
const { stripVTControlCharacters } = require('node:util');

/** Each runner's closing lines. A command may start several runs, so all matches are added up. */
const SUMMARIES = {
  mocha: { passed: /^(?:\S+:)?\s+(\d+) passing\b/gm, failed: /^(?:\S+:)?\s+(\d+) failing$/gm },
  jestAndVitest: { passed: /\bTests:? +.*?(\d+) passed\b/g, failed: /\bTests:? +(\d+) failed\b/g },
  ava: { passed: /^\s+(\d+) tests? passed$/gm, failed: /^\s+(\d+) tests? failed$/gm },
};

const JASMINE_SUMMARY = /^(\d+) specs?, (\d+) failures?(?:, (\d+) pending)?/gm;

const JASMINE_SPEC_REPORTER = /^Executed (\d+) of \d+ specs?(?: \((\d+) FAILED\))?/gm;

const sumOf = (output, pattern) => [...output.matchAll(pattern)].reduce((sum, match) => sum + Number(match[1]), 0);

/** tape's summary counts assertions. Its tests are the comments above them. */
function tapeVerdicts(output) {
  const end = output.search(/^1\.\.\d+\n# tests \d+/m);
  if (end < 0) return [];
  const tests = output.slice(0, end).split(/^# /m).slice(1);
  return tests.filter((test) => !test.startsWith('SKIP ')).map((test) => (/^not ok/m.test(test) ? 'failed' : 'passed'));
}

function countTests(printed) {
  const output = stripVTControlCharacters(printed);
  const counts = { passed: 0, failed: 0 };
  for (const { passed, failed } of Object.values(SUMMARIES)) {
    counts.passed += sumOf(output, passed);
    counts.failed += sumOf(output, failed);
  }
  const ofJasmine = [...output.matchAll(JASMINE_SUMMARY)];
  if (ofJasmine.length === 0) ofJasmine.push(...output.matchAll(JASMINE_SPEC_REPORTER));
  for (const [, specs, failures = 0, pending = 0] of ofJasmine) {
    counts.passed += specs - failures - pending;
    counts.failed += Number(failures);
  }
  for (const verdict of tapeVerdicts(output)) counts[verdict] += 1;
  return counts;
}

module.exports = { countTests };
