// The processor time and peak memory of a suite with and without probes. Run it after a build:
//   node __tests__/verify/overhead.js [pattern]
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { planSources } = require('../../dist/project/plan');
const { scopeOf } = require('../../dist/project/files/scope');
const { SiteIndex } = require('../../dist/verify/probes/site-index');
const { Sandbox } = require('../../dist/verify/sandbox');
const { SandboxedSuite } = require('../../dist/verify/sandboxed-suite');

const CHAI = "const { expect } = require('chai');";
const LEGACY = "const expect = require('expect-legacy');";
const loop = (preamble, times, code) =>
  `${preamble}\nit('loops', () => { for (let i = 0; i < ${times}; i += 1) ${code}; });`;
const once = (_, i) => `it('${i}', () => { const row = { id: ${i} }; expect(row).to.eql({ id: ${i} }); });`;

const SUITES = {
  '5,000 sites, once each': [CHAI, ...Array.from({ length: 5000 }, once)].join('\n'),
  'expect@1 toBe, 100,000 times': loop(LEGACY, 1e5, 'expect(i).toBe(i)'),
  'expect@1 toBe, 1,000,000 times': loop(LEGACY, 1e6, 'expect(i).toBe(i)'),
  'expect@1 toBe, 10,000,000 times': loop(LEGACY, 1e7, 'expect(i).toBe(i)'),
  'expect@1 toEqual of numbers, 1,000,000 times': loop(LEGACY, 1e6, 'expect(i).toEqual(i)'),
  'expect@1 toEqual of objects, 10,000 times': loop(LEGACY, 1e4, 'expect({ i, a: [i] }).toEqual({ i, a: [i] })'),
  'chai equal, 1,000,000 times': loop(CHAI, 1e6, 'expect(i).to.equal(i)'),
  'chai eql of objects, 1,000,000 times': loop(CHAI, 1e6, 'expect({ i, a: [i] }).to.eql({ i, a: [i] })'),
  'chai throw, 100,000 times': loop(CHAI, 1e5, "expect(() => { throw new Error('a'); }).to.throw('a')"),
};
const REPORT = "process.on('exit', () => console.log('usage', JSON.stringify(process.resourceUsage())));";

async function timed(start) {
  const { tail, records } = await start();
  if (!records.tests.every(({ outcome }) => outcome === 'passed')) throw new Error(tail);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(/usage (.*)/.exec(tail)[1]);
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: Math.round(maxRSS / 1024) };
}

async function measure(text) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'migrate-expect-overhead-'));
  const manifest = { scripts: { test: 'mocha --timeout 0 --reporter min test.js' } };
  fs.writeFileSync(path.join(root, 'package.json'), JSON.stringify(manifest));
  fs.writeFileSync(path.join(root, 'test.js'), `${text}\n${REPORT}\n`);
  fs.symlinkSync(path.resolve(__dirname, '../../node_modules'), path.join(root, 'node_modules'));
  const scope = scopeOf({ cwd: root });
  const sandbox = new Sandbox(scope);
  try {
    const siteIndex = new SiteIndex();
    await planSources(scope, {}, siteIndex.review);
    siteIndex.close();
    const suite = new SandboxedSuite(sandbox, scope, {});
    return [await timed(() => suite.plain()), await timed(() => suite.probed(siteIndex))];
  } finally {
    sandbox.remove();
    fs.rmSync(root, { recursive: true });
  }
}

async function main() {
  for (const [name, text] of Object.entries(SUITES).filter(([each]) => RegExp(process.argv[2] ?? '').test(each))) {
    const [plain, probed] = await measure(text);
    const times = [plain.seconds, probed.seconds, 2 * plain.seconds + 2].map((seconds) => `${seconds.toFixed(1)} s`);
    console.log(`| ${[name, ...times, `${plain.megabytes} MB`, `${probed.megabytes} MB`].join(' | ')} |`);
  }
}

main();
