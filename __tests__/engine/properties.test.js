const { applyPatch } = require('diff');
const fc = require('fast-check');
const { unifiedDiff } = require('../../src/engine/diff');
const { decode, encode } = require('../../src/project/files/encoding');
const { Edits } = require('../../src/syntax/edit/edits');
const { parseJavaScript } = require('../../src/syntax/parse/javascript');
const { compilesInV8 } = require('../../src/syntax/parse/quick-check');
const { judge, migrate } = require('../support/verdicts');

const runs = (numRuns) => ({ seed: 20261221, numRuns });

// Small alphabets, so that generated values are often equal.
const leaf = fc.constantFrom(1, 2, 'a', 'ab', true, null);
const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 2 },
    leaf,
    fc.array(tie('data'), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom('a', 'b'), tie('data'), { noNullPrototype: true }),
  ),
}));

const CHAI = "const { expect } = require('chai');";
const LEGACY = "const expect = require('expect-legacy');";

// `$1` and `$2` are written as literals, so the rules that need evidence take part.
test.each([
  [CHAI, 'expect($1).to.deep.equal($2)'],
  [CHAI, 'expect($1).to.not.eql($2)'],
  [CHAI, 'expect([$1, 1]).to.include($2)'],
  [CHAI, 'expect([$1, 1]).to.not.deep.include($2)'],
  [CHAI, 'expect({ a: $1 }).to.deep.include({ a: $2 })'],
  [CHAI, 'expect({ a: $1 }).to.have.deep.property("a", $2)'],
  [CHAI, 'expect([$1, 1]).to.have.deep.members([1, $2])'],
  [CHAI, 'expect({ a: $1, b: $2 }).to.containSubset({ a: $2 })', { chai: require('chai6') }],
  [LEGACY, 'expect([$1]).toEqual([$2])'],
  [LEGACY, 'expect({ a: $1 }).toNotEqual({ a: $2 })'],
])('on plain data the verdict stays: %s %s', async (preamble, form, modules = {}) => {
  const verdicts = new Set();
  const pairs = fc.oneof(
    fc.tuple(data, data),
    data.map((value) => [value, value]),
  );
  const holds = fc.asyncProperty(pairs, async (values) => {
    const text = `${preamble}\n${form.replace(/\$(\d)/g, (_, n) => JSON.stringify(values[n - 1]))};`;
    const verdict = await judge(text, modules)();
    verdicts.add(verdict);
    expect(await judge(migrate(text).code, modules)()).toBe(verdict);
  });
  await fc.assert(holds, runs(60));
  expect(verdicts.size).toBe(2);
});

test('a chain of exact links has the old verdict on any value, and evaluates its subject once', async () => {
  const link = fc.constantFrom(
    'not',
    'ok',
    'exist',
    'true',
    'null',
    'undefined',
    "a('function')",
    "an('array')",
    "equal('a')",
    'instanceof(Object)',
    'frozen',
  );
  const holds = fc.asyncProperty(
    fc.array(link, { minLength: 1, maxLength: 4 }),
    fc.anything({ withMap: true, withBoxedValues: true }),
    async (links, value) => {
      const text = `${CHAI}\nlet calls = 0;\nexpect((calls += 1) && x).to.${links.join('.and.')}.and.not.equal(Shape.name);\nif (calls !== 1) throw new Error();`;
      const { code, grades } = migrate(text);
      expect(grades).toEqual([expect.stringMatching(/exact|near/)]);
      expect(await judge(code)(value)).toBe(await judge(text)(value));
    },
  );
  await fc.assert(holds, runs(200));
});

test('the diff of any edits turns the old text into the new one', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n', '\n'), maxLength: 60 });
  const holds = fc.property(
    text,
    fc.array(fc.tuple(fc.nat(60), fc.nat(4), fc.constantFrom('', 'x', '\n', 'y\nz'))),
    (before, wanted) => {
      const edits = new Edits(before);
      let end = 0;
      for (const [start, length, replacement] of wanted.sort((a, b) => a[0] - b[0])) {
        if (start >= end && start + length <= before.length)
          edits.replace({ start, end: (end = start + length) }, replacement);
      }
      expect(applyPatch(before, unifiedDiff('a.js', before, edits.changes()))).toBe(edits.toString());
    },
  );
  fc.assert(holds, runs(500));
});

test('any bytes come back as they were read', () => {
  const marks = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  const holds = fc.property(marks, fc.uint8Array(), (mark, rest) => {
    const bytes = Buffer.from([...mark, ...rest]);
    expect(encode(decode(bytes))).toEqual(bytes);
  });
  fc.assert(holds, runs(500));
});

test('whatever the quick check of the output accepts, a parser accepts too', () => {
  const piece = fc.constantFrom(
    "import a from 'a';\n",
    "import { b,\n c } from 'b'\n",
    '// import\n',
    'const a = 1;\n',
    'let d;\n',
    'a(',
    ')',
    '{',
    '}',
    '\n',
    '`',
    'export ',
    'with (a) {}',
    'if (a) ',
    'a.',
    'var a;',
    '/*',
    '} {',
    '} } function g() { {',
  );
  const verdicts = new Set();
  const holds = fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
    const isAccepted = compilesInV8(pieces.join(''), 'a.js');
    verdicts.add(isAccepted);
    if (isAccepted) parseJavaScript(pieces.join(''), 'a.js');
  });
  fc.assert(holds, runs(3000));
  expect(verdicts.size).toBe(2);
});
