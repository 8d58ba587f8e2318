// The real Vitest's `expect`, `chai` and spies, put together as its runner does, in the realm of the test that asks.
const fs = require('node:fs');
const path = require('node:path');
const { transformSync } = require('@swc/core');

// Vitest keeps its matchers under the same global symbol as Jest, so it gets a global object of its own.
const ownGlobal = Object.create(globalThis);
const loaded = new Map();

/** Its packages are ES modules, which Jest does not load. */
function load(specifier, from = __dirname) {
  const file = require.resolve(specifier, { paths: [from] });
  if (!path.isAbsolute(file)) return require(specifier);
  if (!loaded.has(file)) {
    const options = { jsc: { target: 'es2022' }, module: { type: 'commonjs' }, swcrc: false };
    const { code } = transformSync(fs.readFileSync(file, 'utf8'), options);
    loaded.set(file, {});
    const run = new Function('exports', 'require', 'globalThis', code);
    run(loaded.get(file), (name) => load(name, path.dirname(file)), ownGlobal);
  }
  return loaded.get(file);
}

const plugins = load('@vitest/expect');
const spies = load('@vitest/spy');
const chai = load('chai', path.dirname(require.resolve('@vitest/expect')));
for (const name of ['JestExtend', 'JestChaiExpect', 'ChaiStyleAssertions', 'JestAsymmetricMatchers'])
  chai.use(plugins[name]);

const expect = Object.assign((value, message) => chai.expect(value, message), chai.expect);
ownGlobal[plugins.GLOBAL_EXPECT] = expect;
plugins.setState({}, expect);
expect.assert = chai.assert;
expect.extend = (matchers) => chai.expect.extend(expect, matchers);
expect.extend(plugins.customMatchers);

let runningTest;
expect.soft = (value, message) => expect(value, message).withTest(runningTest).withContext({ soft: true });

/** Runs a function as a test's body, which a soft assertion fails too. */
async function asTest(body) {
  const test = (runningTest = {});
  await body();
  await Promise.all(test.promises ?? []);
  if (test.result) throw test.result.errors[0];
}

module.exports = { expect, chai, assert: chai.assert, vi: spies, asTest };
