// Jest's settings and flags for how a run's tests are run.
import type { RunConfig } from '../../../model/run/run-config';
import { NO_TIME_LIMIT, type JestConfig } from './print';

/** Flags for Node's own loader, which tests no longer go through. */
const LOADER_FLAG = /^--(no-)?experimental-(detect-module|require-module|strip-types|specifier-resolution|modules)/;

export function settingsOf({ timeLimit, parallel, files, bail, forceExit }: RunConfig): JestConfig {
  const config: JestConfig = { testTimeout: timeLimit > 0 ? Math.min(timeLimit, NO_TIME_LIMIT) : NO_TIME_LIMIT };
  if (!parallel && files.tests.length !== 1) config.maxWorkers = 1;
  else if (parallel?.jobs !== undefined) config.maxWorkers = parallel.jobs;
  if (bail) config.bail = true;
  if (forceExit) config.forceExit = true;
  return config;
}

const namePatternOf = ({ pattern, isInverted }: NonNullable<RunConfig['nameFilter']>): string =>
  isInverted ? `^(?!.*(?:${pattern}))` : pattern;

export function argumentsOf({ coverage, watch, forceColor, nameFilter }: RunConfig): string[] {
  return [
    ...(coverage ? ['--coverage'] : []),
    ...(watch ? ['--watchAll'] : []),
    // Libraries that print in colour look for this flag, so tests can depend on it.
    ...(forceColor ? ['--color'] : []),
    ...(nameFilter ? [`--testNamePattern=${namePatternOf(nameFilter)}`] : []),
  ];
}

export const nodeFlagsOf = ({ nodeFlags }: RunConfig): string[] => nodeFlags.filter((flag) => !LOADER_FLAG.test(flag));
