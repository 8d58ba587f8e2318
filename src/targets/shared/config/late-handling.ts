// Finds a test that makes a promise, and only later asks whether it was rejected.
import type { NewRun, RunConfig } from '../../../model/run/run-config';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';

/** A promise in a variable: asserted on, awaited in a `try`, or given a handler. */
const HANDLES_VARIABLE =
  /\bexpect(\.soft)?\(\s*\w+\s*\)\s*\.rejects|\btry \{\s*await \w+;?\s*\}|\b\w+\.then\(\s*\(\) => expect\b/;

/** The line in the report, if the run needs the repair. */
export function lateHandlingIn(
  run: RunConfig,
  code: LoadedCode,
  what: string,
): NonNullable<NewRun['repairs']>[number] | undefined {
  const file = run.allowsLateHandling && code.fileWith(HANDLES_VARIABLE, code.testSide);
  if (!file) return undefined;
  const why = `${run.runnerTitle} objected only to a rejection that was never handled, and ${file.path} keeps a promise for later.`;
  return { code: 'late-handling', what, why };
}
