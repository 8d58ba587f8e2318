// Jest's settings for a run's coverage.
import type { Coverage } from '../../../model/run-config';
import type { JestConfig } from './print';

const toPattern = (glob: string): string =>
  glob.replace(/\*\*\/|\*\*$|\*|[.+$^()]/g, (part) => (part[1] ? '.*' : part === '*' ? '[^/]*' : `\\${part}`));

export function coverageSettings(coverage: Coverage): JestConfig {
  const { include, exclude } = coverage;
  const config: JestConfig = coverage.usesV8 ? { coverageProvider: 'v8' } : {};
  config.coverageReporters = coverage.reporters;
  if (coverage.directory) config.coverageDirectory = coverage.directory;
  if (include.length > 0 || coverage.countsUnloaded) {
    const included = include.length > 0 ? include : ['**/*.{js,jsx,ts,tsx}', '!coverage/**', '!jest.*'];
    config.collectCoverageFrom = [...included, ...exclude.map((glob) => `!${glob}`)];
  } else {
    // `collectCoverageFrom` would add the files that no test loads, and so lower the figures.
    config.coveragePathIgnorePatterns = ['/node_modules/', ...exclude.map((glob) => `<rootDir>/${toPattern(glob)}`)];
  }
  if (coverage.thresholds) config.coverageThreshold = { global: coverage.thresholds };
  return config;
}
