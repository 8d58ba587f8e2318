// Tests the HTML report in the Chromium on PATH. Run `npm run build` first.
//   node scripts/test-html-report.js
//   node scripts/test-html-report.js --screenshot report.html [--output docs/images/report.png] [--grade near] [--dark]
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { parseArgs } = require('node:util');
const { chromium } = require('playwright-core');
const {
  AWKWARD_TEXTS,
  OPTIONS,
  file,
  largeReport,
  report,
  reportQuoting,
  site,
  smallReport,
  verifiedReport,
} = require('../__tests__/report/samples');

const VIEWPORT = { width: 1360, height: 860 };
// Without these, Chromium calls home at every start.
const OFFLINE_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND',
];

const shown = (page) => page.locator('#shown').textContent();
const places = (page) => page.locator('#list .place').allTextContents();
const toggle = (page, filter, value) => page.click(`[data-filter="${filter}"][data-value="${value}"]`);

/** Each gets a function that opens a report and gives its page. */
const TESTS = {
  async 'shows progress, and each site before and after'(open) {
    const page = await open(smallReport());
    assert.equal(await page.textContent('h1'), '83% of 6 sites can be rewritten');
    const badges = await page.locator('.badge').allTextContents();
    assert.equal(badges.join(' '), 'failed may weaken may weaken may weaken finding kept exact exact exact skipped');
    const entry = page.locator('article', { hasText: 'test/cart.js:12' });
    assert.equal(await entry.locator('.before').textContent(), 'expect(order).to.deep.equal({\n  id: 7,\n})');
    assert.equal(await entry.locator('.after').textContent(), 'expect(order).toEqual({\n  id: 7,\n})');
    assert.deepEqual(await entry.locator('mark').allTextContents(), ['to.deep.equal', 'toEqual']);
    assert.match(await page.locator('article', { hasText: 'user.test.js:8' }).textContent(), /type of the subject/);
    assert.match(await page.textContent('[data-filter="edge"][data-value="nan-zero"]'), /2 sites.*Object\.is/);
    assert.match(await page.textContent('[data-filter="folder"][data-value="0"]'), /^lib50% of 2/);
  },

  async 'filters by grade, edge, rule, path and folder'(open) {
    const page = await open(smallReport());
    const cases = [
      [() => toggle(page, 'kind', 'exact'), ['lib/user.test.js:3', 'test/cart.js:18']],
      [() => toggle(page, 'kind', 'runner'), ['lib/user.test.js:2']],
      [() => page.selectOption('#edge', 'undefined-key'), ['test/cart.js:12']],
      [() => toggle(page, 'edge', 'nan-zero'), ['test/cart.js:5', 'test/cart.js:6']],
      [() => page.selectOption('#rule', 'dead-assertion'), ['lib/user.test.js:20']],
      [() => page.fill('#path', 'BROKEN'), ['lib/broken.js:4']],
      [() => toggle(page, 'folder', 1).then(() => toggle(page, 'kind', 'exact')), ['test/cart.js:18']],
      [() => page.fill('#path', 'nowhere'), []],
    ];
    for (const [act, expected] of cases) {
      await act();
      assert.deepEqual(await places(page), expected);
      await page.click('#clear');
      assert.equal(await shown(page), '1–10 of 10');
    }
  },

  async 'tells the sites that fail or may weaken from the rest'(open) {
    const sites = [site('stricter', 1), site('near', 2), site('kept', 3), site('kept', 4, { failsWhenReached: true })];
    const page = await open(report([file('a.js', { sites })]));
    assert.deepEqual(await places(page), ['a.js:4', 'a.js:2', 'a.js:3', 'a.js:1']);
    for (const [index, kind] of ['near', 'weaker', 'kept', 'fails'].entries()) {
      await toggle(page, 'kind', kind);
      assert.deepEqual(await places(page), [`a.js:${index + 1}`]);
    }
  },

  async 'shows what --verify found, and filters the unchecked sites'(open) {
    const page = await open(verifiedReport());
    assert.match(await page.textContent('.verdict.failed b'), /^398 of 400 tests have the outcome they had/);
    assert.match(await page.locator('.verdict li').first().textContent(), /cart adds an item.*rejection unhandled/);
    await toggle(page, 'unchecked', 'yes');
    assert.deepEqual(await places(page), ['test/cart.js:6']);
  },

  async 'shows the diff of a file that changes at no site'(open) {
    const hunk = '@@ -1 +1 @@\n-"test": "mocha"\n+"test": "jest"';
    const manifest = file('package.json', { diff: `--- a/package.json\n+++ b/package.json\n${hunk}\n` });
    const page = await open(report([...smallReport().files, manifest]));
    await toggle(page, 'kind', 'changed');
    assert.deepEqual(await places(page), ['package.json']);
    assert.equal(await page.textContent('#list pre'), hunk);
  },

  async 'fits a narrow window'(open) {
    const page = await open(reportQuoting('long'.repeat(100)));
    await page.setViewportSize({ width: 400, height: 800 });
    assert.equal(await page.locator('html').evaluate((root) => root.scrollWidth - root.clientWidth), 0);
  },

  async 'opens when there is nothing to report'(open) {
    assert.equal(await shown(await open(report([]))), 'Nothing matches');
  },

  async 'shows source text and file names as text'(open) {
    const text = AWKWARD_TEXTS.join(' ');
    const page = await open(reportQuoting(text));
    assert.equal(await page.title(), 'migrate-expect report');
    assert.equal(await page.locator('script').count(), 2);
    assert.equal(await page.locator('img, a').count(), 0);
    for (const selector of ['.before', '.after', '.place', '.note', '.folders', 'aside li', '.verdict li']) {
      const content = await page.locator(selector).first().textContent();
      assert.ok(content.includes(AWKWARD_TEXTS[0].split('/')[0]), selector);
      if (selector !== '.folders') assert.ok(content.includes(AWKWARD_TEXTS[1]) && content.includes('\\u001b[2J'));
    }
  },

  async 'holds one page of 50,000 sites at a time'(open) {
    const page = await open(largeReport(50_000));
    assert.equal(await shown(page), '1–100 of 50,700');
    assert.ok((await page.locator('*').count()) < 3000);
    await toggle(page, 'kind', 'weaker');
    await page.click('#next');
    assert.equal(await shown(page), '101–200 of 27,500');
    await page.fill('#path', 'f499.');
    assert.equal(await shown(page), '1–55 of 55');
    assert.ok(await page.isDisabled('#next'));

    // Figures for the reader only: they vary too much between machines to be asserted.
    const [load, filter] = await page.locator('#clear').evaluate((button) => {
      const began = performance.now();
      button.click();
      button.getBoundingClientRect(); // Forces the layout.
      return [performance.getEntriesByType('navigation')[0].loadEventEnd, performance.now() - began].map(Math.round);
    });
    console.log(`     50,000 sites: loaded in ${load} ms, filtered in ${filter} ms`);
  },
};

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const found = names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  if (!found) throw new Error('No chromium on PATH. On Debian: apt-get install chromium');
  return found;
}

async function runTests(browser) {
  const { renderReport } = require('../dist/report');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'migrate-expect-html-'));
  const target = path.join(folder, 'report.html');
  const url = pathToFileURL(target).href;
  for (const [title, test] of Object.entries(TESTS)) {
    const page = await browser.newPage({ viewport: VIEWPORT, offline: true });
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => problems.push(message.text()));
    page.on('request', (request) => request.url() === url || problems.push(`Requested ${request.url()}`));
    try {
      await test(async (value) => {
        fs.writeFileSync(target, renderReport(value, 'html', OPTIONS));
        await page.goto(url);
        return page;
      });
      assert.deepEqual(problems, []);
      console.log(`ok   ${title}`);
    } catch (error) {
      console.log(`FAIL ${title}\n${[error.stack, ...problems].join('\n')}`);
      process.exitCode = 1;
    }
    await page.close();
  }
  fs.rmSync(folder, { recursive: true });
}

async function takeScreenshot(browser, { screenshot, output, grade, dark }) {
  const page = await browser.newPage({ viewport: VIEWPORT, offline: true, colorScheme: dark ? 'dark' : 'light' });
  await page.goto(pathToFileURL(screenshot).href);
  if (grade) await toggle(page, 'kind', grade);
  await page.screenshot({ path: output });
  console.log(`Wrote ${output}`);
}

async function main() {
  const { values } = parseArgs({
    options: {
      screenshot: { type: 'string' },
      output: { type: 'string', default: path.join(__dirname, '../docs/images/report.png') },
      grade: { type: 'string' },
      dark: { type: 'boolean' },
    },
  });
  const browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE_FLAGS });
  try {
    await (values.screenshot ? takeScreenshot(browser, values) : runTests(browser));
  } finally {
    await browser.close();
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
