// Prints the subclass of Vitest's test runner that holds what no setting can do.
import { unique } from '../../../packages/package-view';
import type { Repair, RunnerPart } from './repair';

export const RUNNER_PATH = 'vitest.runner.mjs';

/** The code of the repair that loads all files before the first test. */
export const LOAD_FIRST = 'load-first';

export const CREATE_REQUIRE = "import { createRequire } from 'node:module';";
const REQUIRE = 'const require = createRequire(import.meta.url);';

/** Whether `file` is the last of the run, as code. */
export const IS_LAST = 'this.isLast(file)';

const IS_LAST_METHOD = `isLast(file) {
  return file.filepath === this.workerState.ctx.files.at(-1).filepath;
}`;

const indent = (text: string): string => text.replace(/^(?=.)/gm, '  ');

const method = (name: string, statements: string[]): string =>
  `async ${name}(${statements.some((text) => /\bfile\b/.test(text)) ? '[file]' : ''}) {\n${indent(statements.join('\n'))}\n}`;

export function runnerOf(parts: RunnerPart[]): Repair {
  const texts = (key: keyof RunnerPart): string[] => parts.flatMap((part) => part[key] ?? []);
  const [before, after] = [texts('beforeFile'), texts('afterFile')];
  const methods = [
    ...texts('methods'),
    ...(before.length > 0 ? [method('onBeforeRunFiles', before)] : []),
    ...(after.length > 0 ? [method('onAfterRunFiles', [...after, 'super.onAfterRunFiles();'])] : []),
  ];
  if (methods.some((text) => text.includes(IS_LAST))) methods.push(IS_LAST_METHOD);
  const imports = unique(texts('imports'));
  const body = methods.length > 0 ? `\n${indent(methods.join('\n\n'))}\n` : '';
  const sections = [
    [
      "// Vitest's own test runner, with what these tests rely on besides.",
      ...imports,
      `import { ${['TestRunner', ...unique(texts('ownImports'))].join(', ')} } from 'vitest';`,
    ].join('\n'),
    ...(imports.includes(CREATE_REQUIRE) ? [REQUIRE] : []),
    ...texts('declarations'),
    `export default class extends TestRunner {${body}}\n`,
  ];
  return {
    settings: { runner: `./${RUNNER_PATH}` },
    supportFiles: [{ path: RUNNER_PATH, text: sections.join('\n\n') }],
  };
}
