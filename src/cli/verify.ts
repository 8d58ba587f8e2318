// `--verify` on the command line: its progress line, and its end on a signal.
import { constants } from 'node:os';
import type { Report } from '../engine/result';
import { MigrationError } from '../project/errors';
import type { ProjectOptions } from '../project/options';
import { verifyProject } from '../verify';
import type { Arguments } from './arguments';
import type { Progress } from './progress';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A run under `--verify`. Returns its report or, if a signal ended it, the exit code. */
export async function verify(args: Arguments, options: ProjectOptions, progress: Progress): Promise<Report | number> {
  const timeout = args.seconds('timeout');
  const keepSandbox = args.has('keep-sandbox');
  const controller = new AbortController();
  let ended: (typeof SIGNALS)[number] | undefined;
  const interrupt = (signal: typeof ended): void => {
    ended ??= signal;
    controller.abort(new MigrationError('Interrupted. Nothing was written.'));
  };
  let clock: NodeJS.Timeout | undefined;
  const onStage = (stage: string): void => {
    let seconds = 0;
    clearInterval(clock);
    progress.say(`${stage}…`);
    clock = setInterval(() => progress.say(`${stage}… ${(seconds += 1)} s`), 1000);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const testCommand = args.text('test-command');
    return await verifyProject({ ...options, testCommand, timeout, keepSandbox, onStage, signal: controller.signal });
  } catch (error) {
    if (!ended) throw error;
    progress.clear();
    process.stderr.write(`migrate-expect: ${(error as Error).message}\n`);
    return 128 + constants.signals[ended];
  } finally {
    clearInterval(clock);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
