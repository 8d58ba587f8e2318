// The tests run in a worker, where Vitest sets variables of its own, replaces the console and listens for errors.
import { leavesNodeEnvUnset, nodeEnvReader, outputCatcher } from '../../../tooling/behaviour/process-use';
import { printValue, rawCode } from '../../shared/config/print-value';
import type { Repair, RepairInput, RepairRule } from './repair';

const PATH = 'vitest.process.cjs';

/** One statement of the setup file. */
interface Undoing {
  code: string;
  what: string;
  why: string;
  statement: string;
}

/** What Vitest and Vite set, besides NODE_ENV. */
const VARIABLES = { TEST: 'true', MODE: 'test', BASE_URL: '/', DEV: '1', PROD: '', SSR: '1' };

const unset = (name: string, value: string, reader: string): Undoing => ({
  code: 'node-env',
  what: `leaves ${name} unset`,
  why: `Vitest sets it, and ${reader} reads it.`,
  statement: `if (process.env.${name} === ${printValue(value)}) delete process.env.${name};`,
});

function variablesRead({ view, run, code, context }: RepairInput): Undoing[] {
  const reader = leavesNodeEnvUnset(view, context.script, code) && nodeEnvReader(view, run, code, context.script);
  const scripts = JSON.stringify(view.manifest.scripts ?? {});
  const others = Object.entries(VARIABLES).flatMap(([name, value]) => {
    const file = code.fileWith(
      RegExp(`\\benv(\\.${name}\\b|\\[['"]${name}['"])|\\b${name}\\b[^{}]*\\}\\s*=\\s*process\\.env\\b`),
    );
    return file && !RegExp(`\\b${name}=`).test(scripts) ? unset(name, value, file.path) : [];
  });
  return [...(reader ? [unset('NODE_ENV', 'test', reader)] : []), ...others];
}

const MEMBERS = [
  {
    pattern: /\bprocess\.send\b/,
    code: 'process-send',
    what: 'takes `process.send` away',
    why: "would take Vitest's worker for a child process of its own.",
    statement: 'delete process.send;',
  },
  {
    pattern: /\b(require\.main|process\.mainModule)(\.\w|\[)/,
    code: 'main-module',
    what: 'stands in as the main module',
    why: "uses `require.main`, and Vitest's worker has none.",
    statement: 'process.mainModule = module;',
  },
];

function membersUsed({ code }: RepairInput): Undoing[] {
  return MEMBERS.flatMap(({ pattern, why, ...undoing }) => {
    const file = code.fileWith(pattern);
    return file ? { ...undoing, why: `${file.path} ${why}` } : [];
  });
}

const COLOR_FLAG: Undoing = {
  code: 'color',
  what: 'puts --color among the arguments',
  why: "Libraries that print in colour look for it, and Vitest's worker gets no arguments.",
  statement: "process.argv.push('--color');",
};

export const plainProcess: RepairRule = (input): Repair[] => {
  const undoings = [...variablesRead(input), ...membersUsed(input), ...(input.run.forceColor ? [COLOR_FLAG] : [])];
  if (undoings.length === 0) return [];
  const lines = undoings.map(({ statement }) => statement);
  const text = `// Makes Vitest's worker look like the plain process that these tests expect.\n${lines.join('\n')}\n`;
  return [
    ...undoings.map(({ code, what, why }) => ({ summary: { code, what: `${PATH} ${what}`, why } })),
    { supportFiles: [{ path: PATH, text }], earlySetup: [PATH] },
  ];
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

/** Node's own promises reject too. */
const REJECTS = /\breject\(|\.(rejects\(|mockRejectedValue)|[./]promises\b|\bpromisify\(/;

export const ignoredRejections: RepairRule = ({ run, code }) => {
  if (!run.ignoresRejections) return undefined;
  const file = code.fileWith(REJECTS) ?? code.files.find((each) => each.has(/\bthrow\b/) && each.has(/\basync\b/));
  return (
    file && {
      summary: {
        code: 'rejections',
        what: 'onUnhandledError ignores a rejection that nothing handles',
        why: `${run.runnerTitle} did so, and Vitest would fail the run. ${file.path} makes rejected promises.`,
      },
      settings: { onUnhandledError: rawCode("(error) => error.type !== 'Unhandled Rejection'") },
    }
  );
};
