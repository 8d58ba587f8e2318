// Generated values and patterns, on expect.js and Node's assert. They are written as literals, so evidence takes part.
const fc = require('fast-check');
const { judge, migrate } = require('../../support/verdicts');

const leaf = fc.constantFrom('0', '1', '-0', 'NaN', "'1'", "'a'", "''", 'true', 'null', 'undefined');
const { literal } = fc.letrec((tie) => ({
  literal: fc.oneof(
    { maxDepth: 2 },
    leaf,
    fc.array(tie('literal'), { maxLength: 2 }).map((items) => `[${items.join(', ')}]`),
    fc
      .dictionary(fc.constantFrom('a', 'b'), tie('literal'))
      .map((entries) => `({ ${Object.entries(entries).map((entry) => entry.join(': '))} })`),
  ),
}));
const pair = fc.oneof(
  fc.tuple(literal, literal),
  fc.tuple(leaf, leaf),
  literal.map((same) => [same, same]),
);

/** An exact site keeps the verdict, and a failure becomes a pass only under `mayWeaken`. */
async function expectGradeToHold(text) {
  const { code, sites } = migrate(text, { also: ['node-assert'] });
  const [before, after] = [await judge(text)(), await judge(code)()];
  const mayChange = before ? sites.some(({ grade }) => grade === 'near') : sites.some((site) => site.mayWeaken);
  expect({ code, verdict: mayChange ? before : after }).toEqual({ code, verdict: before });
}

const EXPECT = "const expect = require('expect.js');";
const ASSERT = "const assert = require('assert');";

test.each([
  [EXPECT, 'expect($1).to.eql($2)'],
  [EXPECT, 'expect($1).to.not.eql($2)'],
  [EXPECT, 'expect([$1, 1]).to.contain($2)'],
  [EXPECT, 'expect($1).to.contain($2)'],
  [EXPECT, "expect($1).to.have.property('a', $2)"],
  [EXPECT, "expect($1).to.not.have.property('a', $2)"],
  [EXPECT, 'expect($1).to.be.above($2)'],
  [EXPECT, 'expect($1).to.not.have.length($2)'],
  [ASSERT, 'assert.equal($1, $2)'],
  [ASSERT, 'assert.deepEqual($1, $2)'],
  [ASSERT, 'assert.notDeepEqual($1, $2)'],
  [ASSERT, 'assert.deepStrictEqual($1, $2)'],
  [ASSERT, 'assert($1 != $2)'],
  [ASSERT, 'assert(!($1 <= $2))'],
])('%s %s', (head, form) =>
  fc.assert(
    fc.asyncProperty(pair, ([a, b]) => expectGradeToHold(`${head}\n${form.replace('$1', a).replace('$2', b)};`)),
    { seed: 20261224, numRuns: 60 },
  ),
);

test("a pattern on an error's text", () => {
  const parts = ['^', '$', 'Error', 'TypeError', ': ', 'boom', '.*', '|', '\\w+', '(a|b)', '\\.', '?'];
  const source = fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 5 }).map((each) => each.join(''));
  const anchored = source.map((rest) => `^TypeError: ${rest}`);
  const isValid = (pattern) => !/(^|[?^$|])\?/.test(pattern);
  const error = fc.tuple(fc.constantFrom('Error', 'TypeError'), fc.constantFrom('', 'boom', 'a.', 'Error: boom'));
  return fc.assert(
    fc.asyncProperty(fc.oneof(source, anchored).filter(isValid), error, async (pattern, [type, message]) => {
      const text = `${ASSERT}\nassert.throws(() => { throw new ${type}('${message}'); }, /${pattern}/);`;
      const { code, sites } = migrate(text, { also: ['node-assert'] });
      const before = await judge(text)();
      // Only a pattern that is taken to be about the message may start to fail, and none may start to pass.
      if (!before || !sites[0].edges?.includes('error-name'))
        expect([code, await judge(code)()]).toEqual([code, before]);
    }),
    { seed: 20261224, numRuns: 250 },
  );
});
