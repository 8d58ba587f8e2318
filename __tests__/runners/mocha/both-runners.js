// Runs test files on real Mocha, migrates them, and runs the results on real Jest and real Vitest.
const { migrateSource } = require('../../../src');
const { Project } = require('../../support/project');
const { dedent, keepsVerdictsOnVitest } = require('../../targets/vitest/suite/on-vitest');

const MOCHA_LIMIT = 400;

const migrate = (text, options) => migrateSource(dedent(text), { path: 'test/case.js', ...options });

const mochaSites = (result) => result.sites.filter(({ dialect }) => dialect === 'mocha');

/**
 * `files` maps names to texts. Each text has one outer suite, whose title is put in place of `NAME`. Returns a
 * function that gives a file's migration and its outcomes before and after.
 */
function runBoth(files, { support = {}, setup, options } = {}) {
  const names = Object.keys(files);
  const modules = { chai: 'chai', mocha: 'mocha', 'chai-as-promised': 'chai-as-promised' };
  const project = new Project({}, modules);
  const texts = Object.fromEntries([
    ...names.map((name, i) => [`test/${i}.js`, files[name].replaceAll('NAME', `'#${i}'`)]),
    ...Object.entries(support),
  ]);
  for (const [path, text] of Object.entries(texts)) project.write(path, dedent(text));
  const before = project.mocha('--exit', '--timeout', `${MOCHA_LIMIT}`, ...(setup ? ['--require', setup] : []), 'test');
  const results = {};
  for (const [path, text] of Object.entries(texts)) {
    results[path] = migrate(text, { path, ...options });
    project.write(path, results[path].code);
  }
  const after = project.jest({
    testMatch: ['<rootDir>/test/*.js'],
    transform: {},
    testTimeout: MOCHA_LIMIT,
    setupFilesAfterEnv: setup ? [`<rootDir>/${setup}`] : [],
  });
  return (name) => {
    const i = names.indexOf(name);
    const own = (outcomes) =>
      Object.fromEntries(
        Object.entries(outcomes)
          .filter(([title]) => title.startsWith(`#${i} `) || title.includes(`test/${i}.js`))
          // The entry that has Jest run the `afterAll` of a skipped suite.
          .filter(([title]) => !title.endsWith(' is skipped'))
          .map(([title, outcome]) => [title.replace(' with retries', ''), outcome]),
      );
    return { result: results[`test/${i}.js`], before: own(before), after: own(after) };
  };
}

/** A test's title says what becomes of it: `fails`, `skips`, or `returns` for a skip that Jest counts as a pass. */
function outcomesBy(titles, whenReturning) {
  const words = { fails: 'failed', skips: 'skipped', returns: whenReturning };
  return Object.fromEntries(
    titles.map((title) => [title, words[/ (fails|skips|returns)\b/.exec(title)?.[1]] ?? 'passed']),
  );
}

function keepsVerdictsOnJest(files, settings) {
  let outcomeOf;
  beforeAll(() => {
    outcomeOf = runBoth(files, settings);
  }, 120_000);

  it.each(Object.keys(files))('%s', (name) => {
    const { result, before, after } = outcomeOf(name);
    const titles = Object.keys(before);
    expect(titles.length).toBeGreaterThan(0);
    expect(before).toEqual(outcomesBy(titles, 'skipped'));
    expect(after).toEqual(outcomesBy(titles, 'passed'));
    expect(mochaSites(result).filter(({ grade }) => grade === 'kept')).toEqual([]);
    expect(migrate(result.code, settings?.options).code).toBe(result.code);
  });
}

/** Defines a test for each file and target: every verdict holds, nothing is kept, and a second run changes nothing. */
function keepsVerdicts(files, settings) {
  describe('under Jest', () => keepsVerdictsOnJest(files, settings));
  describe('under Vitest', () => {
    keepsVerdictsOnVitest(files, settings);
  });
}

module.exports = { dedent, keepsVerdicts, migrate, mochaSites, runBoth };
