// `--runner vitest`: Vitest runs the tests, with its own `expect` and mocks.
import type { SetupWriter } from '../../model/run-config';
import type { NewRunnerWatcher } from '../../model/run-watcher';
import type { SuiteWriter } from '../../model/suites';
import type { Target } from '../../model/target';
import { importsFor, localName, PACKAGE } from './globals';

export const vitestTarget: Target<'vitest'> = {
  name: 'vitest',
  title: 'Vitest',
  help: 'does the same, and ends on Vitest',
  hasGlobals: true,
  isolatesFiles: true,
  mockObject: 'vi',
  globalsPackage: PACKAGE,
  reservedNames: ['vi'],
  localName,
  importsFor,
  runner: {
    suiteWriter: () => (require('./suite') as { suiteWriter: SuiteWriter }).suiteWriter,
    setupWriter: () => (require('./config') as { setupWriter: SetupWriter }).setupWriter,
    watcher: () => (require('./verify') as { watcher: NewRunnerWatcher }).watcher,
  },
};
