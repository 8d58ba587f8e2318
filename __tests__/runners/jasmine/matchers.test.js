// Each matcher runs on real Jasmine and its rewrite on real Jest and Vitest, over passing and failing values.
const { valuesFor } = require('../../support/values');
const { JasmineProject } = require('./real-jasmine');

const SPY = 'const spy = jasmine.createSpy(); x(spy);';
const TWO = 'const spy = jasmine.createSpy(), other = jasmine.createSpy(); x((n) => (n === 1 ? spy : other)());';

/** The kinds of value that are ordinary for a form, and the form. Each is also tried negated. */
// prettier-ignore
const FORMS = [
  ...['toBe(0)', "toBe('a', 'why')", 'toBeTrue()', 'toBeFalse()', "toBeTruthy('why')", 'toBeFalsy()', 'toBeNullish()',
    'toBeNaN()', 'toBeNegativeInfinity()', "withContext('why').toBeUndefined()", 'toEqual(1)', 'toEqual({ a: 1 })',
    'toEqual([1, 2])', 'toEqual(new Set([2, 1]))', 'toEqual({ a: jasmine.any(Number) })', 'toEqual(jasmine.anything())',
    'toEqual(jasmine.any(Object))', 'toEqual(jasmine.any(Function))', 'toEqual(jasmine.truthy())',
    'toEqual({ a: jasmine.falsy() })', 'toEqual([jasmine.is(1)])', 'toEqual(jasmine.empty())', 'toEqual(jasmine.notEmpty())',
    'toEqual(jasmine.setContaining(new Set([2])))', "toEqual(jasmine.mapContaining(new Map([['a', 1]])))",
    "toEqual(jasmine.stringMatching('a.c'))", "toEqual(jasmine.stringContaining('+'))", 'toBeInstanceOf(Shape)',
    'toBeInstanceOf(String)', 'toBeInstanceOf(Boolean)', 'toBeInstanceOf(Object)', 'toBeInstanceOf(Array)', "toMatch('a.c')",
    'toMatch(/1/)', "toBeGreaterThan('a')",
  ].map((matcher) => ['any', `expect(x).${matcher}`]),
  ['object instance nil', 'expect(x).toEqual(jasmine.objectContaining({ a: 1 }))'],
  ['array', 'expect(x).toEqual(jasmine.arrayContaining([2, 1]))'],
  ['array', 'expect(x).toEqual(jasmine.arrayWithExactContents([2, 1]))'],
  ['array', 'expect([x]).toEqual([jasmine.arrayWithExactContents([2, 1, 1])])'],
  ['array string collection', "expect(x).toContain('a')"],
  ['array collection', 'expect(x).toContain(1)'],
  ['array', 'expect(x).toContain({ a: 1 })'],
  ['array', 'expect(x).toContain(jasmine.objectContaining({ a: 1 }))'],
  ['array string', "expect(x).toContain(['a'].pop())"],
  ['array string collection object', 'expect(x).toHaveSize(2)'],
  ['number', 'expect(x).toBeCloseTo(1.2, 0)'],
  ['number', 'expect(x).toBeLessThanOrEqual(1)'],
  ...['toThrow()', "toThrow(new RangeError('boom'))", "toThrow('boom')", 'toThrowError()', "toThrowError('boom')",
    'toThrowError(/boom/)', 'toThrowError(TypeError)', "toThrowError(TypeError, 'quiet')", 'toThrowError(Error, /boom/)',
    'toThrowMatching((error) => error instanceof TypeError)', 'toThrow(jasmine.any(TypeError))',
  ].map((matcher) => ['function', `expect(x).${matcher}`]),
  ...['toBeResolved()', 'toBeRejected()', 'toBeResolvedTo({ a: 1 })', 'toBeResolvedTo(1)', "toBeRejectedWith(new Error('boom'))",
    "toBeRejectedWith('boom')", "toBeRejectedWithError('boom')", 'toBeRejectedWithError(TypeError, /boom/)', 'toBeRejectedWithError()',
  ].map((matcher) => ['promise', `await expectAsync(x).${matcher}`]),
  ['promise', 'const p = x.then((v) => v && new Promise(() => {})); await Promise.race([p.catch(() => {}), new Promise(setImmediate)]); await expectAsync(p).toBePending()'],
  ...['toHaveBeenCalled()', 'toHaveBeenCalledTimes(2)', 'toHaveBeenCalledWith(1)', 'toHaveBeenCalledWith({ a: 1 })',
    'toHaveBeenCalledOnceWith(1)',
  ].map((matcher) => ['caller', `${SPY} expect(spy).${matcher}`]),
  ['caller', `${TWO} expect(spy).toHaveBeenCalledBefore(other)`],
  ['caller', `${SPY} expect({ spy, n: 1 }).toHaveSpyInteractions()`],
  ...['count()).toBe(2)', 'any()).toBeTrue()', 'argsFor(1)).toEqual([])', 'argsFor(0)[0]).toBe(1)', 'allArgs()).toEqual([[1], [2]])',
    'mostRecent().args).toEqual([1])', 'first().object).toBe(Shape)', 'all().map(({ args }) => args[0])).toEqual([2, 1])',
    'all()[1].args[0]).toBe(1)', 'thisFor(0)).toBe(Shape)', 'mostRecent()).toBeUndefined()',
  ].map((read) => ['caller', `${SPY} expect(spy.calls.${read}`]),
].flatMap(([kinds, code]) => [[kinds, code], [kinds, code.replace(/\)\.(to[A-Z])/, ').not.$1')]]);

/** `throwUnless` has the matchers of `expect` and throws, so one test can try all forms. Each form has one line. */
const SPEC = `const { Shape, valuesFor } = require(${JSON.stringify(require.resolve('../../support/values'))}); const forms = [
${FORMS.map(([kinds, code]) => `['${kinds}', async (x) => { ${code.replace(/\bexpect/, 'throwUnless')}; }],`).join('\n')}
];
it('tries each form', async () => {
  Error.stackTraceLimit = 3;
  const verdicts = [];
  for (const [kinds, form] of forms) {
    const own = [];
    for (const { make } of valuesFor(kinds)) own.push(await form(make()).then(() => 'passed', () => 'failed'));
    verdicts.push(own);
  }
  require('fs').writeFileSync('verdicts.json', JSON.stringify(verdicts));
}, 100000);
`;
const FIRST_LINE = 2;

const makeProject = () => new JasmineProject({ 'spec/formsSpec.js': SPEC });

function verdictsOf(project) {
  const { status, stdout, stderr } = project.test();
  if (status !== 0) throw new Error(stdout + stderr);
  return JSON.parse(project.read('verdicts.json'));
}

let before;
beforeAll(() => {
  before = verdictsOf(makeProject());
}, 120_000);

test('every form passes on some value and fails on another', () => {
  expect(FORMS.filter((_, index) => new Set(before[index]).size !== 2)).toEqual([]);
});

/** The set-up would record the failures that this test catches. */
const PLAIN_SCRIPTS = {
  jest: `jest --config '${JSON.stringify({ testMatch: ['**/formsSpec.js'], transform: {} })}'`,
  vitest: 'vitest run --globals',
};

test.each(['jest', 'vitest'])(
  'on %s, a verdict changes only on an odd value, at a site that says so',
  (target) => {
    const project = makeProject();
    const { sites } = project.migrateTo(target).files.find(({ path }) => path === 'spec/formsSpec.js');
    expect(sites.filter(({ grade }) => grade === 'kept').slice(0, 3)).toEqual([]);
    project.write('package.json', { scripts: { test: PLAIN_SCRIPTS[target] } });
    const after = verdictsOf(project);
    const faults = FORMS.flatMap(([kinds, code], index) => {
      const own = sites.filter(({ line }) => line === FIRST_LINE + index);
      return valuesFor(kinds).flatMap(({ name, isOrdinary }, place) => {
        const [was, is] = [before[index][place], after[index][place]];
        const isAnnounced = own.some((site) => (is === 'passed' ? site.mayWeaken : site.grade === 'near'));
        return was === is || (!isOrdinary && isAnnounced) ? [] : `${code} on ${name}: ${was}, now ${is}`;
      });
    });
    expect(faults).toEqual([]);
  },
  120_000,
);
