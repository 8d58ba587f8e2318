// What any new runner does differently from the old run, and the user must hear of.
import { TARGET } from '../../../code/target-api';
import type { OtherOption, RunConfig } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';

interface Wording {
  /** The setting that selects the test files. */
  selection: string;
  /** What to do about an option that is dropped. */
  advice: Partial<Record<NonNullable<OtherOption['purpose']>, string>>;
}

export function notesOnRun(run: RunConfig, { selection, advice }: Wording): Note[] {
  const { runnerTitle, files } = run;
  const notes: Note[] = [];
  for (const { written, expanded, files: missed } of files.missedByShell) {
    const message =
      `The shell read ${written} as ${expanded}, so ${runnerTitle} never ran ${missed.length} of its files, such as ${missed[0]}. ` +
      `The ${TARGET} config selects the same files. Widen its ${selection} to run them all.`;
    notes.push({ code: 'setup-shell-glob', message });
  }
  for (const { text, purpose } of run.otherOptions) {
    const message = `${runnerTitle}'s ${text} is not carried over.${purpose && advice[purpose] ? ` ${advice[purpose]}` : ''}`;
    notes.push({ code: 'setup-option-dropped', message });
  }
  if (files.tests.length === 0) {
    const message = `No test was found in ${files.given.join(', ')}. Check ${selection} in the ${TARGET} config.`;
    notes.push({ code: 'setup-no-tests', message });
  }
  return notes;
}
