// Reads how a package starts tape. This file is loaded in every run, so the rest waits until it is needed.
import type { ConfigReader } from '../../../model/run-config';

const REPORTERS =
  `faucet tap-spec tap-dot tap-min tap-arc tap-diff tap-difflet tap-summary tap-nyan tap-notify tap-nirvana
  tap-bail tap-json tap-xunit tap-junit tap-colorize tap-pessimist tap-prettify tap-markdown
  tap-simple tap-format-spec colortape tspec`.split(/\s+/);

const commands = (): typeof import('./commands') => require('./commands') as typeof import('./commands');
const reading = (): typeof import('./read-run') => require('./read-run') as typeof import('./read-run');

export const configReader: ConfigReader = {
  packageName: 'tape',
  launcherPackages: ['babel-tape-runner', ...REPORTERS],
  otherCommands: [],
  linting: { name: 'tape', globals: [], misfiringRules: [] },
  isConfigFile: () => false,
  findCommands: (scripts, view) =>
    view.declared.has('tape') || [...scripts.values()].some((script) => script.includes('tape'))
      ? commands().findCommands(scripts, view, REPORTERS)
      : [],
  specArguments: (command) => reading().specArguments(command),
  read: (view, command, toolNames, otherRunners = []) => reading().readRun(view, command, { toolNames, otherRunners }),
  outline: (view, command) => reading().outline(view, command),
  findingDocs: [],
};
