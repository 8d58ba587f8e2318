// Reads how a package starts and configures Mocha.
import type { ConfigReader } from '../../../model/run/run-config';
import { findRunCommands } from '../../../packages/commands/run-commands';
import { linting } from '../linting';
import { findingDocs } from './docs';
import { outlineOf, readRun } from './read-run';
import { MOCHA_CONFIGS } from './version';

/** Tools that have Mocha built in. */
const HOSTS = [
  ...['electron-mocha', 'mochapack', 'mocha-webpack', 'mocha-parallel-tests', 'lb-mocha', 'vscode-test'],
  ...['hardhat', 'truffle', 'egg-bin', 'aegir', 'meteor'].map((tool) => `${tool} test`),
];

export const configReader: ConfigReader = {
  packageName: 'mocha',
  launcherPackages: ['ts-mocha'],
  otherCommands: ['_mocha'],
  typesNamespace: 'Mocha',
  linting,
  isConfigFile: (file) => /(^|\/)mocha\.opts$/.test(file) || MOCHA_CONFIGS.some((name) => file.endsWith(name)),
  findCommands: (scripts) => findRunCommands(scripts, /^(_?mocha|ts-mocha)$/),
  read: readRun,
  outline: outlineOf,
  startByApi: /\bnew \(?(Mocha\b(?!\.)|require\(? ?['"]mocha['"])/,
  hostCommand: new RegExp(String.raw`(?<=^|[\s/])(${HOSTS.join('|')})(?=\s|$)`),
  hostConfig: /^(hardhat\.config|truffle-config|\.vscode-test)\.[cm]?[jt]s$/,
  findingDocs,
};
