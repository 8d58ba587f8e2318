// The default target: Jest runs the tests, with its own `expect` and mocks.
import { js, MOCKS } from '../../code/code';
import type { Target } from '../../model/target';
import { importsFor, localName, reservedNames } from './globals';

export const jestTarget: Target<'jest'> = {
  name: 'jest',
  title: 'Jest',
  help: 'moves them to Jest',
  hasGlobals: true,
  isolatesFiles: true,
  mockObject: 'jest',
  extendedMatchers: 'jest-extended',
  globalsPackage: '@jest/globals',
  reservedNames,
  fileTimeLimit: (limit) => js`${MOCKS}.setTimeout(${limit})`,
  localName,
  importsFor,
  moduleMocks: () => (require('./module-mocks') as typeof import('./module-mocks')).moduleMockWriter,
  runner: {
    suiteWriter: () => (require('./suite') as typeof import('./suite')).suiteWriter,
    objectTestWriter: () => (require('./object-tests') as typeof import('./object-tests')).objectTestWriter,
    setupWriter: () => (require('./config') as typeof import('./config')).setupWriter,
    watcher: () => (require('./verify') as typeof import('./verify')).watcher,
  },
};
