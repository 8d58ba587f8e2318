// Reads how a package starts and configures AVA. This file is loaded in every run, so the rest waits until it is needed.
import type { ConfigReader } from '../../../model/run/run-config';
import { findRunCommands } from '../../../packages/commands/run-commands';
import { TAP_REPORTERS, withReporters } from '../../shared/object-tests/reporters';
import { CONFIG_FILES } from './names';

const reading = (): typeof import('./read-run') => require('./read-run') as typeof import('./read-run');

export const configReader: ConfigReader = {
  packageName: 'ava',
  launcherPackages: ['@ava/babel', '@ava/typescript', ...TAP_REPORTERS],
  otherCommands: [],
  linting: { name: 'ava', globals: [], misfiringRules: [] },
  isConfigFile: (file) => CONFIG_FILES.some((name) => file.endsWith(name)),
  findCommands: (scripts) => findRunCommands(scripts, /^ava$/).map((command) => withReporters(command, scripts)),
  specArguments: (command) => reading().specArguments(command),
  read: (view, command, toolNames, otherRunners = []) => reading().readRun(view, command, { toolNames, otherRunners }),
  outline: (view, command) => reading().outline(view, command),
  findingDocs: [],
};
