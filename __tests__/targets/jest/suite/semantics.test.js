// The writer knows an old runner only by what its reader says.
const { analyse } = require('../../../../src/engine/analyse');
const { mocha } = require('../../../../src/runners/mocha');
const { SourceFile } = require('../../../../src/syntax/source-file');

/** What is said of a text for a runner that has Mocha's syntax, but another name and these semantics. */
function reportOn(text, semantics = {}) {
  function read(context, toolNames) {
    const suites = mocha.suiteReader().read(context, toolNames);
    return { ...suites, runner: { ...suites.runner, title: 'Other', ...semantics } };
  }
  const runner = { ...mocha, name: 'other', suiteReader: () => ({ read }) };
  const [{ sites, findings }] = analyse(new SourceFile('test/a.js', text), [runner], {}, {}).results;
  return [
    ...sites.map(({ kind, rule, reason }) => `${kind} ${rule} ${reason ?? ''}`),
    ...findings.map(({ code, message }) => `${code} ${message}`),
  ].join('\n');
}

it("builds rule ids, codes and messages from the runner's name and title", () => {
  const report = reportOn(`before(start); it('a', () => { it('b', f); });`);
  expect(report).toMatch(/^edit other\/name/m);
  expect(report).toMatch(/^other-never-ran Other never ran this/m);
  expect(report).toMatch(/^other-root-hook Other ran this hook/m);
  expect(report).not.toMatch(/mocha/i);
});

it.each([
  [{ ignoresResults: false }, 'edit other/return', `it('a', () => 1);`],
  [{ refusesDoneWithPromise: false }, 'kept other/done', `it('a', (done) => run().then(done));`],
  [
    { runsOwnTestsFirst: false },
    'other-order',
    `let id; describe('a', () => { it('b', () => use(id)); }); it('c', () => { id = 1; });`,
  ],
  [
    { defaultTimeLimit: 10_000 },
    'its limit now holds for the whole file',
    `describe('a', function () { this.timeout(9000); behavesLikeAStore(); }); describe('b', f);`,
  ],
])('with %j there is no "%s"', (semantics, words, text) => {
  expect(reportOn(text)).toContain(words);
  expect(reportOn(text, semantics)).not.toContain(words);
});
