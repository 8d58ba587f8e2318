// The files that the TypeScript projects have in common.
const TYPES = { '@types/mocha': '^10.0.0', '@types/node': '^20.0.0', typescript: '^5.9.0' };

/** Stands in for @types/mocha. */
const MOCHA_TYPES = {
  'node_modules/@types/mocha/index.d.ts':
    'declare function describe(title: string, fn: () => void): void;\ndeclare function it(title: string, fn: () => void): void;\ndeclare function before(fn: () => void): void;',
};

const tsconfig = (options) => ({
  compilerOptions: { strict: true, target: 'es2022', module: 'commonjs', esModuleInterop: true, ...options },
});

const sumFrom = (specifier) => `import assert from 'node:assert';
import { sum } from '${specifier}';

describe('sum', () => {
  let three: number;
  before(() => { three = 3; });
  it('passes', () => assert.equal(sum(1, 2), three));
  it('fails', () => assert.equal(sum(1, 2), 4));
});
`;

const SUM = 'export const sum = (a: number, b: number): number => a + b;\n';

module.exports = { MOCHA_TYPES, SUM, TYPES, sumFrom, tsconfig };
