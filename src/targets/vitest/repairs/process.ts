// Vitest sets variables of its own in the tests' process, and replaces its console.
import { leavesNodeEnvUnset, nodeEnvReader, outputCatcher } from '../../../tooling/behaviour/process-use';
import { printValue } from '../../shared/config/print-value';
import type { RepairInput, RepairRule } from './repair';

const PATH = 'vitest.variables.cjs';

/** What Vitest and Vite set, besides NODE_ENV. */
const VARIABLES = { TEST: 'true', MODE: 'test', BASE_URL: '/', DEV: '1', PROD: '', SSR: '1' };

function variablesRead({ view, run, code, context }: RepairInput): { name: string; value: string; reader: string }[] {
  const reader = leavesNodeEnvUnset(view, context.script, code) && nodeEnvReader(view, run, code);
  const others = Object.entries(VARIABLES).flatMap(([name, value]) => {
    const file = code.fileWith(
      RegExp(`\\benv(\\.${name}\\b|\\[['"]${name}['"])|\\b${name}\\b[^{}]*\\}\\s*=\\s*process\\.env\\b`),
    );
    return file ? { name, value, reader: file.path } : [];
  });
  return [...(reader ? [{ name: 'NODE_ENV', value: 'test', reader }] : []), ...others];
}

export const unsetVariables: RepairRule = (input) => {
  const read = variablesRead(input);
  if (read.length === 0) return undefined;
  const lines = read.map(
    ({ name, value }) => `if (process.env.${name} === ${printValue(value)}) delete process.env.${name};`,
  );
  return {
    summary: {
      code: 'node-env',
      what: `${PATH} leaves ${read.map(({ name }) => name).join(' and ')} unset`,
      why: `Vitest sets ${read[0]!.name}, and ${read[0]!.reader} reads it.`,
    },
    supportFiles: [
      { path: PATH, text: `// Takes back what Vitest sets and these tests expect to be unset.\n${lines.join('\n')}\n` },
    ],
    earlySetup: [PATH],
  };
};

export const realConsole: RepairRule = ({ code }) => {
  const file = outputCatcher(code);
  return (
    file && {
      summary: {
        code: 'console',
        what: "disableConsoleIntercept gives tests Node's own console",
        why: `${file.path} catches the standard output, which Vitest's console bypasses.`,
      },
      settings: { disableConsoleIntercept: true },
    }
  );
};
