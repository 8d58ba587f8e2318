// Runs the formatters that only change files in place. They get copies, so that no real file is ever half written.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { manifestAt } from '../../packages/installed';
import { isRecord } from '../../packages/package-view';
import type { Copies, RunOn } from './biome-lint';
import { causeIn, runNode, type FileToFormat, type Formatted, type Formatter, type Installation } from './formatter';

/** A copy lies beside its file and ends in the same name, so that the same configs and patterns hold for it. */
const copyOf = (path: string, age: 'old' | 'new'): string =>
  join(dirname(path), `migrate-expect-${age}.${basename(path)}`);

interface Tool extends Omit<Formatter, 'format'> {
  reads: RegExp;
  argumentsFor(installation: Installation): string[];
  /** Edits the copies before they are formatted. Returns what is still wrong with them, by the new copy's path. */
  lint?(files: readonly Copies[], run: RunOn, installation: Installation): Map<string, string> | undefined;
  /** What it says is wrong with each file, by its absolute path. Undefined if the output shows that it did not run. */
  problemsIn(output: string, home: string): Map<string, string[]> | undefined;
}

function runOnCopies(tool: Tool, files: readonly FileToFormat[], installation: Installation): Formatted[] {
  const { home, folder } = installation;
  const { bin } = manifestAt(folder) ?? {};
  const script = join(folder, String(isRecord(bin) ? bin[tool.command] : bin));
  const copies = new Map<string, string>();
  for (const { path, before, after } of files.filter((file) => tool.reads.test(file.path))) {
    copies.set(copyOf(path, 'new'), after);
    if (before !== undefined) copies.set(copyOf(path, 'old'), before);
  }
  if (copies.size === 0) return files.map(() => ({}));
  try {
    for (const [path, text] of copies) writeFileSync(path, text);
    const run = (args: readonly string[], paths: readonly string[]): ReturnType<typeof runNode> =>
      runNode([script, ...args, ...paths.map((path) => `./${relative(home, path)}`)], home);
    const pairs = files
      .map(({ path, before }) => ({
        fresh: copyOf(path, 'new'),
        old: before === undefined ? undefined : copyOf(path, 'old'),
      }))
      .filter(({ fresh }) => copies.has(fresh));
    const lintProblems = tool.lint?.(pairs, (args, paths) => run(args, paths).stdout, installation);
    const { status, stdout, stderr } = run(tool.argumentsFor(installation), [...copies.keys()]);
    const problems = status === 0 ? new Map<string, string[]>() : tool.problemsIn(stdout + stderr, home);
    if (!problems) throw new Error(causeIn(stderr + stdout));
    return files.map(({ path, before }): Formatted => {
      const [old, fresh] = [copyOf(path, 'old'), copyOf(path, 'new')];
      if (!copies.has(fresh)) return {};
      if (before !== undefined && readFileSync(old, 'utf8') !== before) return { wasRefused: true };
      const problem = problems.get(fresh)?.find((each) => !problems.get(old)?.includes(each));
      return { text: readFileSync(fresh, 'utf8'), problem: problem ?? lintProblems?.get(fresh) };
    });
  } finally {
    for (const path of copies.keys()) rmSync(path, { force: true });
  }
}

/** Undefined if there is none. `pattern` gives a path and a message. */
function problemsBy(pattern: RegExp, output: string, home: string): Map<string, string[]> | undefined {
  const problems = new Map<string, string[]>();
  for (const [, path = '', message = ''] of output.matchAll(pattern)) {
    const file = resolve(home, path);
    problems.set(file, [...(problems.get(file) ?? []), message]);
  }
  return problems.size > 0 ? problems : undefined;
}

const formatterOf = (tool: Tool): Formatter => ({
  ...tool,
  format: (files, installation) => runOnCopies(tool, files, installation),
});

export const biome = formatterOf({
  title: 'Biome',
  packageName: '@biomejs/biome',
  command: 'biome',
  reads: /(?<!package)\.([cm]?[jt]sx?|jsonc?)$/,
  lint(files, run, { commands, home }) {
    const lints = commands.some(([command]) => command === 'check' || command === 'ci' || command === 'lint');
    return lints
      ? (require('./biome-lint') as typeof import('./biome-lint')).satisfyLinter(files, run, home)
      : undefined;
  },
  argumentsFor({ commands }) {
    // `check` also demands sorted imports.
    const checks = commands.some(([command]) => command === 'check' || command === 'ci');
    return [...(checks ? ['check', '--linter-enabled=false'] : ['format']), '--write', '--no-errors-on-unmatched'];
  },
  problemsIn: (output, home) => problemsBy(/^(\S*migrate-expect-\S+?)(?::\d+:\d+)? .*\n+\s*× (.*)/gm, output, home),
});

export const standards = ['standard', 'semistandard', 'ts-standard'].map((name) =>
  formatterOf({
    title: name,
    packageName: name,
    command: name,
    reads: name === 'ts-standard' ? /\.tsx?$/ : /\.([cm]?js|jsx)$/,
    argumentsFor: ({ commands }) => [
      '--fix',
      ...(commands[0]?.join(' ').match(/--(env|global|parser|plugin)[ =]\S+/g) ?? []).map((flag) =>
        flag.replace(' ', '='),
      ),
    ],
    problemsIn: (output, home) => problemsBy(/^ {2}(\S.*?):\d+:\d+: (.*)/gm, output, home),
  }),
);
