// Runs assertions on many values under the real old runner, and their rewrites under real Jest and Vitest.
const { Shape, valuesFor } = require('../../support/values');
const { RealProject } = require('./real-runs');

const VALUES = require.resolve('../../support/values');

/** Every value of the form's own kinds but for `any`, and a share of the others that differs from form to form. */
const sampleOf = (kinds, turn) =>
  valuesFor(kinds)
    .map((value, index) => ({ ...value, index }))
    .filter(
      ({ isOrdinary, index, name }) =>
        (isOrdinary && kinds !== 'any') ||
        (index + turn) % 6 === 0 ||
        /a: (1|undefined) }|Shape|^\(\) ?=> ?(1|-?0|true|undefined)$/.test(name),
    );

function fileOf(runner, forms) {
  const tests = forms.map(
    ({ kinds, code }, turn) => `for (const index of ${JSON.stringify(sampleOf(kinds, turn).map(({ index }) => index))})
  test('${turn} ' + index, async (t) => { const x = valuesFor('${kinds}')[index].make(); ${code}; t.pass(); t.end?.(); });`,
  );
  const end = runner === 'tape4' ? 't.end();' : '';
  return `const test = require('${runner.replace(/\d+$/, '')}');
const { ${Shape.name}, valuesFor } = require('./values');
${tests.join('\n').replaceAll('t.end?.();', end)}
`;
}

/**
 * Rows of `kinds | code`. A verdict may change only on a value that is not of those kinds, and only if the form is
 * graded near. A failure may become a pass only if it says `mayWeaken`.
 */
function testForms(runner, table) {
  const forms = table
    .trim()
    .split('\n')
    .map((line) => /^\s*([\w ]+?) *\| *(.*)$/.exec(line))
    .map(([, kinds, code]) => ({ kinds, code }));
  const makeProject = () =>
    new RealProject(runner, `${runner.replace(/\d+$/, '')} forms.js`, {
      'forms.js': fileOf(runner, forms),
      'values.js': require('node:fs').readFileSync(VALUES, 'utf8'),
    });
  let before;
  beforeAll(() => {
    before = makeProject().oldVerdicts();
  }, 60_000);

  test('each form passes on some values and fails on others', () => {
    const verdictsOf = ({ kinds }, turn) =>
      new Set(sampleOf(kinds, turn).map(({ index }) => before[`${turn} ${index}`]));
    expect(
      forms.filter((form, turn) => !verdictsOf(form, turn).has('passed') || !verdictsOf(form, turn).has('failed')),
    ).toEqual([]);
  });

  test.each(['jest', 'vitest'])(
    'the verdicts are the same on %s',
    (target) => {
      const project = makeProject();
      const { sites, findings } = project.migrateTo(target).files.find(({ path }) => path === 'forms.js');
      expect(findings.filter(({ code }) => code === 'file-stays')).toEqual([]);
      const after = project.newVerdicts(target);
      const faults = forms.flatMap(({ kinds, code }, turn) => {
        const own = sites.filter(({ line }) => line === 4 + 2 * turn);
        const isExcused = (now) =>
          own.some(({ grade, mayWeaken }) => grade === 'near' && (now === 'failed' || mayWeaken));
        return sampleOf(kinds, turn)
          .map((value) => ({ ...value, was: before[`${turn} ${value.index}`], now: after[`${turn} ${value.index}`] }))
          .filter(({ was, now, isOrdinary }) => was !== now && (isOrdinary || !isExcused(now)))
          .map(({ name, was, now }) => `${code} on ${name}: ${was}, and now ${now}`);
      });
      expect(faults).toEqual([]);
    },
    120_000,
  );
}

module.exports = { testForms };
