// Mocha 8.2 and later let a rejection go unhandled. The same tests must pass on real Jest.
const { manifest, plan, spec } = require('../../../project/setup/project');
const { Project } = require('../../../support/project');

const PAUSE = 'await new Promise((resolve) => setTimeout(resolve, 5));';
const LONE = "Promise.reject(new Error('lost'));";
const LATE = `const result = fail();\n${PAUSE}\nawait assert.rejects(result);`;
const CLOCKED = 'failLater();\nawait clock.runAllAsync();';
const SOURCE = `exports.fail = async () => { throw new Error('now'); };
exports.failLater = () => new Promise((_, reject) => setTimeout(() => reject(new Error('later')), 1));
`;

test('rejections fail no test, and errors do', () => {
  const tests = `const assert = require('assert');
const { fail, failLater } = require('../src/a');
it('passes: lone', async () => { ${LONE} ${PAUSE} });
it('passes: late', async () => {\n${LATE}\n});
it('passes: never handled', async () => { failLater(); ${PAUSE} });
it('fails: awaited', () => fail());
it('fails: thrown in a timer', (done) => { setTimeout(() => { throw new Error('thrown'); }); });
`;
  const project = new Project(
    {
      'package.json': manifest('mocha'),
      'src/a.js': SOURCE,
      'test/a.js': tests,
      'test/b.js': tests.replaceAll(': ', ': again '),
    },
    { mocha: 'mocha', jest: 'jest' },
  );
  const before = project.mocha();
  const stated = Object.keys(before).map((title) => [title, title.startsWith('fails') ? 'failed' : 'passed']);
  expect(stated).toHaveLength(10);
  expect(before).toEqual(Object.fromEntries(stated));
  project.migrate();
  expect(project.jest()).toEqual(before);
}, 60_000);

const planOf = (body, mocha = '^10.0.0') =>
  plan({
    'package.json': manifest('mocha', { devDependencies: { mocha } }),
    'src/a.js': SOURCE,
    'test/a.js': `require('../src/a');\n${spec('a').replace('() => {  }', `async () => {\n${body}\n}`)}`,
  });

test.each([
  [LONE, true],
  [LATE, true],
  [CLOCKED, true],
  ['const result = fail();\nawait assert.rejects(result);', false],
  [`const act = async () => {\n${PAUSE}\n};\nawait assert.rejects(act);`, false],
  ['await assert.rejects(failLater());', false],
])('%j needs the repair: %s', (body, isNeeded) => {
  const { written, codes } = planOf(body);
  expect('jest.rejections.cjs' in written).toBe(isNeeded);
  expect(codes).toEqual([]);
});

test('where Mocha left it to Node, a lone rejection is announced', () => {
  expect(planOf(LONE, '^6.0.0').findings).toMatchObject([{ code: 'setup-sandbox', line: 4 }]);
});
