// Hands what the old runner reads from a file's suites to the target, which rewrites them.
import type { Runner } from '../model/runner';
import type { Context, LibraryResult } from '../model/site';

export function readSuites(runner: Runner, context: Context): LibraryResult {
  return runner.suiteReader().read(context);
}
