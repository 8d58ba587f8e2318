// Which files of a Jasmine project move, and what becomes of its script, its config and its packages.
const { migrateText } = require('../../../src/engine/migrate-text');
const { JasmineProject } = require('./real-jasmine');

const spec = (title, body) => `it('${title}', () => {\n  ${body};\n});\n`;
const PLAIN = spec('passes: moves', 'expect(2).toBeEven()');
const UNMOVABLE = spec('passes: stays', "expect(jasmine.createSpy('a').and.identity).toBe('a'); expect(2).toBeEven()");
const HELPER = `const { isEven } = require('../support/numbers');
beforeEach(() => {
  jasmine.addMatchers({ toBeEven: () => ({ compare: (n) => ({ pass: isEven(n) }) }) });
});
`;
const WITH_HELPER = {
  'spec/helpers/even.js': HELPER,
  'spec/support/numbers.js': 'exports.isEven = (n) => n % 2 === 0;',
};
const changed = ({ files }) => files.filter(({ status }) => status === 'changed').map(({ path }) => path);

describe('a file that cannot move', () => {
  test.each(['jest', 'vitest'])(
    'stays whole, and the script runs Jasmine and then %s',
    (target) => {
      const project = new JasmineProject({ ...WITH_HELPER, 'spec/aSpec.js': PLAIN, 'spec/bSpec.js': UNMOVABLE });
      project.migrateTo(target);
      expect([project.read('spec/bSpec.js'), project.read('spec/helpers/even.js')]).toEqual([UNMOVABLE, HELPER]);
      expect(project.findings).toContain('spec/bSpec.js file-stays');
      expect(project.manifest.scripts.test).toMatch(RegExp(`^jasmine spec/bSpec.js && ${target}`));
      expect(project.manifest.devDependencies).toHaveProperty('jasmine');
      expect(project.newVerdicts(target)).toEqual({ 'passes: moves': 'passed' });
      expect(changed(project.migrateTo(target))).toEqual([]);
    },
    60_000,
  );

  test('keeps a helper that it loads, and the other tests that load that', () => {
    const project = new JasmineProject({
      'spec/make.js': 'module.exports = () => jasmine.createSpy();',
      'spec/aSpec.js': spec('a', "expect(require('./make')().and.identity).toBe('unknown')"),
      'spec/bSpec.js': spec('b', "expect(require('./make')()).not.toHaveBeenCalled()"),
      'spec/cSpec.js': spec('c', 'expect(true).toBeTrue()'),
    });
    expect(changed(project.migrateTo('jest'))).toEqual(['jest.config.js', 'package.json', 'spec/cSpec.js']);
    expect(project.manifest.scripts.test).toBe('jasmine spec/aSpec.js spec/bSpec.js && jest');
  });

  test('is also one that the run is told to ignore', () => {
    const project = new JasmineProject({ 'spec/aSpec.js': spec('a', 'fail()'), 'spec/bSpec.js': spec('b', 'fail()') });
    project.migrateTo('jest', '--ignore', 'bSpec.js');
    expect(project.manifest.scripts.test).toBe('jasmine spec/bSpec.js && jest');
  });

  test('moves in a later run, once its cause is gone', () => {
    const project = new JasmineProject({ ...WITH_HELPER, 'spec/aSpec.js': PLAIN, 'spec/bSpec.js': UNMOVABLE });
    project.migrateTo('jest');
    project.write('spec/bSpec.js', PLAIN);
    project.migrateTo('jest');
    expect(project.manifest.scripts.test).toBe('jest');
    expect(project.findings).toContain('jest.config.js setup-jest-config-lacks');
  });

  test('is run once by a script that calls another', () => {
    const fields = { scripts: { test: 'npm run unit', unit: 'jasmine' } };
    const project = new JasmineProject(
      { ...WITH_HELPER, 'spec/aSpec.js': PLAIN, 'spec/bSpec.js': UNMOVABLE },
      { fields },
    );
    project.migrateTo('jest');
    expect(project.manifest.scripts).toEqual({ test: 'npm run unit', unit: 'jasmine spec/bSpec.js && jest' });
  });

  test.each([
    ['npm run --silent unit', 'npm run --silent unit'],
    [
      'A=1 npm run unit -- --fail-fast',
      'A=1 npm run preunit && A=1 jasmine --fail-fast spec/bSpec.js && A=1 jest --config=jest.test.config.js && A=1 npm run postunit',
    ],
    [
      'npm run unit -- --fail-fast > log',
      '(npm run preunit && jasmine --fail-fast spec/bSpec.js && jest --config=jest.test.config.js && npm run postunit) > log',
    ],
  ])('keeps the pre and post scripts of `%s`', (test, after) => {
    const fields = { scripts: { test, preunit: 'node build', unit: 'jasmine', postunit: 'node clean' } };
    const project = new JasmineProject(
      { ...WITH_HELPER, 'spec/aSpec.js': PLAIN, 'spec/bSpec.js': UNMOVABLE },
      { fields },
    );
    project.migrateTo('jest');
    expect(project.manifest.scripts.test).toBe(after);
    expect(changed(project.migrateTo('jest'))).toEqual([]);
  });

  test('leaves the project as it is, if it is the only one', () => {
    expect(changed(new JasmineProject({ ...WITH_HELPER, 'spec/bSpec.js': UNMOVABLE }).migrateTo('jest'))).toEqual([]);
  });
});

describe('what the project does not mean to leave', () => {
  const SPYING = spec('a', 'expect(jasmine.createSpy()).toBeTruthy()');

  test('stays where npm test starts another runner', () => {
    const fields = { scripts: { test: 'mocha', e2e: 'jasmine' }, devDependencies: { mocha: '10.8.2' } };
    const project = new JasmineProject(
      { 'spec/aSpec.js': SPYING, 'test/a.js': "before(() => {}); it('a', () => {});" },
      { fields },
    );
    expect(changed(project.migrateTo('jest'))).toEqual(['jest.config.js', 'package.json', 'test/a.js']);
    expect(project.manifest.scripts).toEqual({ test: 'jest', e2e: 'jasmine' });
  });

  test('stays under Karma, unless a target is named', () => {
    const files = {
      'src/a.spec.js': SPYING,
      'karma.conf.js': "module.exports = (c) => c.set({ frameworks: ['jasmine'] });",
    };
    const fields = { devDependencies: { karma: '6.4.0', 'karma-jasmine': '5.1.0' } };
    const project = new JasmineProject(files, { script: 'karma start', fields });
    const report = project.migrate();
    expect(changed(report)).toEqual([]);
    expect(report.files.flatMap(({ findings }) => findings.map(({ code }) => code))).toContain('setup-karma');
    expect(changed(project.migrateTo('jest'))).toContain('src/a.spec.js');
    expect(project.manifest.scripts.test).toBe('jest');
  });

  test('is not read as Jasmine where it has moved already', () => {
    const text = spec('a', "expect(run).toThrow('boom'); expect(a).toStrictEqual({})");
    expect(migrateText('a.js', text, { dialects: ['jasmine'] }).output).toBeUndefined();
  });
});

test.each(['jest', 'vitest'])(
  'options and installed mocks are carried over to %s',
  (target) => {
    const config = { spec_files: ['checks/*.js', '!checks/old.js'], env: { failSpecWithNoExpectations: true } };
    const project = new JasmineProject(
      {
        'run.json': config,
        'node_modules/tool/package.json': {},
        'node_modules/tool/mocks.js': "module.exports = () => jasmine.createSpyObj('log', ['warn']);",
        'checks/old.js': spec('passes: is left out', 'fail()'),
        'checks/a.js':
          spec('fails: asserts nothing', 'void 0') +
          spec('filtered', 'fail()') +
          spec(
            'passes: spies',
            "const log = require('tool/mocks')(); log.warn(1); expect(log.warn.calls.count()).toBe(1)",
          ),
      },
      { script: 'jasmine --config=run.json --filter=:' },
    );
    const before = project.oldVerdicts('--config=run.json', '--filter=:');
    expect(before).toEqual({ 'fails: asserts nothing': 'failed', filtered: 'skipped', 'passes: spies': 'passed' });
    project.migrateTo(target);
    expect(project.newVerdicts(target)).toEqual(before);
  },
  60_000,
);

test.each(['jasmine', 'jasmine2'])(
  '--verify watches %s, and settles a site by its values',
  (installed) => {
    const text =
      spec('contains', 'const [list, item] = JSON.parse(\'[[{"a":1}],{"a":1}]\'); expect(list).toContain(item)') +
      spec('fails', 'expect({ a: undefined }).toEqual({})') +
      spec(
        'spies',
        'const spy = jasmine.createSpy(); spy({ a: 1 }); expect(spy).toHaveBeenCalledWith(jasmine.objectContaining({ a: 1 })); expect(spy).not.toHaveBeenCalledBefore(spy)',
      ) +
      "xit('skips', () => {});\n";
    const project = new JasmineProject({ 'spec/aSpec.js': text }, { installed });
    expect(project.migrate('--verify').verification).toMatchObject({ tests: 4, same: 4, changed: [] });
    expect(project.read('spec/aSpec.js')).toContain('expect(list).toContainEqual(item)');
  },
  120_000,
);

test('a run that writes no config says that spies are no longer undone', () => {
  const findingsOf = (...flags) => {
    const project = new JasmineProject({ 'spec/aSpec.js': spec('a', "spyOn(console, 'log')") });
    project.migrateTo('jest', ...flags);
    return project.findings;
  };
  expect(findingsOf('--no-setup')).toContain('spec/aSpec.js jasmine-spies-stay');
  expect(findingsOf('spec')).toContain('spec/aSpec.js jasmine-spies-stay');
  expect(findingsOf('spec/aSpec.js')).toContain('spec/aSpec.js jasmine-spies-stay');
  expect(findingsOf()).not.toContain('spec/aSpec.js jasmine-spies-stay');
});

test('the types of custom matchers are declared for the new runner', () => {
  const declaring = (namespace, parameters) =>
    `declare namespace ${namespace} {\n  interface Matchers<${parameters}> {\n    toBeEven(): boolean;\n  }\n}\n`;
  const project = new JasmineProject({
    ...WITH_HELPER,
    'spec/aSpec.js': PLAIN,
    'even.d.ts': declaring('jasmine', 'T'),
  });
  project.migrateTo('jest');
  expect(project.read('even.d.ts')).toBe(declaring('jest', 'R, T'));
});

test('a bare jasmine with no config gets the files of the script that names some', () => {
  const fields = { scripts: { test: 'jasmine spec/*.js', unit: 'jasmine' } };
  const project = new JasmineProject({ 'spec/a.js': spec('a', 'fail()'), 'spec/support/jasmine.json': {} }, { fields });
  project.migrateTo('jest');
  expect(project.manifest.scripts).toEqual({ test: 'jest', unit: 'jest' });
});

test('a module that is rewired only for what it requires is the one in the sandbox', () => {
  const project = new JasmineProject({
    'disk.js': "exports.read = () => 'real';",
    'finder.js': "const disk = require('./disk');\nexports.find = () => disk.read();",
    'spec/aSpec.js': `const rewire = require('rewire');\nconst finder = rewire('../finder');\n${spec(
      'passes: is stubbed',
      "spyOn(finder.__get__('disk'), 'read'); expect(require('../finder').find()).toBeUndefined()",
    )}`,
  });
  project.migrateTo('jest');
  expect(project.read('spec/aSpec.js')).not.toContain('rewire');
  expect(project.newVerdicts('jest')).toEqual({ 'passes: is stubbed': 'passed' });
}, 60_000);
