const { Project } = require('../support/project');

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

/** Library and package declarations, parsed once for all the compilations of a test file. */
const parsedDeclarations = new Map();

function hostFor(ts, options, root) {
  const host = ts.createCompilerHost(options);
  const getSourceFile = (name, ...rest) => {
    if (name.startsWith(root)) return host.getSourceFile(name, ...rest);
    if (!parsedDeclarations.has(name)) parsedDeclarations.set(name, host.getSourceFile(name, ...rest));
    return parsedDeclarations.get(name);
  };
  const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  return { ...host, getSourceFile, getCurrentDirectory: () => root, jsDocParsingMode };
}

class TypeScriptProject extends Project {
  constructor(files) {
    super(
      {
        'package.json': { devDependencies: { chai: '^4.5.0' } },
        'tsconfig.json': { compilerOptions: STRICT },
        'old.d.ts': DECLARATIONS,
        ...files,
      },
      { '@types/jest': '@types/jest', '@jest/globals': '@jest/globals', vitest: 'vitest' },
    );
  }

  /** Each error of the real compiler, with the line of code that it is on. */
  compile(overrides = {}) {
    const ts = require('typescript');
    const config = ts.getParsedCommandLineOfConfigFile(this.path('tsconfig.json'), overrides, ts.sys);
    const program = ts.createProgram({
      rootNames: config.fileNames,
      options: config.options,
      host: hostFor(ts, config.options, this.root),
      configFileParsingDiagnostics: config.errors,
    });
    return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
      const message = ts.flattenDiagnosticMessageText(messageText, '\n');
      if (!file) throw new Error(message);
      const lines = file.text.split('\n', file.getLineAndCharacterOfPosition(start).line + 1);
      return { title: lines.findLast((each) => each.startsWith('// ')), code: lines.at(-1).trim(), message };
    });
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
