// Each way to write an assertion, in each place where one can stand.
const fc = require('fast-check');
const { expectSameRuns } = require('./support');

const PREAMBLE = `{expect, assert} = require 'chai'
should = require('chai').should()
mood = require 'moodswing'
legacy = require 'expect-legacy'
call = (f) -> f()
`;

// Each passes when x is 1, and fails when it is 2. A bar is a line break.
const ASSERTIONS = [
  'expect(x).to.equal 1',
  'expect(log x).to.equal(log 1)',
  '(expect log x).to.equal log 1',
  'expect x|  .to.equal 1',
  'expect log x|.to.be.a "number"|.and.below 2',
  'expect(x is 1).to.be.true',
  'expect(if x is 1 then 5 else 6).to.equal 5',
  'expect(-x).to.equal -1',
  'expect(@own).to.equal x',
  'expect(a: x, b: 2).to.eql a: 1, b: 2',
  'expect(a: x, b: 2).to.eql|  a: 1 # first|  b: 2',
  'expect(a: x)|  .to.eql|    a: log 1',
  'expect([x, 2])|  # why|  .to.eql [|    1|    2|  ]',
  'expect|  a: x|  b: 2|.to.have.property "a", 1',
  'expect(log [x]).to.have.length(1).and.include log 1',
  'expect(log [x, 3]).to.have.members [|  3|  1|]',
  'expect(n for n in [x]).to.eql (n for n in [1])',
  'expect ->|  log 0|  throw new Error "boom" if x is 1|.to.throw /boom/',
  'expect(->|  throw new TypeError "boom" if x is 1|).to.throw TypeError, "boom"',
  '(-> null.a if x is 1).should.throw TypeError',
  'x.should.equal 1',
  '(log x).should.be.within 0, 1',
  'log x|  .should.equal 1',
  '"a#{x}".should.equal """|  a1|"""',
  'assert.equal x, 1, "one"',
  'assert.strictEqual (log x), log 1',
  'assert.deepEqual {a: x, b: 2},|  a: 1|  b: 2',
  'assert.deepEqual|  a: x|  b: 2|,|  a: 1|  b: 2',
  'assert.deepEqual(|  log [|    x|  ]|  [|    1|  ]|)',
  'assert.throws ->|  null.a if x is 1|, TypeError',
  'assert.isTrue x in [1], "in #{x}"',
  'assert.notOk x not in [1]',
  'assert.lengthOf [1..x], 1',
  'assert.include log([x]), 1 # trailing',
  'mood.expect(x).to be: 1',
  'mood.expect(-> log x).to be: strictly: 1',
  'mood.expect(a: x, b: 2).to be: deeply:|  a: 1|  b: 2',
  'mood.expect(x).to|  be:|    # why|    equal: to: 1',
  'mood.expect([x, 2]).to|  be: deeply: [|    1|    2|  ]',
  'mood.expect(->|  y = log x|  y|).to be: strictly: 1',
  'mood.dontExpect(a: [0, null, 1][x]).to have: "a"',
  'mood.dontExpect(-> null.a if x is 2).to raise: Error',
  'legacy(log x).toExist().toBe log 1',
  'legacy(a: "b#{x}").toMatch a: "b1"',
  'legacy(a: "b#{x}", c: 1).toMatch|  a: "b1"|  c: 1',
  'legacy([x]).toInclude 1, (a, b) -> a is b',
  'legacy((n) -> null.a if n is 1).withArgs(x + 0).toThrow()',
];

// `$` is the assertion, which keeps the indentation of its line.
const PLACES = [
  '$',
  '$|log 9',
  'if true|  $|else|  log 8|log 9',
  'for n in [1, 2]|  $|log 9',
  'call =>|  $',
  'call =>|  return $|  log 8',
  'try|  $|finally|  log 9',
  'switch 1|  when 1|    $|  else log 8',
  '[1].every(=>|  $|) and log 9',
  'Promise.resolve()|  .then =>|    $|  .then -> log 9',
];
const ONE_LINE_PLACES = [
  '$ if log true',
  '$ unless log false|log 9',
  '$ for n in [1, 2] when log n',
  'call => $',
  'call => $ if log true',
  'call(=> $)',
  'if log true then $ else log 8',
  'log 7; $',
  '($)',
  'log(true) and $',
  'log 9 if [1].every(=> $)',
  'Promise.resolve()|  .then => $|  .then -> log 9',
];

function textOf(assertion, place) {
  const lines = place.split('|').map((line) => {
    const indent = /^ */.exec(line)[0];
    return line.replace('$', () => assertion.replaceAll('|', `\n${indent}`));
  });
  return `${PREAMBLE}return do =>\n${lines.join('\n').replace(/^/gm, '  ')}\n`;
}

// A postfix clause would belong to a function that ends the assertion, and a comment would hide it.
const fitsOneLine = (assertion) => !/\||# |-> a is b/.test(assertion);

const placesFor = (assertion) => (fitsOneLine(assertion) ? [...PLACES, ...ONE_LINE_PLACES] : PLACES);

const commentsOf = (text) => text.match(/# \w+/g) ?? [];

async function check(text, rewrites = true) {
  const { code, grades } = await expectSameRuns(text, [1, 2]);
  expect(commentsOf(code)).toEqual(expect.arrayContaining(commentsOf(text)));
  if (rewrites) expect({ text, grades }).toEqual({ text, grades: [expect.stringMatching(/exact|near/)] });
  return code;
}

afterAll(() => delete Object.prototype.should);

test.each(ASSERTIONS)('%s', (assertion) => check(textOf(assertion, '$|log 9')));

test.each([...PLACES, ...ONE_LINE_PLACES])('a chain that takes several statements, at %s', (place) =>
  check(textOf('legacy(log x).toExist().toBe log 1', place), !place.includes('and $')),
);

test('any assertion in any place, with any line ends and indentation', async () => {
  const pair = fc
    .constantFrom(...ASSERTIONS)
    .chain((assertion) => fc.constantFrom(...placesFor(assertion)).map((place) => textOf(assertion, place)));
  const property = fc.asyncProperty(pair, fc.boolean(), fc.boolean(), async (plain, usesCrLf, usesTabs) => {
    const indented = usesTabs ? plain.replace(/^ +/gm, (spaces) => '\t'.repeat(spaces.length / 2)) : plain;
    const code = await check(usesCrLf ? `\uFEFF${indented.replaceAll('\n', '\r\n')}` : indented, false);
    expect(code).not.toMatch(usesCrLf ? /[^\r]\n/ : /\r/);
    expect(code).not.toMatch(usesTabs ? /^\s* /m : /\t/);
  });
  await fc.assert(property, { seed: 5, numRuns: 120, endOnFailure: true });
}, 60000);
