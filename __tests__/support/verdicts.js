// Runs code on the real old library, and its rewrite on the Jest that runs this test, on Jest 29's `expect` and on Vitest's.
const { migrateText } = require('../../src/engine/migrate-text');
const { NO_PACKAGE } = require('../../src/model/package-info');
const { expect: expect29 } = require('expect29');
const { Shape, valuesFor } = require('./values');

const AsyncFunction = (async () => {}).constructor;

// Most of the values fail, and a stack trace costs more than the assertion.
function withoutStacks(run) {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  return run().finally(() => (Error.stackTraceLimit = stackTraceLimit));
}

/** Migrates a text, and checks what must hold for every migration: it does not fail, and a second run changes nothing. */
function migrate(text, { path = 'example.test.js', versions = {}, shared = [], needed, ...options } = {}) {
  const packageInfo = {
    ...NO_PACKAGE,
    shared,
    versionOf: (name) => versions[name],
    isDeclared: (name) => name in versions,
  };
  const projectContext = { packageInfo, needed: new Set(needed) };
  const { report, output = text, needs } = migrateText(path, text, options, projectContext);
  expect(report.reason).toBeUndefined();
  expect(migrateText(path, output, options, projectContext).output ?? output).toBe(output);
  return { ...report, code: output, needs, grades: report.sites.map((site) => site.grade) };
}

/** A function that tells whether the code passes with `x` set to a value. `modules` stands in for `require`. */
function judge(code, modules = {}, jestExpect = expect) {
  // In a block, so that the code may declare an `expect` of its own.
  const run = new AsyncFunction('require', 'jest', 'expect', 'x', 'Shape', `{\n${code}\n}`);
  const load = (name) => modules[name] ?? require(name);
  return (x) =>
    withoutStacks(() => run(load, jest, jestExpect, x, Shape)).then(
      () => true,
      () => false,
    );
}

/** As `judge`, with Vitest's globals. */
function judgeOnVitest(code, modules = {}) {
  const vitest = require('./vitest');
  const run = new AsyncFunction('require', 'vi', 'expect', 'chai', 'assert', 'x', 'Shape', `{\n${code}\n}`);
  const load = (name) => modules[name] ?? (name === 'vitest' ? vitest : require(name));
  return (x) =>
    withoutStacks(() =>
      vitest.asTest(() => run(load, vitest.vi, vitest.expect, vitest.chai, vitest.assert, x, Shape)),
    ).then(
      () => true,
      () => false,
    );
}

/** How the verdicts of a rewrite break the promise of its grades. `judges` has a function for each `expect` to try. */
async function faultsOf({ sites, grades }, judges, verdicts) {
  const mayWeaken = sites.some((site) => site.mayWeaken);
  const faults = [];
  for (const { make, name, isOrdinary, verdict } of verdicts) {
    const mayDiffer = !isOrdinary && grades.includes('near');
    if (mayDiffer && (verdict || mayWeaken)) continue;
    const change = verdict ? 'now fails' : mayDiffer ? 'now passes, without mayWeaken' : 'now passes';
    for (const [title, after] of Object.entries(judges))
      if (verdict !== (await after(make()))) faults.push(`${change} on ${title}: ${name}`);
  }
  return faults;
}

/**
 * Checks that the rewrite of `code` has the old verdict on each ordinary value, and on every value unless it is graded
 * near. A failure may become a pass only where a site says `mayWeaken`. The code must pass on some values and fail on others, or the comparison would show nothing.
 */
async function expectSameVerdicts(preamble, kinds, code, { modules, isConstant, ...options } = {}) {
  // In a function, so that it may await and return.
  const text = `${preamble}\nreturn (async () => {\n  ${code};\n})();\n`;
  const result = migrate(text, options);
  const triesVitest = !options.runner && options.matchers !== 'extended';
  const onVitest = triesVitest && migrate(text, { ...options, runner: 'vitest' });
  const before = judge(text, modules);
  const verdicts = [];
  for (const value of valuesFor(kinds)) verdicts.push({ ...value, verdict: await before(value.make()) });
  const check = async (migrated, judges) =>
    expect({ rewrite: migrated.code, changed: await faultsOf(migrated, judges, verdicts) }).toEqual({
      rewrite: migrated.code,
      changed: [],
    });
  if (options.runner === 'vitest') await check(result, { Vitest: judgeOnVitest(result.code, modules) });
  else await check(result, { Jest: judge(result.code, modules), 'Jest 29': judge(result.code, modules, expect29) });
  if (onVitest) await check(onVitest, { Vitest: judgeOnVitest(onVitest.code, modules) });
  if (!isConstant) expect(new Set(verdicts.map(({ verdict }) => verdict)).size).toBe(2);
  return result;
}

/**
 * Rows of `grade | kinds | code`. The grade is the worst among the sites. In place of `near`, `weakens` says that a site
 * has `mayWeaken`, and `fails` that none has.
 */
function testForms(preamble, table, options) {
  const rows = table
    .trim()
    .split('\n')
    .filter((line) => line.trim());
  for (const [, grade, kinds, code] of rows.map((line) => /^\s*(\w+) *\| *([\w ]+?) *\| *(.*)$/.exec(line))) {
    test(code, async () => {
      const { grades, sites } = await expectSameVerdicts(preamble, kinds, code, options);
      const worst = ['kept', 'near', 'exact'].find((each) => grades.includes(each));
      const reasons = sites.flatMap((site) => site.reason ?? site.edges ?? []).join(' ');
      const direction = sites.some((site) => site.mayWeaken) ? 'weakens' : 'fails';
      const found = worst === 'near' && grade !== 'near' ? direction : worst;
      expect(`${found}: ${reasons}`).toBe(`${grade}: ${reasons}`);
    });
  }
}

module.exports = { migrate, judge, judgeOnVitest, expectSameVerdicts, testForms };
