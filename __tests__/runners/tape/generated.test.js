// Random tests, made of assertions that are caught, late or handed to a helper, have the same verdicts before and after.
const fc = require('fast-check');
const { RealProject } = require('../object-tests/real-runs');

const PLACES = {
  plain: (code) => `${code};`,
  caught: (code) => `try { ${code}; } catch {}`,
  swallowed: (code) => `quietly(() => ${code});`,
  looped: (code) => `[1].forEach(() => { ${code}; });`,
};

const check = fc.record({
  place: fc.constantFrom(...Object.keys(PLACES)),
  form: fc.constantFrom('t.equal(1, VALUE)', 'isOne(t, VALUE)', 'VALUE === 1 ? t.pass() : t.fail()'),
  value: fc.constantFrom(1, 1, 1, 1, 2),
});

const program = fc.record({
  ending: fc.constantFrom('end', 'plan', 'callback', 'async', 'miscounted', 'parent'),
  now: fc.array(check, { minLength: 1, maxLength: 2 }),
  later: fc.array(check, { minLength: 1, maxLength: 2 }),
});

const print = (checks) =>
  checks.map(({ place, form, value }) => PLACES[place](form.replace('VALUE', value))).join('\n');

const ENDINGS = {
  end: (now) => `(t) => {\n${now}\nt.end();\n}`,
  plan: (now, later, count) => `(t) => {\nt.plan(${count});\n${now}\nsetImmediate(() => {\n${later}\n});\n}`,
  callback: (now, later) => `(t) => {\n${now}\nsetImmediate(() => {\n${later}\nt.end();\n});\n}`,
  async: (now, later) => `async (t) => {\n${now}\nawait null;\n${later}\n}`,
  miscounted: (now, later, count) => `(t) => {\nt.plan(${count - 1});\n${now}\n${later}\nt.end();\n}`,
  parent: (now, later, _, title) =>
    `(t) => {\nt.test('${title} within', (t) => {\n${later}\nt.end();\n});\n${now}\nt.end();\n}`,
};

const tests = fc.sample(program, { seed: 20, numRuns: 40 }).map(({ ending, now, later }, index) => {
  const body = ENDINGS[ending](print(now), print(later), now.length + later.length, index);
  return `test('${index}', ${body});`;
});

const makeProject = () =>
  new RealProject('tape', 'node test.js', {
    'test.js': `const test = require('tape');
const quietly = (action) => { try { action(); } catch {} };
const isOne = (assert, value) => assert.is(value, 1);
${tests.join('\n')}
`,
  });

test.each(['jest', 'vitest'])(
  'on %s',
  (target) => {
    const project = makeProject();
    const before = project.oldVerdicts();
    expect(new Set(Object.values(before))).toEqual(new Set(['passed', 'failed']));
    project.migrateTo(target);
    expect(project.findings).toEqual([]);
    expect(project.newVerdicts(target)).toEqual(before);
  },
  120_000,
);
