// Writes Jest's set-up for the runs of an old runner.
import type { SetupWriter } from '../../../model/run/run-config';
import { majorOf } from '../../../packages/versions';
import { ANNOUNCEMENT_DOCS } from '../repairs/announcements';
import { linting } from '../linting';
import { ConfigFiles } from './config-files';
import { CONFIG_LACKS } from './existing-config';
import { rangeOf } from './ranges';

export const setupWriter: SetupWriter = {
  packageName: 'jest',
  types: { packageName: '@types/jest', tsconfigName: 'jest' },
  linting,
  importedPackages: ['@jest/globals', 'jest-mock'],
  rangeOf,
  coverageReportAdvice: 'Use its coverage/lcov.info, coverageReporters or coverageThreshold.',
  open: (pkg) => new ConfigFiles(pkg),
  nextSteps({ declared, prefix }, notes) {
    const steps: string[] = [];
    if ((majorOf(declared.get('jest')) ?? Infinity) < 29)
      steps.push(`Upgrade Jest in ${prefix}package.json: the migrated tests need version 29 or 30.`);
    if (notes.some(({ code }) => code === CONFIG_LACKS))
      steps.push(`Add what the Jest config${prefix && ` in ${prefix}`} lacks: see ${CONFIG_LACKS}.`);
    return steps;
  },
  findingDocs: (runnerTitle) => [
    {
      code: CONFIG_LACKS,
      meaning: `An existing Jest config is left as it is, and lacks a setting that the ${runnerTitle} run had.`,
      example: 'module.exports = { verbose: true };',
    },
    ...ANNOUNCEMENT_DOCS,
  ],
};
