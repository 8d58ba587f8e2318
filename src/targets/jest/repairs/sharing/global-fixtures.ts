// Has Jest call the functions that the old runner called once, before and after the whole run.
import type { RunConfig } from '../../../../model/run/run-config';
import { groupBy } from '../../../../syntax/lists';
import { Excerpt } from '../../../shared/sharing/excerpt';
import { leavesStateInMemory, statementsNaming } from '../../../shared/sharing/fixtures';
import { parse, type LoadGraph } from '../../../shared/sharing/load-graph';
import { rootHooksIn } from '../../../shared/sharing/provisions';
import { NO_TIME_LIMIT } from '../../config/print';
import type { SupportFile } from '../../config/support-files';
import type { Repair, RepairInput } from '../repair';
import { excerptFile } from '../../../shared/sharing/excerpt-file';

type Phase = RunConfig['globalFixtures'][number]['phase'];

const PHASES = {
  setup: { setting: 'globalSetup', hook: 'beforeAll', when: 'before' },
  teardown: { setting: 'globalTeardown', hook: 'afterAll', when: 'after' },
};

/** A file that exports fixtures. */
interface Fixtures {
  path: string;
  exports: RunConfig['globalFixtures'];
  text: string;
  /** What it sets up must be made again in each test file's sandbox. */
  isInMemory: boolean;
  /** The fixtures alone, if the file also has hooks, which exist only in the sandbox. */
  apart?: SupportFile;
}

function read(path: string, exports: Fixtures['exports'], { run }: RepairInput, graph: LoadGraph): Fixtures {
  const file = graph.fileAt(path);
  const source = file && parse(file);
  const fixtures: Fixtures = { path, exports, text: file?.text ?? '', isInMemory: false };
  if (!source) return fixtures;
  const statements = statementsNaming(
    exports.map(({ exportName }) => exportName),
    source,
  );
  if (!run.parallel && leavesStateInMemory(file, source, statements, graph)) return { ...fixtures, isInMemory: true };
  if (rootHooksIn(source).length === 0) return fixtures;
  const excerpt = new Excerpt(source, statements);
  if (!excerpt.isPortable || !excerpt.isSeparate) return { ...fixtures, isInMemory: true };
  const heading = `What runs once, from ${path}. That file's hooks cannot be loaded outside a test file.`;
  const { path: name, text } = excerptFile(excerpt, { from: path, label: 'jest.fixtures', heading });
  // Other support files load it, so it must not move into their folder, as one named `jest.…` may.
  const apart = { path: name.replace('jest.', 'global-'), text };
  return { ...fixtures, path: apart.path, apart };
}

/** The file's opening lines, and for each phase an expression that calls its functions in turn. */
function codeFor(all: readonly Fixtures[], isModule: boolean): { opening: string; callsOf(phase: Phase): string } {
  const nameOf = (i: number): string => (all.length > 1 ? `fixtures${i + 1}` : 'fixtures');
  const quoted = (path: string): string =>
    `'${JSON.stringify(path.startsWith('../') ? path : `./${path}`)
      .slice(1, -1)
      .replaceAll("'", "\\'")}'`;
  const loads = all.map(({ path }, i) =>
    isModule ? `import * as ${nameOf(i)} from ${quoted(path)};` : `const ${nameOf(i)} = require(${quoted(path)});`,
  );
  const usesThis = all.some(({ text }) => /\bthis\b/.test(text));
  const context = usesThis
    ? ['', '// Set-up and teardown share their `this`.', 'global.fixtureContext = global.fixtureContext || {};']
    : [];
  const call = (fn: string): string => (usesThis ? `${fn}.call(global.fixtureContext)` : `${fn}()`);
  const callsOf = (phase: Phase): string => {
    const calls = all.flatMap(({ exports, text }, i) =>
      exports
        .filter((each) => each.phase === phase)
        .map(({ exportName }) => {
          const fn = `${nameOf(i)}.${exportName}`;
          const isList = new RegExp(`${exportName}\\s*[=:]\\s*\\[`).test(text);
          return isList
            ? `${fn}.reduce((last, next) => last.then(() => ${call('next')}), Promise.resolve())`
            : call(fn);
        }),
    );
    return calls.length === 1
      ? calls[0]!
      : `Promise.resolve()${calls.map((each) => `\n  .then(() => ${each})`).join('')}`;
  };
  return { opening: [...loads, ...context].join('\n'), callsOf };
}

const phasesOf = (all: readonly Fixtures[]): Phase[] =>
  (['setup', 'teardown'] as const).filter((phase) =>
    all.some(({ exports }) => exports.some((each) => each.phase === phase)),
  );

function once(all: readonly Fixtures[], isModule: boolean): Repair[] {
  return phasesOf(all).map((phase) => {
    const { setting, when } = PHASES[phase];
    const own = all.filter((each) => phasesOf([each]).includes(phase));
    const { opening, callsOf } = codeFor(own, isModule);
    const path = `jest.global-${phase}.${isModule ? 'mjs' : 'cjs'}`;
    const text = `// Runs once, ${when} all test files.\n${opening}\n\n${isModule ? 'export default' : 'module.exports ='} () => ${callsOf(phase)};\n`;
    const { exportName, file } = own[0]!.exports.find((each) => each.phase === phase)!;
    return {
      summary: {
        code: `global-${phase}`,
        what: `${setting} calls ${exportName} of ${file}`,
        why: 'Jest does not look for that export.',
      },
      config: { [setting]: `<rootDir>/${path}` },
      supportFiles: [{ path, text }, ...own.flatMap(({ apart }) => apart ?? [])],
    };
  });
}

function forEachFile(all: readonly Fixtures[], isModule: boolean, { run }: RepairInput): Repair[] {
  if (all.length === 0) return [];
  const { opening, callsOf } = codeFor(all, isModule);
  const path = `jest.fixtures.${isModule ? 'mjs' : 'cjs'}`;
  const hooks = phasesOf(all).map((phase) => `${PHASES[phase].hook}(() => ${callsOf(phase)}, ${NO_TIME_LIMIT});`);
  const text = `// These set up things in memory, which Jest's test files do not share, so they run around each file.\n${opening}\n\n${hooks.join('\n')}\n`;
  const summary = {
    code: 'global-fixtures-per-file',
    what: `The global fixtures of ${all[0]!.path} run around each test file`,
    why: `Under ${run.runnerTitle} the tests used what they left in memory, which globalSetup cannot pass on.`,
  };
  return [{ summary, supportFiles: [{ path, text }], lateSetup: [path] }];
}

export function globalFixtures(input: RepairInput, graph: LoadGraph): Repair[] {
  const { run, view } = input;
  const all = [...groupBy(run.globalFixtures, ({ file }) => file)].map(([path, exports]) =>
    read(path, exports, input, graph),
  );
  const isModule = all.some(
    ({ path }) => /\.m[jt]s$/.test(path) || (view.manifest.type === 'module' && !/\.c[jt]s$/.test(path)),
  );
  const inMemory = all.filter(({ isInMemory }) => isInMemory);
  return [
    ...once(
      all.filter((each) => !inMemory.includes(each)),
      isModule,
    ),
    ...forEachFile(inMemory, isModule, input),
  ];
}
