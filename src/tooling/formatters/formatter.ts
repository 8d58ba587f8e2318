// What every formatter takes and gives.
import { spawnSync, type SpawnSyncReturns } from 'node:child_process';

export interface FileToFormat {
  /** Absolute. */
  path: string;
  /** Undefined for a generated file. */
  before: string | undefined;
  after: string;
}

export interface Formatted {
  /** Absent where the formatter ignores the file, did not accept it before, or failed. */
  text?: string;
  /** It did not accept the old text. */
  wasRefused?: boolean;
  /** Why it failed on the file, or what it still objects to. */
  problem?: string;
}

/** A project's own copy of a formatter. */
export interface Installation {
  /** The folder of the package that declares it, where its scripts start it. */
  home: string;
  /** The folder of the formatter's package. */
  folder: string;
  /** The words after its name in each command of that package's scripts. */
  commands: string[][];
  /** The names of the linter's plugins for the old runners. They misread the new runner's functions. */
  oldPlugins?: readonly string[];
}

export interface Formatter {
  title: string;
  packageName: string;
  command: string;
  /** It counts only where a script starts it. */
  needsScript?: boolean;
  /** Changes none of the files. Throws if the formatter cannot run at all. */
  format(files: readonly FileToFormat[], installation: Installation): Formatted[];
}

const TIME_LIMIT = 10 * 60_000;

/** Runs a script of Node, without a shell. Throws if it does not come to its own end. */
export function runNode(args: readonly string[], cwd: string, input?: string): SpawnSyncReturns<string> {
  const env = { ...process.env, NO_COLOR: '1' };
  const run = spawnSync(process.execPath, args, {
    cwd,
    env,
    input,
    encoding: 'utf8',
    maxBuffer: Infinity,
    timeout: TIME_LIMIT,
  });
  if (run.error || run.signal) throw run.error ?? new Error(`it was ended by ${run.signal}`);
  return run;
}

/** Hands a job to one of our scripts, which loads the project's tool, its configs and its plugins. */
export function resultsOfJob(script: string, job: object, cwd: string): Formatted[] {
  const { status, stdout, stderr } = runNode([script], cwd, JSON.stringify(job));
  if (status !== 0) throw new Error(causeIn(stderr));
  // A config or a plugin may have printed something first.
  return JSON.parse(stdout.slice(stdout.lastIndexOf('\n'))) as Formatted[];
}

/** The line of a program's output that best says what went wrong. */
export function causeIn(output: string): string {
  const lines = output
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  return lines.find((line) => /^(\w*Error\b|×)/.test(line)) ?? lines[0] ?? 'it gave no reason';
}
