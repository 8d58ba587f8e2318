import type { Note } from '../../../project/setup/findings';
import { NO_TIME_LIMIT, type JestConfig } from './print';
import type { MochaOptions } from '../../../runners/mocha/config/options';

/** Options that change only what is printed or watched, or that are dealt with elsewhere. */
const SILENT =
  /^(config|package|opts|slow|diff|inline-diffs|full-trace|growl|watch-.*|\$schema|sort|colors|retries|project|paths|type-check)$/;
const CARRIED = /^(bail|exit|parallel|jobs|grep|fgrep|invert|watch|color)$/;
const PLAIN_REPORTER = /^(spec|dot|list|min|progress|nyan|landing)$/i;
const ADVICE: Record<string, string> = {
  'forbid-only': 'The lint rule jest/no-focused-tests does that job.',
  'forbid-pending': 'The lint rule jest/no-disabled-tests does that job.',
  reporter: 'See `reporters` in the Jest manual, or `jest --json`.',
  delay: 'Jest has no `run()`: tests must be defined as their file loads.',
};
/** Flags for Node's own loader, which tests no longer go through. */
const LOADER_FLAG = /^--(no-)?experimental-(detect-module|require-module|strip-types|specifier-resolution|modules)/;

/** Mocha's options that belong in Jest's config. */
export function settingsOf({ timeout, other }: MochaOptions, testFiles: number): JestConfig {
  const config: JestConfig = { testTimeout: timeout > 0 ? Math.min(timeout, NO_TIME_LIMIT) : NO_TIME_LIMIT };
  if (!other.parallel && testFiles !== 1) config.maxWorkers = 1;
  else if (other.parallel && other.jobs) config.maxWorkers = Math.max(1, Number(other.jobs));
  if (other.bail) config.bail = true;
  if (other.exit) config.forceExit = true;
  return config;
}

function namePattern({ grep, fgrep, invert }: MochaOptions['other']): string | undefined {
  if (!grep && !fgrep) return undefined;
  const pattern = fgrep
    ? String(fgrep).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    : String(grep).replace(/^\/(.*)\/[gimy]*$/, '$1');
  return invert ? `^(?!.*(?:${pattern}))` : pattern;
}

/** Mocha's options that belong on Jest's command line. */
export function argumentsOf({ other }: MochaOptions): string[] {
  const pattern = namePattern(other);
  return [
    ...(other.watch ? ['--watchAll'] : []),
    // Libraries that print in colour look for this flag, so tests can depend on it.
    ...(other.color === true ? ['--color'] : []),
    ...(pattern === undefined ? [] : [`--testNamePattern=${pattern}`]),
  ];
}

export function nodeFlagsOf({ nodeFlags }: MochaOptions): string[] {
  return nodeFlags.filter((flag) => !LOADER_FLAG.test(flag));
}

export function droppedOptions({ other }: MochaOptions): Note[] {
  const isDropped = ([name, value]: [string, unknown]): boolean =>
    value !== false &&
    !SILENT.test(name) &&
    !CARRIED.test(name) &&
    !/^(no-colors|reporter-option)$/.test(name) &&
    !(name === 'reporter' && PLAIN_REPORTER.test(String(value)));
  return Object.entries(other)
    .filter(isDropped)
    .map(([name, value]) => {
      const option = value === true ? `--${name}` : `--${name} ${String(value)}`;
      const message = `Mocha's ${option} is not carried over. ${ADVICE[name] ?? ''}`.trimEnd();
      return { code: 'setup-option-dropped', message };
    });
}
