import { findMochaCommands } from '../../runners/mocha/config/commands';
import { planRun, type JestRun } from '../../targets/jest/config/plan-run';
import { scriptsOf } from '../../packages/package-view';
import { findPackages } from '../../packages/find-packages';
import type { SetupInput } from './types';

export { SETUP_FINDINGS } from './findings';
export { printJestConfig, type JestConfig } from '../../targets/jest/config/print';
export type { JestRun } from '../../targets/jest/config/plan-run';
export { readMochaOptions, type MochaOptions } from '../../runners/mocha/config/options';
export { planSetup } from './plan';
export type { SetupChange, SetupFinding, SetupInput, SetupPlan } from './types';

/**
 * The Jest run, with its config as data, that stands for the Mocha run of `readMochaOptions`. `packageDir` is relative
 * to the root, with `/`. Undefined when there is no package in that folder.
 */
export function planJestRun(project: Omit<SetupInput, 'runner'>, packageDir = '.'): JestRun | undefined {
  const prefix = packageDir.replace(/\/?$/, '/').replace(/^\.?\//, '');
  const pkg = findPackages(project).find((each) => each.prefix === prefix);
  return pkg && planRun(pkg, findMochaCommands(scriptsOf(pkg.manifest))[0]);
}
