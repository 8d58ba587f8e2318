// Jest gives each test file a copy of `process`, and a console of its own. Node sees neither.
import {
  fileThatReplaces,
  leavesNodeEnvUnset,
  nodeEnvReader,
  outputCatcher,
  processListener,
  readerOfVariables,
  startsProcesses,
} from '../../../../tooling/behaviour/process-use';
import { printSetting } from '../../../shared/config/print-value';
import type { RepairRule } from '../repair';

const SHARE_ENV = `// Tests set the real variables, which Node and child processes read.
this.global.process.env = process.env;`;

const FOLLOW_ENV = `${SHARE_ENV}
this.realEnv = Object.getOwnPropertyDescriptor(process, 'env');
Object.defineProperty(process, 'env', { get: () => this.global.process.env });`;

export const realVariables: RepairRule = ({ run, code }) => {
  const reader = readerOfVariables(code, run.files.tests);
  if (!reader) return undefined;
  const isReplaced = startsProcesses(code) && fileThatReplaces(code, 'env');
  return {
    summary: {
      code: 'process-env',
      what: 'The test environment gives tests the real process.env',
      why: `Jest gives them a copy, so ${reader}.`,
    },
    environment: isReplaced
      ? { setup: FOLLOW_ENV, teardown: "Object.defineProperty(process, 'env', this.realEnv);" }
      : { setup: SHARE_ENV },
  };
};

export const unsetNodeEnv: RepairRule = ({ view, run, code, context }) => {
  const reader = nodeEnvReader(view, run, code, context.script);
  if (!reader || !leavesNodeEnvUnset(view, context.script, code)) return undefined;
  const setup = `// Jest sets NODE_ENV to "test", and these tests expect it to be unset.
if (process.env.NODE_ENV === 'test') {
  delete process.env.NODE_ENV;
  delete this.global.process.env.NODE_ENV;
}`;
  return {
    summary: {
      code: 'node-env',
      what: 'The test environment leaves NODE_ENV unset',
      why: `Jest sets it to "test", and ${reader} reads it.`,
    },
    environment: { setup },
  };
};

export const coverageVariables: RepairRule = ({ run: { coverage }, code }) => {
  const reader = coverage && !coverage.usesV8 && code.fileWith(/\bprocess\.env\.NYC_(CWD|CONFIG)\b/);
  if (!reader) return undefined;
  const { include, exclude } = coverage;
  const declarations = `const NYC_CONFIG = {
  cwd: process.cwd(),
  ${printSetting('include', include)},
  ${printSetting('exclude', exclude)},
};`;
  const setup = `// The code reads these variables, which nyc used to set.
this.global.process.env.NYC_CWD = NYC_CONFIG.cwd;
this.global.process.env.NYC_CONFIG = JSON.stringify(NYC_CONFIG);`;
  return {
    summary: {
      code: 'coverage-variables',
      what: 'The test environment sets NYC_CWD and NYC_CONFIG',
      why: `${reader.path} reads them, and nyc no longer starts the tests.`,
    },
    environment: { declarations, setup },
  };
};

export const stubbedWorkingFolder: RepairRule = ({ code }) => {
  const file = fileThatReplaces(code, 'cwd');
  if (!file || !(code.loadOf(['path']) || code.packageLoads.some((load) => !code.isTestSide(load.file))))
    return undefined;
  const setup = `// A stub on process.cwd reaches Node's own modules, such as path.
this.realCwd = process.cwd;
process.cwd = () => this.global.process.cwd();`;
  return {
    summary: {
      code: 'process-cwd',
      what: "The test environment lets Node's modules see a stub on process.cwd",
      why: `${file.path} replaces it, and under Jest \`path.resolve\` would call the real one.`,
    },
    environment: { setup, teardown: 'process.cwd = this.realCwd;' },
  };
};

export const realConsole: RepairRule = ({ code }) => {
  const file = outputCatcher(code);
  const setup = `// Node's own console writes plain text to process.stdout, where tests catch it.
this.global.console = console;`;
  return (
    file && {
      summary: {
        code: 'console',
        what: "The test environment gives tests Node's own console",
        why: `${file.path} catches the standard output, which Jest's console bypasses or decorates.`,
      },
      environment: { setup },
    }
  );
};

const FORWARD_EVENTS = `// Listeners on \`process\` hear of warnings, uncaught errors and rejections.
const sandboxed = this.global.process;
const emit = process.emit.bind(process);
this.realEmit = process.emit;
process.listeners('warning').forEach((listener) => sandboxed.on('warning', listener));
sandboxed.on('uncaughtException', (error) => emit('uncaughtException', error));
process.emit = (name, ...args) =>
  PROCESS_EVENTS.includes(name) && sandboxed.listenerCount(name) > 0
    ? sandboxed.emit(name, ...args)
    : emit(name, ...args);`;

export const processEvents: RepairRule = ({ code }) => {
  const file = processListener(code);
  return (
    file && {
      summary: {
        code: 'process-events',
        what: 'The test environment passes the events of the process on to tests',
        why: `${file.path} listens on \`process\`, and Jest's copy of it emits nothing.`,
      },
      environment: {
        declarations: "const PROCESS_EVENTS = ['uncaughtException', 'unhandledRejection', 'warning'];",
        setup: FORWARD_EVENTS,
        teardown: 'process.emit = this.realEmit;',
      },
    }
  );
};
