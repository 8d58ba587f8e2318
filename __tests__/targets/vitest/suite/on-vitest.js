// Runs test files on real Mocha, migrates their package, and runs the results on real Vitest.
const { projectOf } = require('../setup/project');

const LIMIT = 400;
const RESULTS = '../results.json';

/** Text without the indentation of the template that holds it. */
function dedent(text) {
  const indent = /\n( *)\S/.exec(text)?.[1] ?? '';
  return `${text.replaceAll(`\n${indent}`, '\n').trim()}\n`;
}

function onMocha(project) {
  const { results } = project.results('test', `--reporter=json --reporter-option=output=${RESULTS}`);
  // A test that calls `done` twice is listed as passed too.
  const outcomes = Object.entries({ passed: results.passes, skipped: results.pending, failed: results.failures });
  return outcomes.flatMap(([outcome, tests]) => tests.map(({ fullTitle }) => [fullTitle, outcome]));
}

function onVitest(project) {
  const { results } = project.results('test', `--reporter=json --outputFile=${RESULTS}`);
  return results.testResults.flatMap(({ assertionResults, message, name }) => [
    ...(message ? [[`#${/(\d+)\.\w+$/.exec(name)[1]} ${message}`, 'failed']] : []),
    ...assertionResults.map(({ fullName, status }) => [
      fullName,
      /^(passed|failed)$/.test(status) ? status : 'skipped',
    ]),
  ]);
}

/**
 * `files` maps names to texts. Each text has one outer suite, whose title is put in place of `NAME`. `migrate` may
 * rewrite each text before the package is migrated. Returns a function that gives what became of a file.
 */
function runOnVitest(files, { support = {}, setup, extension = 'js', flags = '', migrate, ...fields } = {}) {
  const names = Object.keys(files);
  const pathOf = (i) => `test/${i}.${extension}`;
  const texts = Object.fromEntries([
    ...names.map((name, i) => [pathOf(i), dedent(files[name].replaceAll('NAME', `'#${i}'`))]),
    ...Object.entries(support).map(([path, text]) => [path, dedent(text)]),
  ]);
  const script = `mocha --exit --timeout ${LIMIT} --extension ${extension} ${setup ? `--require ${setup}` : ''} ${flags}`;
  const project = projectOf(script, texts, fields);
  const before = onMocha(project);
  if (migrate) for (const [path, text] of Object.entries(texts)) project.write({ [path]: migrate(text, path) });
  const report = project.migrate();
  const after = onVitest(project);
  const changedAgain = project.migrate().files.filter(({ status }) => status !== 'unchanged');
  return (name) => {
    const i = names.indexOf(name);
    const own = (outcomes) => Object.fromEntries(outcomes.filter(([title]) => title.startsWith(`#${i} `)));
    const { sites = [], findings = [], reason } = report.files.find(({ path }) => path === pathOf(i)) ?? {};
    const isStable = !changedAgain.some(({ path }) => path === pathOf(i));
    const code = project.read(pathOf(i));
    return { project, code, sites, findings, reason, isStable, before: own(before), after: own(after) };
  };
}

/** Defines a test for each file: each test does as its title says on both runners, and a second run changes nothing. */
function keepsVerdictsOnVitest(files, settings) {
  let outcomeOf;
  beforeAll(() => {
    outcomeOf = runOnVitest(files, settings);
  }, 120_000);

  it.each(Object.keys(files))('%s', (name) => {
    const { code, sites, reason, isStable, before, after } = outcomeOf(name);
    const words = { fails: 'failed', skips: 'skipped', returns: 'skipped' };
    const verdictOf = (title) => [title, words[/ (fails|skips|returns)\b/.exec(title)?.[1]] ?? 'passed'];
    const stated = Object.fromEntries(Object.keys(before).map(verdictOf));
    expect(Object.keys(stated).length).toBeGreaterThan(0);
    expect(before).toEqual(stated);
    expect({ code, reason, after }).toEqual({ code, after: stated });
    expect(sites.filter(({ category, grade }) => category === 'runner' && grade === 'kept')).toEqual([]);
    expect(isStable).toBe(true);
  });
  return (name) => outcomeOf(name);
}

module.exports = { dedent, keepsVerdictsOnVitest, runOnVitest };
