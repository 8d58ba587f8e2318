// Records the outcome of each test that AVA runs under `--verify`. It listens in each worker, to what that tells the main process.
import { describeError, OUTSIDE_TESTS } from '../../model/run/run-watcher';
import type { OldRunnerWatcher, RunRecorder, TestOutcome } from '../../model/run/run-watcher';
import { callerFile } from '../shared/object-tests/caller-file';

type Callable = (...args: unknown[]) => unknown;

/** A message of version 1 or later, or the data of an older one. */
interface Message {
  type?: string;
  title?: string;
  skip?: boolean;
  todo?: boolean;
  err?: unknown;
  error?: unknown;
}

/** A worker runs one file. */
let file: string | undefined;

/** AVA tidies the space in a title, and the new runner does not. */
const writtenTitles = new Map<string, string>();

const nameOf = (title: string): { file: string; title: string } => ({
  file: file ?? '',
  title: writtenTitles.get(title) ?? title,
});

function outcomeOf({ type, skip, todo, error }: Message): TestOutcome | undefined {
  if (type === 'selected-test' || type === 'test') {
    if (skip || todo) return 'skipped';
    return type === 'selected-test' ? undefined : error ? 'failed' : 'passed';
  }
  if (type === 'test-passed') return 'passed';
  return error || /^(test-failed|hook-failed|uncaught-exception|unhandled-rejection)$/.test(type ?? '')
    ? 'failed'
    : undefined;
}

/** A worker may be ended without notice, so each result is a whole run of its own. */
function record(message: Message, recorder: RunRecorder): void {
  const outcome = outcomeOf(message);
  if (!outcome) return;
  const { type = '', title = '', err, error } = message;
  const test = type.includes('test') ? title : (/ for "?(.*?)"?$/.exec(title)?.[1] ?? OUTSIDE_TESTS);
  recorder.start(globalThis);
  recorder.end([{ ...nameOf(test), outcome, error: outcome === 'failed' ? describeError(err ?? error) : undefined }]);
}

/** The test function and all that follows it, with each test saying when it starts. */
function announcing(chain: Callable, isHook: boolean, recorder: RunRecorder): Callable {
  const entering = (body: Callable): Callable =>
    new Proxy(body, {
      apply(target, self, args: [{ title: string }]) {
        recorder.enter(nameOf(args[0].title));
        return Reflect.apply(target, self, args);
      },
    });
  return new Proxy(chain, {
    get(target, key) {
      const value: unknown = Reflect.get(target, key);
      const isFixed = Object.getOwnPropertyDescriptor(target, key)?.writable === false;
      if (typeof value !== 'function' || isFixed || key in Function.prototype) return value;
      return announcing(value as Callable, isHook || /^(before|after)/.test(String(key)), recorder);
    },
    apply(target, self, args: unknown[]) {
      file ??= callerFile();
      const [title] = args;
      if (typeof title === 'string') writtenTitles.set(title.trim().replace(/\s+/g, ' '), title);
      const at = typeof title === 'string' ? 1 : 0;
      const isBody = !isHook && typeof args[at] === 'function';
      return Reflect.apply(target, self, isBody ? args.with(at, entering(args[at] as Callable)) : args);
    },
  });
}

interface Parts {
  send?: Callable;
  prototype?: { addFailedAssertion?: Callable };
}

function watch(exported: Parts, recorder: RunRecorder): unknown {
  const { send, prototype } = exported;
  const fail = prototype?.addFailedAssertion;
  function recordingSend(this: unknown, ...args: unknown[]): unknown {
    const [first, second] = args;
    if (typeof first !== 'string' || first === 'test') record((second ?? first) as Message, recorder);
    return send!.apply(this, args);
  }
  function recordingFailure(this: unknown, ...args: unknown[]): unknown {
    recorder.assertionFailed();
    return fail!.apply(this, args);
  }
  if (send) exported.send = recordingSend;
  else if (fail) prototype.addFailedAssertion = recordingFailure;
  else if (typeof exported === 'function' && 'serial' in exported) {
    recorder.loaded();
    return announcing(exported, false, recorder);
  }
  return exported;
}

/** In a worker: the module that sends its messages, the test function, and the class of a test where that is CommonJS. */
const MODULES = 'worker/channel.cjs worker/ipc.js process-adapter.js worker/main.cjs worker/main.js main.js test.js';

export const watcher: OldRunnerWatcher = {
  module: RegExp(`/ava\\d*/lib/(${MODULES.replaceAll(' ', '|')})$`.replaceAll('/', String.raw`[\\/]`)),
  watch,
  neverBail(argv) {
    if (/[\\/]ava(\d*[\\/](entrypoints[\\/])?cli\.m?js)?$/.test(argv[1] ?? '')) argv.splice(2, 0, '--no-fail-fast');
  },
  timeoutError: /timeout exceeded|timed out/i,
  program: 'ava',
};
