// `--runner vitest`: Vitest runs the tests, with its own `expect` and mocks.
import { js, MOCKS } from '../../code/code';
import type { SetupWriter } from '../../model/run/run-config';
import type { NewRunnerWatcher } from '../../model/run/run-watcher';
import type { SuiteWriter } from '../../model/suites';
import type { Target } from '../../model/target';
import { importsFor, localName, PACKAGE } from './globals';

export const vitestTarget: Target<'vitest'> = {
  name: 'vitest',
  title: 'Vitest',
  help: 'moves them to Vitest',
  hasGlobals: true,
  // The config that a migration writes has the files share their modules, as they did.
  isolatesFiles: false,
  mockObject: 'vi',
  globalsPackage: PACKAGE,
  reservedNames: ['vi'],
  mocks: {
    types: { mock: `import('${PACKAGE}').Mock`, method: `import('${PACKAGE}').MockInstance` },
    needsConstructor: true,
    reusesMock: true,
    resetsToOriginal: true,
    keepsArity: true,
    spiesOnValues: true,
    listsFakedTimers: true,
  },
  messages: 'keep',
  hasSoftAssertions: true,
  wordChains: 6,
  matcherAdapter: () => (require('./matchers') as typeof import('./matchers')).matcherAdapter,
  fileTimeLimit: (limit) => js`${MOCKS}.setConfig({ testTimeout: ${limit}, hookTimeout: ${limit} })`,
  localName,
  importsFor,
  runner: {
    suiteWriter: () => (require('./suite') as { suiteWriter: SuiteWriter }).suiteWriter,
    objectTestWriter: () => (require('./object-tests') as typeof import('./object-tests')).objectTestWriter,
    setupWriter: () => (require('./config') as { setupWriter: SetupWriter }).setupWriter,
    watcher: () => (require('./verify') as { watcher: NewRunnerWatcher }).watcher,
  },
};
