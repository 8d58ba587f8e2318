// What Jest will do differently from the old run, and the user must hear of.
import type { OtherOption, RunConfig } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import { notesOnRun } from '../../shared/config/notes';

const ADVICE: Record<NonNullable<OtherOption['purpose']>, string> = {
  'forbid-focused': 'The lint rule jest/no-focused-tests does that job.',
  'forbid-skipped': 'The lint rule jest/no-disabled-tests does that job.',
  reporter: 'See `reporters` in the Jest manual, or `jest --json`.',
};

export function notesOn(run: RunConfig): Note[] {
  const notes = notesOnRun(run, { selection: 'testMatch', advice: ADVICE });
  for (const loader of run.loaders) {
    const message = `Jest ignores Node's loaders. Replace ${loader} with a transform.`;
    notes.push({ code: 'setup-transform', message });
  }
  notes.push(...(run.coverage?.notes ?? []));
  return notes;
}
