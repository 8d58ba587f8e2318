// Jest's settings for a run's coverage.
import path from 'node:path';
import type { Coverage } from '../../../model/run/coverage';
import { includedGlobs, withEndings } from '../../shared/config/coverage-globs';
import { EVERY_FILE, type JestConfig } from './print';

/** The config and support files that a migration writes. */
const OWN_FILES = ['jest.*', '.jest/**'];

const PIECES: Record<string, string> = { '**/': '(.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };

/** A regular expression for the paths that a glob matches, short enough to read in a config. */
function toPattern(glob: string): string {
  if (/[()[\]!]/.test(glob))
    return (require('picomatch') as typeof import('picomatch')).makeRe(glob, { dot: true }).source.slice(1);
  const pattern = glob
    .replace(/\*\*\/|\*\*$|[*?.+$^|]/g, (piece) => PIECES[piece] ?? `\\${piece}`)
    .replace(/\{([^{}]*)\}/g, (_, choices: string) => `(${choices.replaceAll(',', '|')})`);
  return glob.endsWith('**') ? pattern.slice(0, -'.*'.length) : `${pattern}$`;
}

/** `collectCoverageFrom` would add the files that no test loads, and so lower the figures. */
function ignorePatterns({ include, exclude, includeAgain }: Coverage): string[] {
  const unless = (globs: string[]): string => (globs.length > 0 ? `(?!${globs.map(toPattern).join('|')})` : '');
  return [
    '/node_modules/',
    ...(include.length > 0 ? [`<rootDir>/${unless(include)}`] : []),
    ...exclude.map((glob) => `<rootDir>/${unless(includeAgain)}${toPattern(glob)}`),
  ];
}

function collectedGlobs(coverage: Coverage): string[] {
  const included = includedGlobs(coverage);
  const reachesTop = included.some((glob) => glob.startsWith('*'));
  const excluded = [
    ...coverage.exclude,
    ...(reachesTop ? [`${coverage.directory ?? 'coverage'}/**`, ...OWN_FILES] : []),
  ];
  const again = coverage.includeAgain.map((glob) => withEndings(glob, coverage));
  return [...new Set([...included, ...excluded.map((glob) => `!${glob}`), ...again])];
}

function reportersOf({ reporters, directory = 'coverage', dataFolder }: Coverage): unknown[] {
  if (!dataFolder) return reporters;
  return [...reporters, ['json', { file: path.posix.relative(directory, `${dataFolder}/jest.json`) }]];
}

/** Jest checks each file that a glob matches by itself. */
function thresholdKey(coverage: Coverage): string {
  if (!coverage.isPerFile) return 'global';
  const globs = includedGlobs(coverage);
  return `./${globs.length > 1 ? `{${globs.join()}}` : globs[0]}`;
}

export function coverageSettings(coverage: Coverage): JestConfig {
  const config: JestConfig = coverage.usesV8 ? { coverageProvider: 'v8' } : {};
  config.coverageReporters = reportersOf(coverage);
  if (coverage.directory) config.coverageDirectory = coverage.directory;
  if (coverage.isPreinstrumented) config.coveragePathIgnorePatterns = [EVERY_FILE];
  else if (coverage.countsUnloaded) config.collectCoverageFrom = collectedGlobs(coverage);
  else config.coveragePathIgnorePatterns = ignorePatterns(coverage);
  if (coverage.thresholds) config.coverageThreshold = { [thresholdKey(coverage)]: coverage.thresholds };
  return config;
}
