// Runs CoffeeScript on the real old libraries, and its rewrite on the Jest that runs this test.
const coffee = require('coffeescript');
const { migrate } = require('../../support/verdicts');

// expect@1 warns of withArgs.
jest.spyOn(console, 'warn').mockImplementation(() => {});

const migrateCoffee = (text, options) => migrate(text, { path: 'example.test.coffee', ...options });

/** A function that runs a text with `x` set, and gives its verdict with the values that it passed to `log`. */
function runner(text) {
  const run = new Function('require', 'jest', 'x', 'log', `return ${coffee.compile(text, { filename: 'a.coffee' })}`);
  return async (x) => {
    const logged = [];
    const log = (value) => (logged.push(JSON.stringify(value)), value);
    try {
      await run.call({ own: 1 }, require, jest, x, log);
      return { passes: true, logged };
    } catch {
      return { passes: false };
    }
  };
}

/** Checks that a rewrite passes and fails on the same values, and evaluates the same things in the same order. */
async function expectSameRuns(text, values, options) {
  const result = migrateCoffee(text, options);
  const [before, after] = [runner(text), runner(result.code)];
  const verdicts = new Set();
  for (const x of values) {
    const outcome = await before(x);
    verdicts.add(outcome.passes);
    expect({ text, code: result.code, x, ...(await after(x)) }).toEqual({ text, code: result.code, x, ...outcome });
  }
  expect({ text, verdicts: [...verdicts].sort() }).toEqual({ text, verdicts: [false, true] });
  return result;
}

module.exports = { migrateCoffee, expectSameRuns };
