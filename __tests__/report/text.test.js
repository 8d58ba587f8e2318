const { stripVTControlCharacters } = require('node:util');
const { applyPatch, createPatch } = require('diff');
const { anyReport, forAll } = require('./generators');
const { renderer } = require('./render');
const samples = require('./samples');

const { changedTest, file, largeReport, report, site, smallReport, verification } = samples;
const render = renderer('text');
const rows = (output) => output.trimEnd().split('\n');

describe('the summary', () => {
  test('gives counts, places with their reasons, and what to do next', () => {
    expect(render(smallReport())).toMatchInlineSnapshot(`
     "Would change 2 files; nothing was written. 1 file could not be migrated.
     6 sites, 83% rewritten:
       2 exact  same verdict on every value
       3 near   same verdict, except on named edges
       1 kept   left working on the old library
     Mocha's API: 1 use rewritten.

     May weaken: 3 near sites could pass on a value that failed before
       2 nan-zero       The old library compared with ===, Jest with Object.is: they differ on NaN, and on 0 against -0.
                        test/cart.js:5  test/cart.js:6
       1 prototype      The libraries differ on an instance against a literal, on inherited, non-enumerable or symbol keys,
                        on frozen objects and on boxed primitives.
                        test/cart.js:12
       1 undefined-key  One library counts a key whose value is undefined, or a hole in an array, and the other does not.
                        test/cart.js:12

     Kept
       lib/user.test.js:8
         What \`empty\` means depends on the type of the subject. Run with \`--verify\` to learn it.

     Findings
       lib/user.test.js:20
         dead-assertion: No matcher follows \`expect(a === b)\`.

     Failed
       lib/broken.js:4:9  Unexpected token

     Skipped
       lib/old.js  It has the comment migrate-expect-ignore-file.

     Next
       - Run again without \`--dry-run\` to write the changes.
       - Install Jest: \`npm install --save-dev jest\`.
       - \`migrate-expect explain nan-zero\` shows an edge. \`--verify\` checks near sites on real values.
     "
    `);
  });

  test('says so when there is nothing to do', () => {
    expect(render(report([]))).toBe('Nothing to migrate.\n');
  });

  test('advises by the kind of run', () => {
    expect(render(smallReport(), { command: 'check' })).toContain('Run again without `--check`');
    const written = render(smallReport({ written: true }));
    expect(written).toMatch(/^Changed 2 files\./);
    expect(written).toContain('Review the changes');
    expect(written).not.toContain('Run again');
  });

  test('shows 100% only when nothing is kept', () => {
    const sites = [site('kept', 1), ...Array.from({ length: 999 }, () => site('exact', 2))];
    expect(render(report([file('a.js', { sites })]))).toContain('1,000 sites, 99% rewritten');
  });

  test.each([
    [120, undefined],
    [120, 0],
    [120, 300],
    [100, 100],
    [80, 80],
  ])('of 50,000 sites fits 44 rows of %i columns when the terminal gives %s', (width, columns) => {
    const output = render(largeReport(50_000), { columns });
    expect(rows(output).length).toBeLessThanOrEqual(44);
    expect(rows(output).filter((row) => row.length > width)).toEqual([]);
    expect(output).toContain('and 2,495 more sites');
    expect(output).toContain('--format html');
  });

  test('suggests the extended matchers where they gain much, and the user has not chosen', () => {
    const gaining = (count, ...others) =>
      report([file('a.js', { sites: [...Array.from({ length: count }, () => site('kept', 1)), ...others] })]);
    const hint = '`--matchers extended` would make up to 10 more sites read plainly, with jest-extended.';
    expect(render(gaining(10))).toContain(hint);
    expect(render(gaining(9))).not.toContain('--matchers');
    expect(render(gaining(10), { matchers: 'plain' })).not.toContain('--matchers');
    expect(render(gaining(10, site('exact', 2, { after: 'expect(a).toBeNil()' })))).not.toContain('--matchers');
  });

  test('keeps a command whole and on one row', () => {
    const command = `\`npm uninstall ${'chai-plugin '.repeat(40)}chai\``;
    expect(render(smallReport({ nextSteps: [`Run ${command} now.`] }), { columns: 60 })).toContain(command);
  });

  test('spells out the control characters of a file name', () => {
    expect(render(report([file('a\n\u001b[2J.js', { sites: [site('kept', 4)] })]))).toContain('a\\n\\u001b[2J.js:4');
  });

  test('has the same words with and without colour', () => {
    forAll(anyReport, (value) => {
      // A line that starts with a colour code is no log command, and so need not be defused.
      const words = (color) => stripVTControlCharacters(render(value, { color })).replaceAll('\\u003a', ':');
      expect(words(true)).toBe(words(false));
    });
  });
});

describe('a diff', () => {
  const withDiff = (before, after) => report([file('a.js', { diff: createPatch('a.js', before, after) })]);

  test('is coloured by line, also where a line looks like a header', () => {
    const output = render(withDiff('same\n-- old\n', 'same\n++ new\n'), { color: true });
    expect(output).toContain('\u001b[1m--- a.js\u001b[22m\n');
    expect(output).toContain('\u001b[36m@@ -1,2 +1,2 @@\u001b[39m\n same\n');
    expect(output).toContain('\u001b[31m--- old\u001b[39m\n\u001b[32m+++ new\u001b[39m\n');
  });

  test.each([
    ['tabs and emoji', '\tone 😀\n\ttwo\n'],
    ['CRLF', 'one\r\ntwo\r\n'],
    ['no final newline', 'one\ntwo'],
  ])('comes before the summary, and still applies with %s', (_, before) => {
    const after = before.replace('two', '2');
    const [patch] = render(withDiff(before, after)).split('\nWould change 1 file');
    expect(applyPatch(before, patch)).toBe(after);
  });
});

describe('under --verify', () => {
  const CHECKED = '1,250 sites were checked on the values that really reach them';

  test.each([
    [{}, 0, `All 400 tests have the outcome they had, ${CHECKED}, and none was kept.`],
    [
      { uncheckedSites: 12 },
      3,
      `All 400 tests have the outcome they had, ${CHECKED}, 12 never ran and went unchecked, and 3 were kept, for the reasons above.`,
    ],
    [
      { tests: 1, same: 1, checkedSites: 1 },
      1,
      'The one test has the outcome it had, 1 site was checked on the values that really reach it, and 1 was kept, for the reason above.',
    ],
    [{ same: 399 }, 0, `399 of 400 tests have the outcome they had, ${CHECKED}, and none was kept.`],
    [{ flaky: ['a'] }, 0, `400 of 400 tests have the outcome they had (1 flaky), ${CHECKED}, and none was kept.`],
    [{ tests: 0, same: 0 }, 0, `No test was compared, ${CHECKED}, and none was kept.`],
  ])('the report ends with the verdict: %j, %i kept', (fields, kept, sentence) => {
    const sites = Array.from({ length: kept }, () => site('kept', 1));
    const output = render(report([file('a.js', { sites })], { verification: verification(fields) }));
    expect(rows(output.split('\n\n').at(-1)).join(' ')).toBe(sentence);
  });

  test('it names changed and flaky tests and unchecked sites, and does not advise --verify', () => {
    const output = render(samples.verifiedReport());
    expect(output).toContain('test/cart.js  "cart adds an item": passed before, failed now. It leaves a rejection');
    expect(output).toContain('test/cart.js:6\n    Never ran');
    expect(output).toContain('"clock ticks" is flaky');
    expect(output).toContain('Jest was installed in the sandbox only.');
    expect(output).toContain('398 of 400 tests have the outcome they had (1 changed, 1 flaky)');
    expect(output).not.toContain('`--verify` checks');
  });

  test('ten causes are named however full the screen is', () => {
    const changed = Array.from({ length: 25 }, (_, n) => changedTest({ file: undefined, cause: `Cause ${n}.` }));
    const output = render({ ...largeReport(1000), verification: verification({ changed }) });
    expect(output.match(/cart adds an item/g)).toHaveLength(10);
    expect(output).toContain('and 15 more tests');
  });
});
