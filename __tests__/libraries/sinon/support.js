// Runs code on a real sinon, and its rewrites on the real mocks of Jest and Vitest, and compares what it does.
const { judge, judgeOnVitest, migrate } = require('../../support/verdicts');

const SINONS = { 1: 'sinon1', 4: 'sinon4', 17: 'sinon' };

const PREAMBLE = `const sinon = require('sinon');
const chai = require('chai');
chai.use(require('sinon-chai'));
const { expect } = chai;`;

const rewrite = (text, major = 17, options = {}) =>
  migrate(text, { also: ['sinon'], versions: { sinon: [major, 0, 0] }, ...options });

const reasonsOf = ({ sites }) => sites.flatMap(({ reason }) => reason ?? []);

/** The old code and its rewrites, each as a function that is given `x` and tells whether the code passed. */
function versionsOf(code, major = 17) {
  const text = `${PREAMBLE}\nreturn (async () => {\n${code};\n})();\n`;
  const modules = { sinon: require(SINONS[major]) };
  const [onJest, onVitest] = ['jest', 'vitest'].map((runner) => rewrite(text, major, { runner }));
  return {
    old: judge(text, modules),
    targets: [
      { ...onJest, title: 'Jest', run: judge(onJest.code, modules) },
      { ...onVitest, title: 'Vitest', run: judgeOnVitest(onVitest.code, modules) },
    ],
  };
}

/** What the code gives to `x`, in order. `x` takes a function, and notes its result or its error. */
async function traceOf(run) {
  const trace = [];
  const describeError = (error) => (error instanceof Error ? `${error.name}: ${error.message}` : error);
  const passed = await run(async (action) => {
    try {
      const result = action();
      trace.push(
        result instanceof Promise
          ? await result.then(
              (value) => ({ value }),
              (error) => ({ rejected: describeError(error) }),
            )
          : result,
      );
    } catch (error) {
      trace.push({ thrown: error instanceof TypeError ? 'TypeError' : describeError(error) });
    }
  });
  return { passed, trace };
}

/** Returns the rewrites. With `mayKeep` the code may stay on sinon, and must work all the same. */
async function expectSameTrace(code, { major, mayKeep, only } = {}) {
  const { old, targets } = versionsOf(code, major);
  const before = await traceOf(old);
  expect({ code, passed: before.passed, isEmpty: before.trace.length === 0 }).toEqual({
    code,
    passed: true,
    isEmpty: false,
  });
  for (const target of targets.filter(({ title }) => !only || title === only)) {
    if (!mayKeep)
      expect({ reasons: reasonsOf(target), isLeft: /sinon/.test(target.code) }).toEqual({ reasons: [], isLeft: false });
    expect({ code: target.code, ...(await traceOf(target.run)) }).toStrictEqual({ code: target.code, ...before });
  }
  return targets;
}

const rows = (table) => table.trim().split(/\s*\n\s*/);

module.exports = { PREAMBLE, rewrite, reasonsOf, versionsOf, expectSameTrace, rows };
