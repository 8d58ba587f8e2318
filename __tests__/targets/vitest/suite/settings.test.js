// Limits and retries, set anywhere in generated suites, must reach the tests that they reached in Mocha.
const fc = require('fast-check');
const { runOnVitest } = require('./on-vitest');

const setting = fc.record({
  name: fc.constantFrom('timeout', 'retries'),
  value: fc.integer({ min: 0, max: 3 }),
  condition: fc.constantFrom('', '', '', 'if (yes) ', 'if (no) '),
});
const test = fc.record({ settings: fc.array(setting, { maxLength: 1 }) });
const suiteOf = (depth) =>
  fc.record({ items: fc.array(fc.oneof(setting, test, ...(depth > 0 ? [suiteOf(depth - 1)] : [])), { maxLength: 5 }) });

function print(item, next) {
  if (item.name) return `${item.condition}this.${item.name}(${item.value * (item.name === 'timeout' ? 5000 : 1)});`;
  const id = next();
  const lines = (item.items ?? item.settings).map((each) => print(each, next)).join('\n');
  return item.items
    ? `describe('${id}', function () {\n${lines}\n});`
    : `it('${id}', function () {\n${lines}\nnote(${id});\n});`;
}

// Each attempt notes the limit that it has, and fails so as to be retried.
const HEAD = `
const yes = true;
const no = false;
const log = [];
let limit;
const note = (id) => { log.push([id, limit()]); throw new Error(); };
const isMocha = !process.env.VITEST;
globalThis['before' + 'Each'](function (...args) {
  const test = isMocha ? this['current' + 'Test'] : args[0].task;
  limit = () => (isMocha ? test.timeout() : test.timeout);
});
globalThis[isMocha ? 'after' : 'afterAll'](() => require('fs').writeFileSync(isMocha ? 'before' : 'after', JSON.stringify(log)));`;

it('each test has the same limit, and gets as many attempts', () => {
  let count = 0;
  const suites = fc.sample(suiteOf(2), { seed: 1, numRuns: 80 }).map((suite) => print(suite, () => (count += 1)));
  const text = `\n${HEAD}\ndescribe(NAME, () => {\n${suites.join('\n')}\n});`;
  const { project, findings } = runOnVitest({ text })('text');
  const [before, after] = ['before', 'after'].map((name) => JSON.parse(project.read(name)).sort(([a], [b]) => a - b));
  expect(new Set(before.map(([, limit]) => limit)).size).toBe(5);
  expect(findings.filter(({ code }) => code !== 'mocha-order')).toEqual([]);
  expect(after).toEqual(before);
}, 120_000);
