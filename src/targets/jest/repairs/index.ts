// Config lines and support files that make Jest run a project as its old runner did. Each is used only where needed.
import { announcements } from './announcements';
import { requiredAssertions, restoredMocks, suppliedGlobals } from './around-tests';
import { bareObjects, lateHandling, recordFailures, waitForCount } from './assertions';
import { fileOrder } from './file-order';
import { commonJsNames } from './modules/commonjs-names';
import { dynamicImport, requireOfModules } from './modules/es-modules';
import { appModulePath, exportConditions, ignoredStyles, moduleAlias, supportOfBuiltTests } from './modules/resolution';
import {
  coverageVariables,
  processEvents,
  realConsole,
  realVariables,
  stubbedWorkingFolder,
  unsetNodeEnv,
} from './sandbox/process';
import { prototypeGetters } from './sandbox/prototype-getter';
import { builtInClasses, expectedErrors, fakedDates, strictComparisons } from './sandbox/realm';
import { environmentOf } from './environment';
import { mocksFolders, nestedManifests } from './modules/module-map';
import { extendedMatchers } from './extended-matchers';
import type { Repair, RepairInput, RepairRule } from './repair';
import { retries } from './retries';
import { sharing } from './sharing';
import { testRunner } from './test-runner';
import { configuredVariables } from './variables';

/** Setup files load in this order. */
const RULES: RepairRule[] = [
  extendedMatchers,
  retries,
  waitForCount,
  recordFailures,
  lateHandling,
  bareObjects,
  configuredVariables,
  fileOrder,
  builtInClasses,
  fakedDates,
  prototypeGetters,
  expectedErrors,
  realVariables,
  unsetNodeEnv,
  coverageVariables,
  stubbedWorkingFolder,
  realConsole,
  processEvents,
  requireOfModules,
  dynamicImport,
  commonJsNames,
  ignoredStyles,
  supportOfBuiltTests,
  moduleAlias,
  appModulePath,
  exportConditions,
  nestedManifests,
  mocksFolders,
  strictComparisons,
  announcements,
  suppliedGlobals,
  requiredAssertions,
  restoredMocks,
  testRunner,
  sharing,
];

export function repairsFor(input: RepairInput): Repair[] {
  const repairs = RULES.flatMap((rule) => rule(input) ?? []);
  const parts = repairs.flatMap(({ environment }) => environment ?? []);
  return parts.length > 0 ? [...repairs, environmentOf(parts)] : repairs;
}
