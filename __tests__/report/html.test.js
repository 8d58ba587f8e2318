// What the page does in a browser is tested by scripts/test-html-report.js.
const { createHash } = require('node:crypto');
const { visibleLines } = require('../../src/report/escape');
const { structureOf, textsOf } = require('./dom');
const { forAllTexts } = require('./generators');
const { renderer } = require('./render');
const samples = require('./samples');

const { changedTest, file, largeReport, report, reportQuoting, site, smallReport, verification, verifiedReport } =
  samples;
const render = renderer('html');
const dataOf = (html) => JSON.parse(textsOf(html, 'script')[0]);

test('the page may run its own script and style, and load nothing', () => {
  const html = render(smallReport());
  const hash = (tag) => `'sha256-${createHash('sha256').update(textsOf(html, tag).at(-1)).digest('base64')}'`;
  expect(html).toContain(`content="default-src 'none'; script-src ${hash('script')}; style-src ${hash('style')}"`);
  expect(structureOf(html).filter((element) => /\b(src|href)\b/.test(element))).toEqual([]);
});

test('the summary and the verdict of --verify need no script', () => {
  const html = render(verifiedReport());
  expect(textsOf(html, 'h1')).toEqual(['66% of 3 sites can be rewritten, but 1 test changed its outcome']);
  expect(textsOf(html, 'b')[0]).toMatch(/^398 of 400 tests have the outcome they had/);
  expect(textsOf(html, 'li')).toEqual([
    'test/cart.js "cart adds an item": passed before, failed now. It leaves a rejection unhandled.',
    'Jest was installed in the sandbox only.',
    expect.stringContaining('"clock ticks" is flaky'),
  ]);
});

test('no text adds an element or an attribute, or is lost on its way to the script', () => {
  const expected = structureOf(render(reportQuoting('plain')));
  forAllTexts((text) => {
    const html = render(reportQuoting(`a${text}`));
    expect(structureOf(html)).toEqual(expected);
    expect(dataOf(html).strings).toContain(visibleLines(`a${text}`));
  });
});

test('thousands of changed outcomes are cut short, and leave room for the notes', () => {
  const changed = Array.from({ length: 3000 }, (_, n) => changedTest({ cause: `Cause ${n}.` }));
  const items = textsOf(render(report([], { verification: verification({ changed, notes: ['A note.'] }) })), 'li');
  expect(items.slice(500)).toEqual(['And 2,500 more causes: see --format json.', 'A note.']);
});

test('a huge site is cut short', () => {
  const html = render(report([file('a.js', { sites: [site('exact', 1, { before: 'x'.repeat(1e6) })] })]));
  expect(dataOf(html).strings).toContain(`${'x'.repeat(3999)}…`);
});

test('50,000 sites are all in the data, in under 10 MB', () => {
  const html = render(largeReport(50_000));
  const { cells, fields } = JSON.parse(/id="data">(.*)<\/script>/.exec(html)[1]);
  expect(cells.length / fields.length).toBe(50_000 + 500 + 200);
  expect(Buffer.byteLength(html)).toBeLessThan(10_000_000);
});
