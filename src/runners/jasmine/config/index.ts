// Reads how a package starts and configures Jasmine.
import type { ConfigReader } from '../../../model/run/run-config';
import { findRunCommands } from '../../../packages/commands/run-commands';
import { isSpecArgument, SUBCOMMAND } from './arguments';
import { karmaConfigOf } from './karma';

const reader = (): typeof import('./read-run') => require('./read-run');

export const configReader: ConfigReader = {
  packageName: 'jasmine',
  launcherPackages: ['jasmine-ts'],
  otherCommands: [],
  typesNamespace: 'jasmine',
  linting: {
    name: 'jasmine',
    globals: [
      ...['describe', 'xdescribe', 'fdescribe', 'it', 'xit', 'fit', 'beforeAll', 'afterAll', 'beforeEach', 'afterEach'],
      ...['expect', 'expectAsync', 'throwUnless', 'throwUnlessAsync', 'fail', 'pending', 'jasmine'],
      ...['spyOn', 'spyOnProperty', 'spyOnAllFunctions'],
    ],
    // They ask for Jasmine's own matchers and spies.
    misfiringRules: ['prefer-jasmine-matcher', 'prefer-toBeUndefined', 'named-spy', 'valid-expect', 'expect-matcher'],
  },
  isConfigFile: (file) => /(^|\/)jasmine\.(json|[cm]?js)$/.test(file),
  findCommands(scripts, view) {
    const own = findRunCommands(scripts, /^jasmine(-ts)?$/);
    const inBrowser = own.length === 0 && view.declared.has('karma-jasmine') && karmaConfigOf(view);
    return inBrowser
      ? findRunCommands(scripts, /^karma$/)
      : own.filter(({ args }) => !args.some(({ value }) => SUBCOMMAND.test(value)));
  },
  specArguments: ({ args }) => args.filter(({ value }) => isSpecArgument(value)),
  read: (...args) => reader().readRun(...args),
  outline: (...args) => reader().outlineOf(...args),
  startByApi: /\bnew \(?(Jasmine\b(?!\.)|require\(? ?['"]jasmine['"])/,
  findingDocs: [],
};
