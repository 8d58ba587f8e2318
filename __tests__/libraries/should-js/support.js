// Runs the forms on one installed version of should.js.
const { expectSameVerdicts } = require('../../support/verdicts');
const { formsFor } = require('./forms');

const PREAMBLE = "const should = require('should');";

/** The options with which the harness migrates for that package, and runs on it. */
function installed(name) {
  const version = require(`${name}/package.json`).version.split('.').map(Number);
  return { modules: { should: require(name) }, versions: { should: version } };
}

function testVersion(name) {
  const options = installed(name);
  // Jest's sandbox takes this class from Node, so it would lack the getter that it has in a plain process.
  beforeAll(() => options.modules.should.extend('should', Uint8Array.prototype));
  afterAll(() => delete Uint8Array.prototype.should);
  for (const { kinds, code, isKept } of formsFor(options.versions.should[0])) {
    test(code, async () => {
      const { sites, code: output } = await expectSameVerdicts(PREAMBLE, kinds, code, options);
      expect(sites.length).toBeGreaterThan(0);
      expect(sites.flatMap((site) => site.reason ?? []).length > 0).toBe(isKept);
      expect(/should\b(?! not)/.test(output)).toBe(isKept);
    });
  }
}

module.exports = { PREAMBLE, installed, testVersion };
