// Compares how the test command ends: a coverage gate can fail although every test passes.
import type { ExitCodes } from '../engine/result';
import { isComparable } from './compare';
import type { Attempt, FallbackLoop } from './fallback-loop';
import { gistOfEnd } from './gist';
import { endAlike, type SuiteRun } from './run';

/** The codes, or a note on why they show nothing, or both. */
export interface ExitComparison {
  exitCodes?: ExitCodes;
  note?: string;
}

const hasFailure = ({ records }: SuiteRun): boolean => records.tests.some(({ outcome }) => outcome === 'failed');

function causeOf(old: SuiteRun, final: Attempt, fallbackLoop: FallbackLoop): string {
  const failing = old.code === 0 ? final.run : old;
  if (!hasFailure(failing)) return `No test fails. The output of the run that fails says: ${gistOfEnd(failing.output)}`;
  if (fallbackLoop.changedIn(final).length > 0) return 'The cause is in the tests that changed.';
  const isNew = final.pairs.some((pair) => !isComparable(pair) && pair.after === 'failed');
  return isNew ? 'A test fails that did not run before.' : 'A test fails that is not among those compared.';
}

export function compareExits(final: Attempt, fallbackLoop: FallbackLoop): ExitComparison {
  const old = fallbackLoop.baseline;
  const exitCodes = { before: old.code, after: final.run.code };
  if (endAlike(old, final.run)) {
    if (old.code === 0 || hasFailure(old)) return { exitCodes };
    const note = `The test command failed before the migration too, although no test did, so its exit code proves nothing: ${gistOfEnd(old.output)}`;
    return { exitCodes, note };
  }
  if (fallbackLoop.flaky.size > 0 && hasFailure(old.code === 0 ? final.run : old))
    return { note: 'The exit codes of the test command were not compared, as flaky tests have a say in them.' };
  return { exitCodes: { ...exitCodes, cause: causeOf(old, final, fallbackLoop) } };
}
