const { migrateSource } = require('../../src');

const WAITS = 'await load(); expect(a).to.equal(1);';

test.each([
  [WAITS, "it('a', () => { check(); });", [3]],
  [WAITS, "it('a', async () => { await check(); });", []],
  [WAITS, "it('a', () => check());", []],
  [WAITS, "it('a', (done) => { check(done); });", []],
  ['await load();', "it('a', () => { check(); expect(a).to.equal(1); });", []],
])('a helper that does `%s`, in %s, is reported at the lines %j', (body, test, lines) => {
  const { findings } = migrateSource(
    `const { expect } = require('chai');\nasync function check() { ${body} }\n${test}\n`,
  );
  expect(findings.map(({ code, line }) => [code, line])).toEqual(lines.map((line) => ['floating-assertion', line]));
});
