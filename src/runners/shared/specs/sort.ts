// Sorts the files that the runner loads into tests, set-up and those that need not be loaded.
import type { TestFiles } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import { IMPORT_AT_LOAD, reachedFrom } from '../../../packages/local-imports';
import type { OtherRunner } from '../../../packages/other-runners';
import type { FolderView } from '../../../packages/package-view';
import { hasHelperName, hasTestName } from '../../../packages/test-names';
import { SpecReader, type SpecKind } from './kind';

export interface SortedSpecs extends Pick<TestFiles, 'tests' | 'unsure' | 'setup' | 'excluded'> {
  notes: Note[];
}

const REASONS: Partial<Record<SpecKind, string>> = {
  index: 'It only loads other test files, which run by themselves.',
  'index-with-setup': 'It loads other test files, which run by themselves.',
  'empty-suite': 'Its suites hold no test.',
  foreign: 'Its tests are written for another runner.',
  inert: 'It defines no test and sets nothing up.',
};

const UNKNOWN =
  'No test can be seen in this file, but it may define some, so it runs as a test file. If it sets something up for the others, make it a setup file.';

/** These kinds are reported whatever the file's name. */
const ADVICE: Partial<Record<SpecKind, string>> = {
  'index-with-setup': 'Move what it sets up to a setup file.',
  foreign: 'Make sure that a script starts that runner on it.',
};

function noteOnExcluded(path: string, kind: SpecKind): Note[] {
  const advice = ADVICE[kind] ?? (hasTestName(path) ? 'Take it back in once it has tests.' : undefined);
  if (!advice) return [];
  return [{ code: 'setup-no-tests', path, message: `This file is left out of the run. ${REASONS[kind]} ${advice}` }];
}

/** `early` are the files that it is told to load first. A file stays loaded unless it is seen to do nothing that a test needs. */
export function sortSpecs(
  folder: FolderView,
  early: readonly string[],
  rest: readonly string[],
  runnerName: string,
  toolNames: readonly string[],
  otherRunners: readonly OtherRunner[],
): SortedSpecs {
  const specs = new Set([...early, ...rest]);
  const reader = new SpecReader(folder, specs, runnerName, toolNames, otherRunners);
  const isTest = (file: string): boolean => ['tests', 'likely'].includes(reader.kindOf(file));
  let loadedByTests: Set<string> | undefined;
  const isLoadedByTest = (file: string): boolean =>
    (loadedByTests ??= reachedFrom(folder, [...specs].filter(isTest), IMPORT_AT_LOAD)).has(file);

  /** A file in doubt is a helper if a test loads it, as it then stays loaded anyway. */
  function settledKindOf(file: string): SpecKind {
    const kind = reader.kindOf(file);
    if (early.includes(file) && !isTest(file)) return 'setup';
    if (kind === 'computes') return hasHelperName(file) || isLoadedByTest(file) ? 'inert' : 'unknown';
    return kind === 'unknown' && isLoadedByTest(file) ? 'setup' : kind;
  }

  const sorted: SortedSpecs = { tests: [], unsure: [], setup: [], excluded: [], notes: [] };
  for (const path of specs) {
    const kind = settledKindOf(path);
    const reason = REASONS[kind];
    if (reason) {
      sorted.excluded.push({ path, reason });
      sorted.notes.push(...noteOnExcluded(path, kind));
    } else if (kind === 'setup') {
      sorted.setup.push(path);
    } else {
      sorted.tests.push(path);
      if (kind !== 'tests') sorted.unsure.push(path);
      if (kind === 'unknown') sorted.notes.push({ code: 'setup-no-tests', path, message: UNKNOWN });
    }
  }
  return sorted;
}
