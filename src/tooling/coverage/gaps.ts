// Announces the code that the old coverage tool counted, and that a runner's own coverage does not.
import { TARGET } from '../../code/target-api';
import type { Coverage } from '../../model/run/coverage';
import type { Note } from '../../model/run/setup-notes';
import type { PackageView } from '../../packages/package-view';
import { countedBy } from './patterns';

const CHILD_MODULE = /['"](node:)?(child_process|worker_threads|execa|cross-spawn|shelljs)['"]/;
const STARTS_NODE = /\bprocess\.(execPath|argv\[0\])|\b(fork|execaNode|new Worker)\(|['"`]node[ '"`]|\bbin\//;

function childProcessNotes(view: PackageView, { thresholds }: Coverage, files: readonly string[]): Note[] {
  const effect = thresholds ? 'The coverage gate may now fail' : 'The figures will be lower';
  const message = `The old coverage tool counted the code that runs in a child process, and ${TARGET} does not. ${effect}. Call that code from the test, or run ${TARGET} under c8.`;
  return files.flatMap((path): Note[] => {
    const text = view.read(path) ?? '';
    const start = CHILD_MODULE.test(text) ? STARTS_NODE.exec(text) : null;
    return start ? [{ code: 'setup-coverage', path, near: start[0], message }] : [];
  });
}

/** `tests` are the files that hold tests, and `loaded` all that the old runner loaded. */
export function coverageGaps(view: PackageView, coverage: Coverage, tests: string[], loaded: string[]): Note[] {
  const notes = childProcessNotes(view, coverage, loaded);
  const note = (message: string): void => void notes.push({ code: 'setup-coverage', message });
  const counted = coverage.thresholds && !coverage.isPreinstrumented ? tests.find(countedBy(coverage)) : undefined;
  if (counted)
    note(`The coverage gate counted test files, such as ${counted}, and ${TARGET} never does. Check the thresholds.`);
  if (coverage.isPreinstrumented && coverage.countsUnloaded)
    note(
      `Files that no test loads no longer count, as the project instruments its code itself. Let ${TARGET} instrument it.`,
    );
  return notes;
}
