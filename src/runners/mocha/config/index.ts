// Reads how a package starts and configures Mocha.
import type { ConfigReader } from '../../../model/run-config';
import { findRunCommands } from '../../../packages/run-commands';
import { findingDocs } from './docs';
import { outlineOf, readRun } from './read-run';
import { MOCHA_CONFIGS } from './version';

export const configReader: ConfigReader = {
  packageName: 'mocha',
  launcherPackages: ['ts-mocha'],
  otherCommands: ['_mocha'],
  typesNamespace: 'Mocha',
  isConfigFile: (file) => /(^|\/)mocha\.opts$/.test(file) || MOCHA_CONFIGS.some((name) => file.endsWith(name)),
  findCommands: (scripts) => findRunCommands(scripts, /^(_?mocha|ts-mocha)$/),
  read: readRun,
  outline: outlineOf,
  startByApi: /\bnew \(?(Mocha\b(?!\.)|require\(? ?['"]mocha['"])/,
  findingDocs,
};
