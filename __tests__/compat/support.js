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
  fc.assert(property, { seed: 20, numRuns });
  expect([...seen].sort()).toEqual([false, true]);
}

module.exports = { checkVerdicts, errorOf, failureOf, passes, plain, topFrameOf };
