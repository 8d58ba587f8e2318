// Writes Vitest's set-up for the runs of an old runner.
import type { SetupWriter } from '../../../model/run/run-config';
import { ANNOUNCEMENT_DOCS } from '../repairs/announcements';
import { ConfigFiles } from './config-files';
import { CONFIG_LACKS } from './existing-config';
import { isTooOld, OLDEST, rangeOf, refusedPeersIn } from './ranges';

export const setupWriter: SetupWriter = {
  packageName: 'vitest',
  types: { packageName: 'vitest', tsconfigName: 'vitest/globals' },
  linting: {
    name: 'vitest',
    globals: [
      ...['describe', 'suite', 'it', 'test', 'beforeAll', 'afterAll', 'beforeEach', 'afterEach'],
      // eslint-disable-next-line local/own-names -- Vitest has a global of that name.
      ...['expect', 'assert', 'chai', 'vi', 'onTestFinished', 'onTestFailed'],
    ],
    inGlobalsSince: '15.14.0',
    parameters: [],
  },
  importedPackages: ['vitest'],
  rangeOf,
  refusedPeersIn,
  coverageReportAdvice: 'Use its coverage/lcov.info, coverage.reporter or coverage.thresholds.',
  open: (pkg) => new ConfigFiles(pkg),
  nextSteps: (pkg) =>
    isTooOld(pkg) ? [`Upgrade Vitest in ${pkg.prefix}package.json: the migrated tests need ${OLDEST} or later.`] : [],
  findingDocs: (runnerTitle) => [
    {
      code: CONFIG_LACKS,
      meaning: `An existing Vitest config is left as it is. It lacks settings that the ${runnerTitle} run had, so that run gets a config of its own.`,
      example: 'export default { test: {} };',
    },
    ...ANNOUNCEMENT_DOCS,
  ],
};
