// Takes assertions as a rule would propose them for Jest, and holds what Vitest's adapter makes of each to its grade.
const { expect: expect29 } = require('expect29');
const { array, js } = require('../../../src/code/code');
const { place } = require('../../../src/code/planning/place');
const { Writer } = require('../../../src/code/writer');
const { Chooser } = require('../../../src/engine/choose');
const { SyntaxEvidence } = require('../../../src/evidence/syntax');
const { candidate } = require('../../../src/model/candidate');
const { NO_PACKAGE } = require('../../../src/model/package-info');
const { vitestTarget: target } = require('../../../src/targets/vitest');
const { linksAfter } = require('../../../src/syntax/analysis/chains');
const { SourceFile } = require('../../../src/syntax/source-file');
const { valuesFor } = require('../../support/values');
const { judge, judgeOnVitest } = require('../../support/verdicts');

/** `built(…)` stands for code that a rule has put together, of which the file shows nothing. */
function codeOf(node, file) {
  if (node.type !== 'CallExpression' || node.callee.name !== 'built') return node;
  const [code] = node.arguments;
  return code.type === 'ArrayExpression' ? array(code.elements) : js([file.textOf(code)]);
}

/** The last statement of `text` on Vitest, with the grade that it gets there. */
function adapted(text, { isSoft = false, assertions } = {}) {
  const file = new SourceFile('example.test.js', text);
  const context = { file, target, packageInfo: NO_PACKAGE, syntax: new SyntaxEvidence(file) };
  const { expression } = file.program.body.at(-1);
  const node = expression.argument ?? expression;
  let start = node;
  while (start.callee?.name !== 'expect') start = start.callee ?? start.object;
  const names = linksAfter(start).map(({ name }) => name);
  const operands = [start.arguments[0], ...node.arguments];
  const [subject, ...args] = operands.map((operand) => codeOf(operand, file));
  const via = names.find((name) => name === 'resolves' || name === 'rejects');
  const assertion = { subject, matcher: names.at(-1), args, not: names.includes('not'), via };
  const adapter = target.matcherAdapter();
  const site = {
    kind: 'assertion',
    node,
    operands: operands.filter((operand) => codeOf(operand, file) === operand),
    messages: [],
    isSoft,
    steps: [{ candidates: adapter.adjust(candidate(assertions?.(subject) ?? assertion), context) }],
  };
  const decision = new Chooser(file, context.syntax).decide(site);
  if (decision.grade === 'kept') return decision;
  const writer = new Writer(file, target, { globals: 'use', messages: 'keep' });
  place(decision.plan, writer, (plain) => adapter.refine(plain, plain, context));
  return { ...decision, code: writer.edits.toString() };
}

const BUILT = 'const built = (value) => value;\n';

/** Values on which the two are known to differ, besides the common ones. */
// prettier-ignore
const MORE = [
  () => Object.assign(new TypeError('boom'), { code: 1 }), () => new Error('boom'), () => [new Set([1])], () => [new Set([2])],
  () => ({ a: new Set([1]) }), () => ({ a: new Set([2]) }), () => ({ a: new Map([[1, 2]]) }), () => ({ '': 1 }), () => ({ 0: 1 }),
  () => ({ a: 1, [Symbol.for('s')]: 1 }), () => ({ size: 2 }), () => 'a1', () => Buffer.from([1, 2]), () => Object.assign([1, 2], { a: 1 }), () => async () => {},
  () => () => { throw 0; }, () => () => { throw ''; }, () => () => { throw undefined; },
  () => () => { throw Object.assign(new Error('boom'), { code: 1 }); },
].map((make) => ({ make, name: String(make).replace(/\s+/g, ' '), isOrdinary: false }));

async function faultsOf(kinds, code) {
  const { grade, mayWeaken, code: rewrite } = adapted(code);
  if (grade === 'kept') return ['kept'];
  const [before, before29] = [judge(BUILT + code), judge(BUILT + code, {}, expect29)];
  const after = judgeOnVitest(BUILT + rewrite);
  const values = [...valuesFor(kinds), ...(/promise|caller/.test(kinds) ? [] : MORE)];
  const faults = [];
  const seen = new Set();
  for (const { make, name, isOrdinary } of values) {
    const verdict = await before(make());
    seen.add(verdict);
    if (!isOrdinary && grade === 'near' && (verdict || mayWeaken)) continue;
    // A rule has graded already what Jest's own versions disagree on.
    if (verdict !== (await after(make())) && verdict === (await before29(make())))
      faults.push(`${rewrite.replace(/\s+/g, ' ')} ${verdict ? 'fails' : 'passes'} on ${name}`);
  }
  return seen.size === 2 ? faults : ['It has one verdict only.'];
}

const SPY = 'const spy = (typeof vi === "object" ? vi : jest).fn((a) => a); x(spy);';

// Each is tried as it is, and negated if it has a `~`.
const FORMS = `
  any       | expect(x)~.toBe(1)
  any       | expect(typeof x)~.toBe('object')
  any       | expect(x)~.toEqual({ a: 1 })
  any       | expect(x)~.toEqual([1, 2])
  any       | expect(x)~.toStrictEqual([1, 2])
  any       | expect(x)~.toStrictEqual({ a: 1 })
  any       | expect(x)~.toEqual(new Set([1, 2]))
  any       | expect(x)~.toEqual(new TypeError('boom'))
  any       | expect(x)~.toStrictEqual(new TypeError('boom'))
  any       | expect(x)~.toEqual(built(expect.anything()))
  any       | expect(x)~.toEqual(built(expect.any(Object)))
  any       | expect(x)~.toEqual(built(expect.any(Function)))
  any       | expect(x)~.toEqual(built(expect.objectContaining({ a: 1 })))
  any       | expect(x)~.toEqual(built(expect.objectContaining({ length: 2 })))
  any       | expect(x)~.toEqual(built(expect.arrayContaining([1])))
  any       | expect(x)~.toEqual(built(expect.stringMatching(/b/)))
  any       | expect(x)~.toEqual(built(expect.closeTo(1.25, 1)))
  any       | expect(x)~.toBeInstanceOf(Shape)
  any       | expect(x)~.toBeGreaterThan(1)
  any       | expect(x)~.toBeLessThanOrEqual(1)
  number    | expect(x)~.toBeCloseTo(1, 1)
  any       | expect(x)~.toBeNaN()
  array     | expect(x)~.toContain(1)
  string    | expect(x)~.toContain('b')
  string    | expect('a1')~.toContain(x)
  any       | expect(['a', 2, null])~.toContain(x)
  array     | expect(x)~.toContainEqual({ a: 1 })
  array     | expect(x)~.toContainEqual(new Set([1]))
  array     | expect(x)~.toContainEqual(built(expect.objectContaining({ a: 1 })))
  array     | expect(x)~.toHaveLength(2)
  number    | expect([1]).toHaveLength(x)
  object    | expect(x)~.toHaveProperty('a')
  object    | expect(x)~.toHaveProperty('a', 1)
  object    | expect(x)~.toHaveProperty('a', { b: 2 })
  object    | expect(x)~.toHaveProperty('length')
  object    | expect(x)~.toHaveProperty('a', undefined)
  object    | expect(x)~.toHaveProperty(built(['a.b']))
  object    | expect(x)~.toHaveProperty(built(['a', 'b']), 2)
  object    | expect(x)~.toHaveProperty('a[0].b')
  object    | expect(x).toHaveProperty('a', new Set([1]))
  object    | expect(Object(x)).toHaveProperty('constructor', Shape)
  object    | expect(x)~.toHaveProperty('')
  string    | expect({ a: 1, 1: 2 }).toHaveProperty(x)
  string    | expect(x)~.toMatch(/b/)
  string    | expect(x)~.toMatch('a+')
  string    | expect('abc1')~.toMatch(x)
  object    | expect(x)~.toMatchObject({ a: 1 })
  object    | expect(x)~.toMatchObject({ a: { b: 2 } })
  object    | expect(x)~.toMatchObject({ length: 2 })
  object    | expect(x)~.toMatchObject(new TypeError('boom'))
  string    | expect(Object(x))~.toMatchObject({ a: 1, [Symbol.for('s')]: 1 })
  array     | expect(x)~.toMatchObject([{ a: 1 }])
  object    | expect({ a: 1, b: 2 })~.toMatchObject(x)
  function  | expect(x)~.toThrow()
  function  | expect(x)~.toThrow('')
  function  | expect(x)~.toThrow('boom')
  function  | expect(x)~.toThrow(/^boom/)
  function  | expect(x)~.toThrow(built(new RegExp('^boom')))
  function  | expect(x)~.toThrow(TypeError)
  function  | expect(x)~.toThrow(RangeError)
  function  | expect(x)~.toThrow(new Error('boom'))
  function  | expect(x)~.toThrow({ message: 'boom' })
  function  | expect(x)~.toThrow(built(new Error('boom')))
  function  | expect(x)~.toThrow(built({ message: 'boom' }))
  function  | expect(x)~.toThrow(built(expect.anything()))
  function  | expect(x)~.toThrow(built(expect.objectContaining({ name: 'TypeError' })))
  function  | expect(x)~.toThrow(built({ asymmetricMatch: (error) => error?.name !== 'TypeError' }))
  promise   | await expect(x).resolves~.toBe(1)
  promise   | await expect(x).resolves~.toHaveLength(2)
  promise   | await expect(x).resolves~.toHaveProperty('a', 1)
  promise   | await expect(x).rejects~.toBeInstanceOf(TypeError)
  promise   | await expect(x).rejects~.toMatchObject({ message: 'boom' })
  promise   | await expect(x).rejects~.toThrow()
  promise   | await expect(x).rejects~.toThrow('boom')
  promise   | await expect(x).rejects~.toThrow(TypeError)
  promise   | await expect(x).rejects~.toThrow(built(expect.objectContaining({ message: 'boom' })))
  boolean   | const spy = (typeof vi === 'object' ? vi : jest).fn(); expect(spy)~.toHaveBeenCalledTimes(x ? 0 : 1)
  caller    | ${SPY} expect(spy)~.toHaveBeenCalled()
  caller    | ${SPY} expect(spy)~.toHaveBeenCalledTimes(2)
  caller    | ${SPY} expect(spy)~.toHaveBeenCalledWith(1)
  caller    | ${SPY} expect(spy)~.toHaveBeenCalledWith({ a: 1 })
  caller    | ${SPY} expect(spy)~.toHaveBeenLastCalledWith(1)
  caller    | ${SPY} expect(spy)~.toHaveBeenNthCalledWith(2, 1)
  caller    | ${SPY} expect(spy)~.toHaveReturned()
  caller    | ${SPY} expect(spy)~.toHaveReturnedTimes(2)
  caller    | ${SPY} expect(spy)~.toHaveReturnedWith({ a: 1 })
  caller    | ${SPY} expect(spy)~.toHaveLastReturnedWith(1)
  caller    | ${SPY} expect(spy)~.toHaveNthReturnedWith(2, 1)
`;

describe.each(['', '.not'])('with "%s" before the matcher', (not) => {
  const rows = FORMS.trim()
    .split('\n')
    .filter((line) => !not || line.includes('~'))
    .map((line) => /^\s*(\w+) *\| (.*)$/.exec(line.replace('~', not)).slice(1));
  test.each(rows)('on %s: %s', async (kinds, code) => expect(await faultsOf(kinds, code)).toEqual([]));
});

describe('a soft assertion', () => {
  const runs = async (code, x) => {
    const log = [];
    const passes = await judgeOnVitest(`${code}; require('log').push('went on')`, { log })(x);
    return [passes, ...log];
  };

  test('fails the test, which goes on', async () => {
    const { code } = adapted('expect(x).toBe(1)', { isSoft: true });
    expect([await runs(code, 1), await runs(code, 2)]).toEqual([
      [true, 'went on'],
      [false, 'went on'],
    ]);
  });

  test.each([
    ['a failure', () => ({ message: js`'no'` }), false],
    ['a failure on a condition', (when) => ({ when, message: js`'no'` }), true],
  ])('does not throw for %s', async (_, assertions, passesOnZero) => {
    const { code } = adapted('expect(x).toBe()', { isSoft: true, assertions });
    expect([await runs(code, 0), await runs(code, 1)]).toEqual([
      [passesOnZero, 'went on'],
      [false, 'went on'],
    ]);
  });
});
