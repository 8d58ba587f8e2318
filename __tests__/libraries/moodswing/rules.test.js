const fc = require('fast-check');
const { Expectation } = require('moodswing');
const { METHODS } = require('../../../src/libraries/moodswing/rules');
const { expectSameVerdicts, judge, migrate, testForms } = require('../../support/verdicts');

const PREAMBLE = "const { expect, dontExpect, Expectation } = require('moodswing');";
const PLAIN = 'nil boolean number string array object instance collection';

describe('each rule keeps its verdicts', () => {
  testForms(
    PREAMBLE,
    `
    near  | nil boolean object | expect(x).to({ be: true })
    near  | nil number object  | dontExpect(x).to({ be: { equal: { to: 2 } } })
    near  | ${PLAIN}           | expect(x).to({ be: null })
    exact | any                | expect(() => x).to({ be: null })
    exact | any                | expect(() => x).to({ be: { strictly: 0 } })
    exact | any                | dontExpect(function () { return x; }).to().beStrictly(NaN) && expect(() => x).beStrictly(1)
    exact | any                | expect(typeof x).to({ be: 'string' })
    exact | function           | expect(() => { const y = x(); return y; }).to({ be: { strictly: 1 } })
    near  | nil array object   | expect(x).to({ be: { deeply: [1, 2] } })
    near  | nil array object   | dontExpect(x).to({ be: { deeply: { equal: { to: { a: 1, b: 2 } } } } })
    near  | nil string object  | expect(x).to({ be: { deeply: 'abc' } })
    near  | array object       | expect(x).beDeeply([1, 2, 5])
    near  | ${PLAIN}           | expect(x).to({ be: { a: Shape } })
    near  | ${PLAIN}           | dontExpect(x).to({ be: { an: { instance: { of: Array } } } })
    near  | ${PLAIN}           | expect(x).to({ have: 'a' })
    exact | any                | dontExpect(() => x).to({ have: { property: { of: 'a.b' } } })
    exact | any                | const key = 'a'; expect(() => x).to({ have: key })
    near  | ${PLAIN}           | expect(x).to({ have: { length: { of: 2 } } })
    exact | any                | dontExpect(() => x).to({ have: { length: 2 } })
    near  | ${PLAIN}           | expect(x).have('length').to({ have: { length: 1 } }).to().beA(Array)
    exact | function           | dontExpect(() => x()).to({ raise: TypeError })
    near  | function           | dontExpect(x).throws(Error)
    near  | ${PLAIN}           | new Expectation(x, { negate: true }).beStrictly(1)
    kept  | any                | const word = 'be'; expect(x).to({ [word]: 1 })
    kept  | any                | const rest = { strictly: 1 }; expect(x).to({ be: rest })
    kept  | any                | let n = 0; expect(() => [n++, x][1]).to({ have: 'a' }); expect(n).be(2)
    kept  | any                | let n = 0; expect(() => (n += x ? 1 : 0)).to({ be: n })
    `,
  );
});

test('the rules cover every method of moodswing, and group its aliases as it does', () => {
  const methods = Object.keys(Expectation.prototype).filter((name) => name !== 'to');
  expect([...METHODS.keys()].sort()).toEqual(methods.sort());
  for (const [name, { names }] of METHODS) expect(Expectation.prototype[name]).toBe(Expectation.prototype[names[0]]);
});

test('raise becomes what its author meant, and is reported as vacuous', async () => {
  const text = `${PREAMBLE}\nexpect(() => x()).to({ raise: TypeError });\n`;
  const { code, sites } = migrate(text);
  expect(sites).toMatchObject([{ grade: 'near', edges: ['vacuous'], after: 'expect(() => x()).toThrow(TypeError)' }]);
  const subjects = [() => null.a, () => Array(-1), () => {}];
  expect(await Promise.all(subjects.map(judge(text)))).toEqual([true, false, true]);
  expect(await Promise.all(subjects.map(judge(code)))).toEqual([true, false, false]);
});

test.each([
  ['expect(x).to({ be: { deeply: [1, 2, 5] } })', /always fails/],
  ['expect(x).to({ be: { deeply: { a: null, b: 2 } } })', /always fails/],
  ["expect(x).to({ to: 'choke' })", /starts with `to`/],
  ['expect(x).to({ equal: 1 })', /`equal` is no directive/],
  ["expect(x).to({ be: 1, have: 'a' })", /several keys/],
  ['expect(1).to({ raise: Error })', /no function/],
  ["expect(() => null.a).to({ raise: 'boom' })", /no class/],
])('%s is kept', async (code, reason) => {
  const { sites } = await expectSameVerdicts(PREAMBLE, 'any', code, { isConstant: true });
  expect(sites).toMatchObject([{ grade: 'kept', reason: expect.stringMatching(reason) }]);
});

test('any directive is resolved as moodswing resolves it', async () => {
  const word = fc.constantFrom(...'be equal to of strictly deeply a an instance have property length'.split(' '));
  const leaf = fc.constantFrom(
    '1',
    '0',
    "'a'",
    'null',
    'Array',
    '[1]',
    '[1, 2, 5]',
    '{}',
    '{ a: 1, b: 2 }',
    '{ b: 2 }',
  );
  const values = [null, 0, 1, 'a', [1], [1, 2, 5], {}, { a: 1 }, { a: 1, b: 2 }, { b: 2 }];
  const directive = fc
    .tuple(fc.constantFrom('be', 'have'), fc.array(word, { maxLength: 2 }), leaf)
    .map(([first, words, last]) => [first, ...words].reduceRight((inner, key) => `{ ${key}: ${inner} }`, last));
  let exact = 0;
  const property = fc.asyncProperty(fc.constantFrom('expect', 'dontExpect'), directive, async (start, written) => {
    const text = `${PREAMBLE}\n${start}(() => x).to(${written});\n`;
    const { code, sites } = migrate(text);
    exact += sites[0].grade === 'exact';
    const [before, after] = [judge(text), judge(code)];
    // Only values that are `==` and not `===` to one of the leaves may differ.
    const tried = sites[0].edges?.includes('coercion')
      ? values.filter((x) => !Array.isArray(x) && !/^\[obj/.test(x))
      : values;
    for (const x of /\[1\]/.test(written) ? tried.filter((each) => each !== 1) : tried)
      expect([code, x, await after(x)]).toEqual([code, x, await before(x)]);
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
  expect(exact).toBeGreaterThan(20);
});
