// Runs a script of the package in the sandbox, and reads what its runners and probes wrote down.
import fs from 'node:fs';
import { join } from 'node:path';
import { OUTSIDE_TESTS } from '../model/run/run-watcher';
import { MigrationError } from '../project/errors';
import { scriptsOf, type Manifest } from '../packages/package-view';
import { runCommand, type Exit, type Launch } from './sandbox/command';
import { gistOfError, gistOfStart } from './gist';
import { ENV } from './protocol';
import { RunRecords } from './records';
import { titlesBeside } from './runners';
import type { Sandbox } from './sandbox';
import { commandFor, environmentFor } from './sandbox/scripts';

export interface SuiteRun extends Exit {
  /** As the script has it. */
  command: string;
  timeout: number;
  /** The name of the target. */
  target: string;
  records: RunRecords;
}

interface Request extends Pick<Launch, 'timeout' | 'signal'> {
  sandbox: Sandbox;
  /** The real folder that the paths of tests are to start from. */
  root: string;
  /** The name of the target. */
  target: string;
  manifest: Manifest;
  script: string;
  /** The folder of the probes' tables, if the files have probes. */
  tables: string | undefined;
  /** Test files, from `root`, in the order in which they are to run. */
  order: readonly string[];
}

const PRELOAD = `--require ${JSON.stringify(require.resolve('./runtime/preload'))}`;

const forShell = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** A script may set NODE_OPTIONS itself. So `node` on the path is a wrapper that puts the preload back. */
function writeNodeWrapper(folder: string): void {
  fs.mkdirSync(folder, { recursive: true });
  if (process.platform === 'win32') return;
  const lines = [
    '#!/bin/sh',
    `case "$NODE_OPTIONS" in *${forShell(PRELOAD)}*) ;; *) export NODE_OPTIONS=${forShell(PRELOAD)}" $NODE_OPTIONS" ;; esac`,
    `exec ${forShell(process.execPath)} "$@"`,
  ];
  fs.writeFileSync(join(folder, 'node'), `${lines.join('\n')}\n`, { mode: 0o755 });
}

export async function record(request: Request): Promise<SuiteRun> {
  const { sandbox, root, manifest, script, tables, order, timeout, signal } = request;
  const cwd = sandbox.pathOf(sandbox.home);
  const journal = fs.mkdtempSync(join(sandbox.folder, 'journal-'));
  const tools = join(sandbox.folder, 'bin');
  writeNodeWrapper(tools);
  const orderFile = join(sandbox.folder, 'order.json');
  fs.writeFileSync(orderFile, JSON.stringify(order.map((file) => join(sandbox.pathOf(root), file))));
  const inherited = process.env.NODE_OPTIONS ?? '';
  // Under Plug'n'Play this package may lie in an archive, which only the inherited hook can read.
  const nodeOptions = sandbox.usesPlugAndPlay ? [inherited, PRELOAD] : [PRELOAD, inherited];
  const env = {
    ...environmentFor(manifest, script, cwd, tools),
    NODE_OPTIONS: nodeOptions.join(' ').trim(),
    [ENV.journal]: journal,
    [ENV.tables]: tables,
    [ENV.target]: request.target,
    [ENV.order]: orderFile,
    [ENV.nested]: undefined,
  };
  const line = sandbox.usesPlugAndPlay ? `yarn run ${script}` : commandFor(manifest, script);
  const exit = await runCommand(line, { cwd, env, timeout, signal });
  const command = scriptsOf(manifest).get(script) ?? '';
  return { ...exit, command, timeout, target: request.target, records: new RunRecords(journal, sandbox.pathOf(root)) };
}

export const hasTests = ({ records }: SuiteRun): boolean => records.tests.some(({ title }) => title !== OUTSIDE_TESTS);

/** Runners count failures in different ways, so only success against failure is a difference. */
export const endAlike = (a: Exit, b: Exit): boolean => (a.code === 0) === (b.code === 0);

/** What kept a run from its first test: the error of a file that did not load, or else what it printed. */
function obstacleOf({ timedOut, code, records, output }: SuiteRun): string | undefined {
  if (timedOut || code === 0 || records.unfinished > 0) return undefined;
  const error = records.tests.find((test) => test.error)?.error;
  return error ? gistOfError(error) : gistOfStart(output);
}

/** Why a run's outcomes are worth nothing, as the end of a sentence. */
export function faultOf(run: SuiteRun): string | undefined {
  const { timedOut, timeout, code, records } = run;
  const status = `exit code ${code}`;
  if (timedOut) return `did not end within ${timeout} s. Raise --timeout, or make it exit`;
  if (records.unfinished > 0) return `crashed before its last test (${status})`;
  if (hasTests(run)) return undefined;
  const runners = new Intl.ListFormat('en', { type: 'disjunction' }).format(titlesBeside(run.target));
  return code === 0 ? `ran no test under ${runners}` : `could not start, or found no test (${status})`;
}

/** `stage` ends the sentence's subject, as in `on the migrated files`. */
export function requireSound(run: SuiteRun, stage: string): void {
  const fault = faultOf(run);
  if (!fault) return;
  const output = run.tail ? `Its output ended:\n${run.tail}` : 'It printed nothing.';
  const account = `\`${run.command}\`, run ${stage}, ${fault}. Nothing was written. ${output}`;
  throw new MigrationError([obstacleOf(run), account].filter(Boolean).join('\n'));
}
