// Vitest's settings and flags for how a run's tests are run.
import type { RunConfig } from '../../../model/run-config';
import type { Settings } from '../../shared/config/merge';
import { printValue, rawCode } from '../../shared/config/print-value';

/** Whether all files run in one process. What must happen once for the whole run needs that too. */
export const isSerial = ({ parallel, globalFixtures }: RunConfig): boolean => !parallel || globalFixtures.length > 0;

const namePatternOf = ({ pattern, isInverted }: NonNullable<RunConfig['nameFilter']>): string =>
  isInverted ? `^(?!.*(?:${pattern}))` : pattern;

export function settingsOf(run: RunConfig): Settings {
  const { timeLimit, retries, bail, parallel, nameFilter, otherOptions, nodeFlags, notes } = run;
  const settings: Settings = { testTimeout: timeLimit, hookTimeout: timeLimit, passWithNoTests: true };
  if (isSerial(run)) Object.assign(settings, { isolate: false, maxWorkers: 1 });
  else if (parallel?.jobs !== undefined) settings.maxWorkers = parallel.jobs;
  settings.sequence = { hooks: 'list' };
  if (retries > 0) settings.retry = retries;
  if (bail) settings.bail = 1;
  // The flag takes no `i`.
  if (nameFilter?.ignoresCase)
    settings.testNamePattern = rawCode(`RegExp(${printValue(namePatternOf(nameFilter))}, 'i')`);
  // By itself, Vitest allows `.only` except on CI.
  if (otherOptions.some(({ purpose }) => purpose === 'forbid-focused')) settings.allowOnly = false;
  else if (notes.some(({ code }) => code === 'setup-focused-test')) settings.allowOnly = true;
  if (nodeFlags.length > 0) settings.execArgv = nodeFlags;
  // Libraries that print in colour look for this, so tests can depend on it.
  if (run.forceColor) settings.env = { FORCE_COLOR: '1' };
  return settings;
}

export const argumentsOf = ({ nameFilter }: RunConfig): string[] =>
  nameFilter && !nameFilter.ignoresCase ? [`--testNamePattern=${namePatternOf(nameFilter)}`] : [];
