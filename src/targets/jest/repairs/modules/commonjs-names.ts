// A compiler's hook may run an ES module as CommonJS, so that it can use `__dirname` or `require`. Jest runs it as it is.
import { moduleFileTester } from '../../../../tooling/behaviour/module-type';
import type { CodeFile } from '../../../../tooling/behaviour/code-file';
import type { RepairRule } from '../repair';

const PATH = 'jest.commonjs-names.cjs';

const NAMES = [
  { name: '__dirname', value: "require('path').dirname(testPath)", instead: 'import.meta.dirname' },
  { name: '__filename', value: 'testPath', instead: 'import.meta.filename' },
  { name: 'require', value: "require('module').createRequire(testPath)", instead: 'createRequire(import.meta.url)' },
];

const useOf = (name: string): RegExp => RegExp(`(?<![\\w$.])${name}\\b(?!:)`);

/** A file that asks whether the name exists does without it. */
const lacks = (file: CodeFile, name: string): boolean =>
  file.text.includes(name) &&
  !file.has(RegExp(`\\b(const|let|var|typeof|import \\w+ =) ${name}\\b|[{,]\\s*${name}\\s*[,}][^;]*\\b(from|=)`));

export const commonJsNames: RepairRule = ({ view, run, code, usesEsm }) => {
  if (!usesEsm || run.compilers.length === 0) return undefined;
  const isModule = moduleFileTester(view);
  const modules = code.testSide.filter(({ path }) => isModule(path));
  const uses = NAMES.flatMap((each) =>
    modules
      .filter((file) => lacks(file, each.name))
      .flatMap((file) => file.findAll(useOf(each.name)).slice(0, 1))
      .map((match) => ({ ...each, ...match })),
  );
  const notes = uses
    .filter(({ file }) => !code.isTest(file))
    .map(({ file, offset, name, instead }) => ({
      code: 'setup-modules' as const,
      path: file.path,
      offset,
      message: `Jest runs this file as an ES module, which has no \`${name}\` of its own. Use \`${instead}\`.`,
    }));
  const inTests = uses.filter(({ file }) => code.isTest(file));
  if (inTests.length === 0) return { notes };
  const lines = new Set(inTests.map(({ name, value }) => `globalThis.${name} = ${value};\n`));
  const text = `// The test files are ES modules, and use these names of CommonJS.\nconst { testPath } = expect.getState();\n\n${[...lines].join('')}`;
  return {
    summary: {
      code: 'commonjs-names',
      what: `${PATH} gives test files the names of CommonJS that they use`,
      why: `${inTests[0]!.file.path} uses \`${inTests[0]!.name}\`, and Jest runs it as an ES module.`,
    },
    setupFiles: [{ path: PATH, text }],
    notes,
  };
};
