const { stripVTControlCharacters } = require('node:util');
const fc = require('fast-check');

/** What `run` throws, or undefined. */
function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
}

const passes = (run) => errorOf(run) === undefined;
const plain = (text) => stripVTControlCharacters(text);
const failureOf = (run) => plain(errorOf(run)?.message ?? '(it passed)');
const topFrameOf = (error) => error.stack.split('\n').find((line) => /^\s+at /.test(line));

/** Checks a property that returns a verdict, and that the values led to both verdicts. */
function checkVerdicts(arbitraries, verdictOf, numRuns = 200) {
  const seen = new Set();
  const property = fc.property(...arbitraries, (...values) => void seen.add(verdictOf(...values)));
  const limit = Error.stackTraceLimit;
  // Thousands of errors are thrown, and Jest would map up to 100 frames of each to their sources.
  Error.stackTraceLimit = 1;
  try {
    fc.assert(property, { seed: 20, numRuns });
  } finally {
    Error.stackTraceLimit = limit;
  }
  expect([...seen].sort()).toEqual([false, true]);
}

module.exports = { checkVerdicts, errorOf, failureOf, passes, plain, topFrameOf };
