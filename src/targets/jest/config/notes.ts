// What Jest will do differently from the old run, and the user must hear of.
import type { OtherOption, RunConfig } from '../../../model/run-config';
import type { Note } from '../../../model/setup-notes';

const ADVICE: Record<NonNullable<OtherOption['purpose']>, string> = {
  'forbid-focused': 'The lint rule jest/no-focused-tests does that job.',
  'forbid-skipped': 'The lint rule jest/no-disabled-tests does that job.',
  reporter: 'See `reporters` in the Jest manual, or `jest --json`.',
};

export function notesOn(run: RunConfig): Note[] {
  const { runnerTitle, files } = run;
  const notes: Note[] = [];
  for (const { written, expanded, files: missed } of files.missedByShell) {
    const message =
      `The shell read ${written} as ${expanded}, so ${runnerTitle} never ran ${missed.length} of its files, such as ${missed[0]}. ` +
      'The Jest config selects the same files. Widen its testMatch to run them all.';
    notes.push({ code: 'setup-shell-glob', message });
  }
  for (const { text, purpose } of run.otherOptions) {
    const message = `${runnerTitle}'s ${text} is not carried over.${purpose ? ` ${ADVICE[purpose]}` : ''}`;
    notes.push({ code: 'setup-option-dropped', message });
  }
  if (files.tests.length === 0) {
    const message = `No test was found in ${files.given.join(', ')}. Check testMatch in the Jest config.`;
    notes.push({ code: 'setup-no-tests', message });
  }
  for (const loader of run.loaders) {
    const message = `Jest ignores Node's loaders. Replace ${loader} with a transform.`;
    notes.push({ code: 'setup-transform', message });
  }
  notes.push(...(run.coverage?.notes ?? []));
  return notes;
}
