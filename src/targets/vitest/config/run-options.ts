// Vitest's settings and flags for how a run's tests are run.
import path from 'node:path';
import type { RunConfig } from '../../../model/run/run-config';
import { unique } from '../../../packages/package-view';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';
import type { Settings } from '../../shared/config/merge';
import { printValue, rawCode } from '../../shared/config/print-value';
import { mayDefineNoTest } from './empty-suites';

/** Whether all files run in one process. What must happen once for the whole run needs that too. */
export const isSerial = ({ parallel, globalFixtures }: RunConfig): boolean => !parallel || globalFixtures.length > 0;

/** A space that is in no class of characters. */
const SPACE = /\[(?:\\.|[^\]\\])*\]|( |\\s)|\\./g;

function namePatternOf({ pattern, isInverted }: NonNullable<RunConfig['nameFilter']>, major: number): string {
  // Since version 5, Vitest joins the names of suites and tests with ` > `.
  const joined = major < 5 ? pattern : pattern.replace(SPACE, (text, space) => (space ? `(?: > |${text})` : text));
  return isInverted ? `^(?!.*(?:${joined}))` : joined;
}

const FOCUS = /(?<![.\w$])(describe|suite|it|test)\.only\b/;

/** `major` is Vitest's version. */
export function settingsOf(run: RunConfig, code: LoadedCode, major: number): Settings {
  const { timeLimit, retries, bail, parallel, nameFilter, otherOptions, nodeFlags } = run;
  const settings: Settings = { testTimeout: timeLimit, hookTimeout: timeLimit };
  if (mayDefineNoTest(run, code)) settings.passWithNoTests = true;
  if (major >= 5 && code.fileWith(/\bvi\.(fn|spyOn)\b/)) settings.clearMocks = false;
  if (isSerial(run)) Object.assign(settings, { isolate: false, maxWorkers: 1 });
  else if (parallel?.jobs !== undefined) settings.maxWorkers = parallel.jobs;
  settings.sequence = { hooks: 'list' };
  if (retries > 0) settings.retry = retries;
  if (bail) settings.bail = 1;
  // The flag takes no `i`.
  if (nameFilter?.ignoresCase)
    settings.testNamePattern = rawCode(`RegExp(${printValue(namePatternOf(nameFilter, major))}, 'i')`);
  // By itself, Vitest allows `.only` except on CI.
  if (otherOptions.some(({ purpose }) => purpose === 'forbid-focused')) settings.allowOnly = false;
  else if (code.fileWith(FOCUS, code.testSide)) settings.allowOnly = true;
  if (nodeFlags.length > 0) settings.execArgv = nodeFlags;
  if (Object.keys(run.environment ?? {}).length > 0) settings.env = run.environment;
  return settings;
}

export const argumentsOf = ({ nameFilter }: RunConfig, major: number): string[] =>
  nameFilter && !nameFilter.ignoresCase ? [`--testNamePattern=${namePatternOf(nameFilter, major)}`] : [];

/** Vitest does not see what a test requires, so any change to code runs all the tests again. */
export const watchSettings = ({ files }: LoadedCode): Settings => ({
  forceRerunTriggers: unique(['.js', ...files.map((file) => path.extname(file.path))]).map((ending) => `**/*${ending}`),
});
