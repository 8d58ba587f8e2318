const { marked } = require('marked');
const { oneLine, visible } = require('../../src/report/escape');
const { structureOf, textsOf } = require('./dom');
const { forAllTexts } = require('./generators');
const { renderer } = require('./render');
const samples = require('./samples');

const { changedTest, file, finding, largeReport, report, reportQuoting, site, smallReport, verification } = samples;
const render = renderer('markdown');
const toHtml = (value, options) => marked.parse(render(value, options), { gfm: true });

test('it gives progress, each list and the folders', () => {
  const html = toHtml(smallReport(), { pathPrefix: 'app' });
  expect(textsOf(html, 'h3')).toEqual([
    'Failed',
    expect.stringMatching(/^May weaken: 3 near sites/),
    'Findings',
    'Kept',
    'By folder',
    'Skipped',
    'Next',
  ]);
  expect(textsOf(html, 'p')).toContain('83% of 6 sites rewritten.');
  expect(textsOf(html, 'li')).toEqual(
    expect.arrayContaining([
      'app/lib/broken.js:4:9: Unexpected token',
      'app/lib/user.test.js:8 expect(x).to.be.empty',
      'app/test/cart.js:5 expect(cart.total).to.equal(price) → expect(cart.total).toBe(price)',
    ]),
  );
  expect(textsOf(html, 'td').slice(-10).join(' ')).toBe('app/lib 1 0 1 50% app/test 1 3 0 100%');
});

test('it opens with the verdict of --verify, and lists what the run found', () => {
  const html = toHtml(samples.verifiedReport());
  expect(textsOf(html, 'strong')[0]).toMatch(/^398 of 400 tests .* 1 was kept, for the reason below\.$/);
  expect(textsOf(html, 'li')).toEqual(
    expect.arrayContaining([
      'test/cart.js: "cart adds an item": passed before, failed now. It leaves a rejection unhandled.',
      expect.stringMatching(/^Never ran.*test\/cart.js:6/s),
      'Jest was installed in the sandbox only.',
      expect.stringContaining('"clock ticks" is flaky'),
    ]),
  );
});

test('no text adds a link, a heading, a cell or any other element', () => {
  const expected = structureOf(toHtml(reportQuoting('plain')));
  forAllTexts((text) => {
    // A slash would move the file to another folder.
    const value = reportQuoting(text);
    value.files[0].path = `a${text.replaceAll('/', '')}/a.js`;
    expect(structureOf(toHtml(value))).toEqual(expected);
  });
});

test('a file name and source text read as they were', () => {
  forAllTexts((text) => {
    const path = `a${text.replaceAll('/', '').slice(0, 30)}.js`;
    const before = text.slice(0, 60);
    const html = toHtml(report([file(path, { sites: [site('kept', 1, { before, reason: 'Why.' })] })]));
    expect(textsOf(html, 'code').slice(0, 2)).toEqual([`${visible(path)}:1`, oneLine(before, 120)]);
  });
});

test('a mention, a reference or an address in a sentence is code, and so notifies nobody', () => {
  const words = ['@someone', '@scope/name', '#12', 'owner/repo#3', 'me@example.invalid', 'https://example.invalid/x'];
  expect(textsOf(toHtml(report([], { nextSteps: [`See ${words.join(', ')}.`] })), 'code')).toEqual(words);
});

test.each(['x', '`|', '😀'])('it fits a pull request comment with every list overfull of %s', (piece) => {
  const texts = Array.from({ length: 300 }, (_, index) => `${index} ${piece.repeat(index)}`);
  const files = texts.flatMap((text, index) => [
    file(`${text}/a.js`, {
      sites: [site('near', 1, { before: text }), site('kept', 2, { reason: text, unchecked: true })],
      findings: [finding(3, text)],
    }),
    file(`${text}.js`, { status: index % 2 ? 'failed' : 'skipped', reason: text }),
  ]);
  const changed = texts.map((text) => changedTest({ cause: text }));
  const fields = { nextSteps: texts, verification: verification({ changed, flaky: texts, notes: texts }) };
  const output = render(report([...largeReport(5000).files, ...files], fields));
  expect(output.match(/^### /gm)).toHaveLength(9);
  expect(output).toMatch(/^And \d+ more\.$/m);
  expect(Buffer.byteLength(output)).toBeLessThan(65_536);
});
