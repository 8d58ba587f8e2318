// Prints a Jest config.
import { printSetting } from '../../shared/config/print-value';

export interface JestConfig {
  testMatch?: string[];
  setupFilesAfterEnv?: string[];
  testTimeout?: number;
  transform?: Record<string, unknown>;
  [setting: string]: unknown;
}

/** The longest delay that a timer takes. Jest has no way to switch its limit off. */
export const NO_TIME_LIMIT = 2 ** 31 - 1;

/** As a pattern of paths to ignore. */
export const EVERY_FILE = '<rootDir>';

function commentOn(key: string, value: unknown): string | undefined {
  if (key === 'maxWorkers' && value === 1)
    return 'One file at a time. Remove this if they share no port, file or database.';
  if (key === 'testTimeout' && value === NO_TIME_LIMIT) return 'No time limit.';
  if (key === 'coveragePathIgnorePatterns' && String(value) === EVERY_FILE)
    return 'The project instruments its code itself, so Jest only gathers the counts.';
  if (key === 'coverageReporters' && (value as unknown[]).some(Array.isArray))
    return "The last one leaves the counts for nyc's own commands.";
  return key === 'transform' && Object.keys(value as object).length === 0
    ? 'Files run as they are, without Babel.'
    : undefined;
}

export function printJestConfig(config: JestConfig): string {
  const lines = Object.entries(config).flatMap(([key, value]) => {
    const comment = commentOn(key, value);
    return [...(comment ? [`  // ${comment}`] : []), `  ${printSetting(key, value)},`];
  });
  return ["/** @type {import('jest').Config} */", 'module.exports = {', ...lines, '};', ''].join('\n');
}

/** A transformer, as Jest's config names it. */
export const withOptions = (name: string, options: object): unknown =>
  Object.keys(options).length ? [name, options] : name;
