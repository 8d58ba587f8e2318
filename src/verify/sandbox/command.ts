// Runs a shell command in a process group of its own, of which nothing is left afterwards. Rejects if aborted.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { constants } from 'node:os';
import { stripVTControlCharacters } from 'node:util';

export interface Launch {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** In seconds. */
  timeout: number;
  signal?: AbortSignal | undefined;
}

export interface Exit {
  /** A signal counts as in a shell, from 128 up. */
  code: number;
  timedOut: boolean;
  /** The end of what it printed, and the last lines of that. */
  output: string;
  tail: string;
}

const TAIL_BYTES = 16_000;
const TAIL_LINES = 40;
/** How long processes get to end by themselves, and their output to arrive. */
const GRACE_MS = 1000;
const LONGEST_TIMER = 2 ** 31 - 1;
const NOT_STARTED = 127;
const isWindows = process.platform === 'win32';

const codeOf = (status: number | null, signal: NodeJS.Signals | null): number =>
  status ?? 128 + constants.signals[signal!];

/** Ends the command and all that it started. */
function endAll({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  try {
    if (isWindows) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, signal);
  } catch {
    // They have ended already.
  }
}

export async function runCommand(command: string, { cwd, env, timeout, signal }: Launch): Promise<Exit> {
  signal?.throwIfAborted();
  const child = spawn(command, { cwd, env, shell: true, detached: !isWindows, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = Buffer.alloc(0);
  const keep = (chunk: Buffer): void => void (output = Buffer.concat([output, chunk]).subarray(-TAIL_BYTES));
  child.stdout.on('data', keep);
  child.stderr.on('data', keep);

  const timers: NodeJS.Timeout[] = [];
  const kill = (): void => endAll(child, 'SIGKILL');
  const stop = (): void => {
    endAll(child, 'SIGTERM');
    timers.push(setTimeout(kill, GRACE_MS));
  };
  let timedOut = false;
  const limit = setTimeout(
    () => {
      timedOut = true;
      stop();
    },
    Math.min(timeout * 1000, LONGEST_TIMER),
  );
  signal?.addEventListener('abort', stop);
  process.once('exit', kill);
  const code = await new Promise<number>((resolve) => {
    child.on('error', (error) => {
      keep(Buffer.from(error.message));
      resolve(NOT_STARTED);
    });
    child.on('close', (status, ended) => resolve(codeOf(status, ended)));
    // A server that the tests left running holds the output open.
    child.on('exit', (status, ended) => {
      clearTimeout(limit);
      timers.push(setTimeout(resolve, GRACE_MS, codeOf(status, ended)));
    });
  });
  kill();
  for (const timer of [limit, ...timers]) clearTimeout(timer);
  for (const stream of [child.stdout, child.stderr]) stream.destroy();
  signal?.removeEventListener('abort', stop);
  process.off('exit', kill);
  signal?.throwIfAborted();
  const lines = stripVTControlCharacters(output.toString()).trimEnd().split(/\r?\n/);
  return { code, timedOut, output: lines.join('\n'), tail: lines.slice(-TAIL_LINES).join('\n') };
}
