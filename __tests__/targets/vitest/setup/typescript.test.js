// TypeScript tests under ts-node and under tsx.
const { projectOf } = require('./project');
const { MOCHA_TYPES, SUM, TYPES, sumFrom, tsconfig } = require('./typescript');

jest.setTimeout(180_000);

test('ts-node goes on checking types, with decorators and path aliases', () => {
  const files = {
    ...MOCHA_TYPES,
    'tsconfig.json': tsconfig({
      ...{ experimentalDecorators: true, emitDecoratorMetadata: true, skipLibCheck: true },
      ...{ baseUrl: '.', paths: { '@/*': ['src/*'] }, types: ['mocha', 'node'] },
    }),
    'src/sum.ts': `const seen: unknown[] = [];
      Object.assign(Reflect, { metadata: (_key: string, type: unknown) => () => void seen.push(type) });
      const field = (_target: object, _key: string): void => {};
      export class Total { @field value!: number; }
      export const sum = (a: number, b: number): number => (seen[0] === Number ? a + b : NaN);`,
    'test/sum.ts': sumFrom('@/sum'),
  };
  const devDependencies = { ...TYPES, 'ts-node': '^10.9.0', 'tsconfig-paths': '^4.2.0' };
  const script = 'mocha -r ts-node/register -r tsconfig-paths/register "test/*.ts"';
  const project = projectOf(script, files, { devDependencies }).expectSameRun(2);
  expect(JSON.parse(project.read('tsconfig.json')).compilerOptions.types).toEqual(['vitest/globals', 'node']);
  project.write({ 'src/sum.ts': `${SUM}const wrong: string = 1;` });
  expect(project.vitest().tests).toEqual([expect.stringContaining('TS2322')]);
});

test('plain modules under tsx are left to Vite', () => {
  const files = {
    'tsconfig.json': tsconfig({ module: 'nodenext' }),
    'src/sum.ts': SUM,
    'test/sum.ts': sumFrom('../src/sum.js'),
  };
  const fields = { type: 'module', devDependencies: { ...TYPES, tsx: '^4.20.0' } };
  const project = projectOf('mocha --import=tsx "test/*.ts"', files, fields).expectSameRun(2);
  expect(project.read('vitest.config.js')).not.toMatch(/experimental|tsx/);
});

test('tsx stays for path aliases', () => {
  const files = {
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
    'src/sum.ts': SUM,
    'test/sum.ts': sumFrom('@/sum'),
  };
  projectOf('mocha -r tsx "test/*.ts"', files, { devDependencies: { ...TYPES, tsx: '^4.20.0' } }).expectSameRun(2);
});
