// Finding the configuration, and loading the checker.
const { BIN } = require('../support/project');
const { STRICT, TypeScriptProject } = require('./support');

const IMPORT = "import { assert, expect } from 'chai';\n";
const TEST = `${IMPORT}export function f(list: string[], a: string, b: string) {
  expect(list).to.be.empty;
  assert.equal(a, b);
}
`;
const aliased = `${IMPORT}import { list } from '#list';\nexpect(list).to.be.empty;\n`;
const LIST = 'export declare const list: string[];';

describe('in a repository of many packages', () => {
  let sites;
  beforeAll(() => {
    const { strict, ...loose } = STRICT;
    const paths = { '#list': ['./list.ts'] };
    const project = new TypeScriptProject({
      'strict/tsconfig.json': { compilerOptions: STRICT },
      'loose/tsconfig.json': { compilerOptions: loose },
      'six/tsconfig.json': { compilerOptions: loose },
      'six/package.json': { devDependencies: { typescript: '^6.0.0' } },
      'excluded/tsconfig.json': { compilerOptions: STRICT, include: ['src'] },
      'extending/tsconfig.json': '{ /* A comment. */ "extends": "../strict/tsconfig.json", }',
      'outdated/tsconfig.json': { compilerOptions: { ...STRICT, importsNotUsedAsValues: 'error', noSuchOption: 1 } },
      'broken/tsconfig.json': '{ "compilerOptions": { "strict": true, "lib": ["es5"] ',
      'dangling/tsconfig.json': { extends: 'not-installed', compilerOptions: { strict, lib: ['es5'] } },
      'none/package.json': {},
      ...Object.fromEntries(
        'strict loose six excluded extending outdated broken dangling none'
          .split(' ')
          .map((name) => [`${name}/a.test.ts`, TEST]),
      ),
      'solution/tsconfig.json': { files: [], references: [{ path: './tsconfig.spec.json' }] },
      'solution/tsconfig.spec.json': { compilerOptions: { ...STRICT, paths } },
      'solution/list.ts': LIST,
      'solution/a.test.ts': aliased,
      'es5/tsconfig.json': { compilerOptions: { strict, lib: ['es2015'] } },
      'es5/a.test.ts': `${IMPORT}export const f = (map: Map<string, 1>) => {\n  expect(map).to.have.keys('a');\n};`,
      'strict/bom.test.ts': `\uFEFF// 🙂\r\n${TEST.replaceAll('\n', '\r\n')}`,
    });
    require('node:fs').rmSync(project.path('tsconfig.json'));
    sites = project.sites();
  });

  const gradesIn = (prefix) => sites.filter(({ path }) => path.startsWith(prefix)).map(({ grade }) => grade);

  test.each(['strict/a', 'strict/bom', 'six', 'excluded', 'extending', 'outdated'])('%s rules out null', (prefix) => {
    expect(gradesIn(prefix)).toEqual(['exact', 'exact']);
  });

  test.each(['loose', 'broken', 'dangling', 'none'])('%s has types, and null may equal undefined', (prefix) => {
    expect(gradesIn(prefix)).toEqual(['exact', 'near']);
  });

  test('a tsconfig.json that only refers to others is followed', () => {
    expect(gradesIn('solution')).toEqual(['exact']);
  });

  test('no iterator is spread where the target is ES5', () => {
    expect(sites.find(({ path }) => path.startsWith('es5')).after).toBe(
      "expect(Array.from(map.keys())).toEqual(['a'])",
    );
  });
});

test('JavaScript has types with --types, by JSDoc and not by the first value of a variable', () => {
  const files = {
    'list.js': '/** @returns {string[]} */\nexports.list = () => JSON.parse("[]");',
    'a.test.js': `const { expect } = require('chai');
const { list } = require('./list');
const state = { found: [''] };
let text = list();
state.found = text = new Map();
expect(list()).to.be.empty;
expect(state.found).to.be.empty;
expect(text).to.be.empty;
`,
  };
  const grades = (...flags) => new TypeScriptProject(files).sites(...flags).map(({ grade }) => grade);
  expect(grades('--types')).toEqual(['exact', 'kept', 'kept']);
  expect(grades()).toEqual(['kept', 'kept', 'kept']);
});

test('the checker is loaded only for a site that types could settle', () => {
  const project = new TypeScriptProject({
    'settled.test.ts': `${IMPORT}export function f(x: () => void) {
      expect(x).to.equal('a');
      expect(x).to.throw(TypeError);
      expect([x]).to.have.lengthOf(1);
      expect(x).to.not.throw('boom');
    }`,
    'open.test.ts': TEST,
    'list.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));",
  });
  const loads = (...args) =>
    project
      .run(process.execPath, ['-r', './list.cjs', BIN, '--check', '--no-setup', ...args])
      .stderr.includes('ts-morph');
  expect([loads('open.test.ts'), loads('settled.test.ts'), loads('open.test.ts', '--no-types')]).toEqual([
    true,
    false,
    false,
  ]);
});
