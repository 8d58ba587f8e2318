// TypeScript tests that a build compiles before they run, and ES modules under ts-node's loader.
const { projectOf } = require('./project');
const { SUM, MOCHA_TYPES, TYPES, sumFrom, tsconfig } = require('./typescript');

jest.setTimeout(180_000);

test('tsc accepts the new globals, and Vitest runs what it built', () => {
  const files = {
    ...MOCHA_TYPES,
    '.gitignore': 'build\n',
    'tsconfig.json': tsconfig({
      outDir: 'build',
      typeRoots: ['node_modules/@types', '../node_modules/@types'],
      types: ['mocha', 'node'],
    }),
    'src/sum.ts': SUM,
    'test/sum.ts': sumFrom('../src/sum'),
  };
  projectOf('tsc && mocha build/test', files, { devDependencies: TYPES, links: ['vitest'] }).expectSameRun(
    2,
    '--globals=import',
  );
});

test("ts-node's loader", () => {
  const files = {
    'tsconfig.json': { ...tsconfig({ module: 'nodenext' }), 'ts-node': { transpileOnly: true } },
    'src/sum.ts': SUM,
    'test/sum.ts': sumFrom('../src/sum.js'),
  };
  const fields = { type: 'module', devDependencies: { ...TYPES, 'ts-node': '^10.9.0' } };
  projectOf('mocha --loader=ts-node/esm "test/*.ts"', files, fields).expectSameRun(2);
});

test('ts-node checks types without a tsconfig', () => {
  const files = { ...MOCHA_TYPES, 'src/sum.ts': SUM, 'test/sum.ts': `import 'mocha';\n${sumFrom('../src/sum')}` };
  const options = `TS_NODE_COMPILER_OPTIONS='{"module":"commonjs","moduleResolution":"node"}'`;
  const project = projectOf(`${options} mocha -r ts-node/register "test/*.ts"`, files, {
    devDependencies: { ...TYPES, 'ts-node': '^10.9.0' },
  });
  expect(project.expectSameRun(2).read('test/sum.ts')).toMatch(/^\/\/\/ <reference types="vitest\/globals"/);
});
