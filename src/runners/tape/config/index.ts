// Reads how a package starts tape. This file is loaded in every run, so the rest waits until it is needed.
import type { ConfigReader } from '../../../model/run/run-config';
import { TAP_REPORTERS } from '../../shared/object-tests/reporters';

const commands = (): typeof import('./commands') => require('./commands') as typeof import('./commands');
const reading = (): typeof import('./read-run') => require('./read-run') as typeof import('./read-run');

export const configReader: ConfigReader = {
  packageName: 'tape',
  launcherPackages: ['babel-tape-runner', ...TAP_REPORTERS],
  otherCommands: [],
  linting: { name: 'tape', globals: [], misfiringRules: [] },
  isConfigFile: () => false,
  findCommands: (scripts, view) =>
    view.declared.has('tape') || [...scripts.values()].some((script) => script.includes('tape'))
      ? commands().findCommands(scripts, view)
      : [],
  specArguments: (command) => reading().specArguments(command),
  read: (view, command, toolNames, otherRunners = []) => reading().readRun(view, command, { toolNames, otherRunners }),
  outline: (view, command) => reading().outline(view, command),
  findingDocs: [],
};
