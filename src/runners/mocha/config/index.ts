// Reads how a package starts and configures Mocha.
import type { ConfigReader } from '../../../model/run-config';
import { findRunCommands } from '../../../packages/run-commands';
import { findingDocs } from './docs';
import { MOCHA_CONFIGS } from './options';
import { readRun } from './read-run';

export const configReader: ConfigReader = {
  packageName: 'mocha',
  launcherPackages: ['ts-mocha'],
  otherCommands: ['_mocha'],
  typesNamespace: 'Mocha',
  isConfigFile: (file) => /(^|\/)mocha\.opts$/.test(file) || MOCHA_CONFIGS.some((name) => file.endsWith(name)),
  findCommands: (scripts) => findRunCommands(scripts, /^(_?mocha|ts-mocha)$/),
  read: readRun,
  findingDocs,
};
