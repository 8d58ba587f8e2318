// Each case runs on real Mocha with the real mocker, and its rewrite on real Jest. A title states the verdict.
const { Project } = require('../../support/project');
const { CASES, HELPERS, SOURCES } = require('./cases');

const PACKAGES = ['proxyquire', 'mockery', 'mock-require', 'import-fresh', 'rewire', 'mocha'];

const pathOf = (name) => `test/${name}.js`;

/** Under Mocha the files share modules, so each case has sources of its own. */
function filesOf(name) {
  const { head, body } = CASES[name];
  const text = `const assert = require('assert');\n${head}\n\ndescribe('${name}:', () => {${body}\n});\n`;
  const sources = Object.entries(SOURCES).map(([file, source]) => [`src/${name}/${file}`, source]);
  return [[pathOf(name), text.replaceAll('SRC', `../src/${name}`)], ...sources];
}

// Nothing is written inline where a helper mocks modules too, so those cases are a project of their own.
describe.each([
  ['in test files', Object.keys(CASES).filter((name) => name !== 'helper'), {}, [], ['rewire']],
  ['in helpers', ['helper'], HELPERS, ['--require', 'test/support/setup.js'], []],
])('%s', (_, names, helpers, flags, staying) => {
  let project, before, after, report;

  beforeAll(() => {
    const manifest = {
      scripts: { test: ['mocha', ...flags].join(' ') },
      devDependencies: Object.fromEntries(PACKAGES.map((name) => [name, '*'])),
    };
    project = new Project(
      { 'package.json': manifest, ...helpers, ...Object.fromEntries(names.flatMap(filesOf)) },
      Object.fromEntries(PACKAGES.map((name) => [name, name])),
    );
    before = project.mocha(...flags);
    report = project.migrate();
    after = project.jest();
  }, 120_000);

  test.each(names)('%s', (name) => {
    const own = (outcomes) => Object.entries(outcomes).filter(([title]) => title.startsWith(`${name}:`));
    const stated = own(before).map(([title]) => [title, /: fails\b/.test(title) ? 'failed' : 'passed']);
    expect(stated).toHaveLength(CASES[name].body.match(/\bit\(/g).length);
    expect(own(before)).toEqual(stated);
    expect(Object.fromEntries(own(after))).toEqual(Object.fromEntries(stated));

    const { sites = [], findings = [] } = report.files.find(({ path }) => path === pathOf(name)) ?? {};
    expect(sites.filter(({ grade }) => grade === 'kept')).toEqual([]);
    expect(findings.map(({ code }) => code)).toEqual(CASES[name].findings ?? []);
    expect(/\bjest\.(setMock|resetModules)/.test(project.read(pathOf(name)))).toBe(!!CASES[name].isInline);
  });

  test('the packages that nothing loads any more go', () => {
    const declared = Object.keys(JSON.parse(project.read('package.json')).devDependencies);
    expect(declared.filter((name) => PACKAGES.includes(name))).toEqual(staying);
  });

  test('a second run changes nothing', () => {
    expect(project.migrate().files.filter(({ status }) => status !== 'unchanged')).toEqual([]);
  });
});
