// Vitest's objects for files, suites and tests, and the outcomes that they hold.
import { describeError, fullTitle, OUTSIDE_TESTS } from '../../../model/run/run-watcher';
import type { TestName, TestResult } from '../../../model/run/run-watcher';

export interface Task {
  type: string;
  name: string;
  mode: string;
  /** Absent for what stands at the top of a file. */
  suite?: Task;
  file: { filepath: string };
  tasks?: Task[];
  result?: { state: string; errors?: unknown[]; hooks?: Record<string, string> };
}

const titlesOf = (task: Task | undefined): string[] =>
  task && !('filepath' in task) ? [...titlesOf(task.suite), task.name] : [];

export const nameOf = (test: Task): TestName => ({ file: test.file.filepath, title: fullTitle(titlesOf(test)) });

const testsIn = (task: Task): Task[] => (task.tasks ? task.tasks.flatMap(testsIn) : [task]);

/** The tests that were to run when their file had loaded. Vitest changes the mode of those that it skips later. */
const planned = new WeakSet<Task>();

export function noteCollected(file: Task): void {
  for (const test of testsIn(file)) if (test.mode === 'run') planned.add(test);
}

/** Vitest's errors have crossed from a worker, and their stack may lack the message. */
export function textOf(error: unknown): string {
  const { name = 'Error', message = '', stack = '' } = Object(error) as Partial<Error>;
  return describeError(stack.includes(message) ? stack || message : `${name}: ${message}\n${stack}`);
}

function resultOf(test: Task): TestResult {
  const { state, errors } = test.result ?? {};
  if (state === 'fail') return { ...nameOf(test), outcome: 'failed', error: textOf(errors?.[0]) };
  return {
    ...nameOf(test),
    outcome: state === 'pass' ? 'passed' : planned.has(test) ? 'skipped at run time' : 'skipped',
  };
}

export const outsideTests = (file: string, error: unknown): TestResult => ({
  file,
  title: OUTSIDE_TESTS,
  outcome: 'failed',
  error: textOf(error),
});

/** Vitest skips the tests after a failed `beforeAll`. As for the old runners, the first of them gets the failure. */
function afterFailedHook(suite: Task, error: unknown): TestResult[] {
  const tests = testsIn(suite);
  const isOwn = (test: Task): boolean => suite.tasks!.includes(test);
  const waiting = tests.filter((test) => planned.has(test));
  const victim = waiting.find(isOwn) ?? waiting[0];
  return tests.map((test): TestResult => {
    if (!waiting.includes(test)) return resultOf(test);
    return { ...nameOf(test), outcome: test === victim ? 'failed' : 'not run', error: textOf(error) };
  });
}

export function resultsIn(task: Task): TestResult[] {
  if (!task.tasks) return [resultOf(task)];
  const [error] = task.result?.errors ?? [];
  if (error && task.result!.hooks?.beforeAll === 'run' && testsIn(task).length > 0) return afterFailedHook(task, error);
  return [...task.tasks.flatMap(resultsIn), ...(error ? [outsideTests(task.file.filepath, error)] : [])];
}
