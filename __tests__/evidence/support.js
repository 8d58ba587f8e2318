const path = require('node:path');
const { Project, ROOT } = require('../support/project');

// As loose as the published types where that lets more through, and as strict where that narrows or gives an error.
const DECLARATIONS = `
declare module 'chai' {
  interface Chain {
    (...args: any[]): Chain;
    equal(value: any, message?: string): Chain;
    above(limit: number | Date): Chain;
    ${'length throw apply to be have not that and with a an is deep'.replace(/\w+/g, '$&: Chain;')}
    [word: string]: any;
  }
  interface Assert {
    (expression: any, message?: string): asserts expression;
    strictEqual<T>(actual: T, expected: T, message?: string): void;
    isTrue(value: unknown): asserts value is true;
    isNull(value: unknown): asserts value is null;
    isNotFalse<T>(value: T): asserts value is Exclude<T, false>;
    exists<T>(value: T): asserts value is NonNullable<T>;
    instanceOf<T>(value: unknown, type: new (...args: any[]) => T): asserts value is T;
    notInstanceOf<T, U>(value: T, type: new (...args: any[]) => U): asserts value is Exclude<T, U>;
    fail(message?: string): never;
    [method: string]: any;
  }
  export const expect: { (value: any, message?: string): Chain; fail(...args: any[]): never };
  export const assert: Assert;
  export function use(plugin: unknown): void;
}
declare module 'chai-as-promised';
declare module 'sinon-chai';
declare module 'expect-legacy' {
  const expect: {
    (actual: unknown): any;
    createSpy(fn?: Function): any;
    spyOn(owner: object, name: string): any;
    restoreSpies(): void;
  };
  export default expect;
}
`;

const STRICT = {
  strict: true,
  noUnusedLocals: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'preserve',
  types: [],
};

class TypeScriptProject extends Project {
  constructor(files, compilerOptions = {}) {
    super(
      {
        'package.json': { devDependencies: { chai: '^4.5.0' } },
        'tsconfig.json': { compilerOptions: { ...STRICT, ...compilerOptions } },
        'old.d.ts': DECLARATIONS,
        ...files,
      },
      { '@types/jest': '@types/jest', '@jest/globals': '@jest/globals' },
    );
  }

  /** Each error of the real compiler, with the line of code that it is on. */
  compile(...flags) {
    const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
    const { stdout, status } = this.run(process.execPath, [tsc, ...flags]);
    const lines = {};
    const errors = [...stdout.matchAll(/^(.+?)\((\d+),\d+\): error (.*)/gm)].map(([, file, line, message]) => {
      lines[file] ??= this.read(file).split('\n');
      const title = lines[file].slice(0, line).findLast((each) => each.startsWith('// '));
      return { title, code: lines[file][line - 1].trim(), message };
    });
    if (status !== 0 && errors.length === 0) throw new Error(stdout);
    return errors;
  }

  sites(...flags) {
    const { files } = this.migrate('--no-setup', ...flags);
    expect(files.filter(({ status }) => status === 'failed')).toEqual([]);
    return files.flatMap((file) => file.sites.map((site) => ({ ...site, path: file.path })));
  }
}

const rowsOf = (table) =>
  table
    .trim()
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => line.trim().split(/ +(?:\|\||⇒) +/));

module.exports = { TypeScriptProject, rowsOf, STRICT };
