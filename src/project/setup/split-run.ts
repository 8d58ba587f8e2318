// Splits a run of a self-contained runner in two: the files that stay on it, and those that move.
import type { RunConfig } from '../../model/run/run-config';
import type { Note } from '../../model/run/setup-notes';
import type { Package } from '../../packages/find-packages';
import { scriptsOf } from '../../packages/package-view';
import { chainOf, type RunCommand } from '../../packages/commands/run-commands';
import { quoteWord } from '../../packages/commands/shell';
import { TARGET } from '../../code/target-api';
import type { HelperCopy } from '../starts/helper-copies';
import type { OldRunner } from './old-tools';

const NAMED_FILES = 3;

function listOf(files: readonly string[]): string {
  const more = files.length - NAMED_FILES;
  return files.slice(0, NAMED_FILES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The files that stay, by their paths in the package. */
export interface Staying {
  has(file: string): boolean;
  copyOf(file: string): HelperCopy | undefined;
}

/** The run with the copies in the place of the helpers that stay. */
function withCopies(run: RunConfig, { copyOf }: Staying): RunConfig {
  const modulesFor = (module: string): string[] => {
    const copy = module.startsWith('./') ? copyOf(module.slice(2)) : undefined;
    if (!copy?.isUsed) return [module];
    return copy.isEmpty ? [] : [`./${copy.name}`];
  };
  const preloads = run.preloads.flatMap((preload) =>
    modulesFor(preload.module).map((module) => ({ ...preload, module })),
  );
  return { ...run, setupModules: run.setupModules.flatMap(modulesFor), preloads };
}

/** The run without the tests that stay. If none is left, it has an obstacle. */
export function withoutStaying(whole: RunConfig, left: Staying): RunConfig {
  const run = withCopies(whole, left);
  const stays = left.has;
  const { files, runnerTitle, coverage } = run;
  const staying = files.tests.filter(stays);
  if (staying.length === 0) return run;
  const [tests, unsure] = [files.tests, files.unsure].map((list) => list.filter((file) => !stays(file)));
  const note = (message: string): Note => ({ code: 'setup-script-left', message });
  if (tests!.length === 0) {
    const message = `None of its test files can move, so the script still runs ${runnerTitle}. See their findings.`;
    return { ...run, obstacles: [...run.obstacles, note(message)] };
  }
  const notes = [
    note(
      `The script runs ${runnerTitle} for ${listOf(staying)}, and then ${TARGET} for the rest. The findings of each file say why it stays.`,
    ),
    ...(coverage ? [note('Each of the two runners measures the coverage of its own tests only.')] : []),
  ];
  return { ...run, files: { ...files, tests: tests!, unsure: unsure!, staying }, notes: [...run.notes, ...notes] };
}

/** The old command, for just these files. It starts the runner itself, also where the old one called another script. */
export function commandForStaying(
  pkg: Package,
  runner: OldRunner,
  command: RunCommand,
  files: readonly string[],
): string {
  const chain = chainOf(command);
  const scripts = scriptsOf(pkg.manifest);
  const textIn = ({ script }: RunCommand, start: number, end: number): string => scripts.get(script)!.slice(start, end);
  const specs = new Set(runner.specArguments?.(command));
  const [direct] = chain;
  const launch = textIn(direct!, direct!.start, direct!.args[0]?.start ?? direct!.end).replace(/\s*(\|.*)?$/s, '');
  const options = command.args.filter((word) => !specs.has(word)).map(({ value }) => quoteWord(value));
  // What follows the arguments, such as a reporter behind a pipe.
  const tail = textIn(direct!, direct!.args.at(-1)?.end ?? direct!.start + launch.length, direct!.end);
  const variables = chain.toReversed().map(({ prelude }) => prelude.outer);
  return variables.join('') + [launch, ...options, ...files.map(quoteWord)].join(' ') + tail;
}
