// Jest fails the running test on a rejection that has no handler yet. Finds tests that an old runner let get away with one.
import type { RunConfig } from '../../../../model/run/run-config';
import type { CodeFile } from '../../../../tooling/behaviour/code-file';
import type { LoadedCode } from '../../../../tooling/behaviour/loaded-code';
import { processListener } from '../../../../tooling/behaviour/process-use';

/** `Promise.reject(…)` as a statement. */
export const LONE_REJECTION = /\bPromise(?<=[;{}]\s*Promise)\.reject\((?:[^()\n]|\([^()\n]*\))*\)(?=\s*[;}])/;

const ASKS_VARIABLE = /\brejects\(\s*([\w$]+)\s*[,)]|\bexpect\(\s*([\w$]+)\s*\)\s*\.rejects\b/;
/** It lets time limits run out, also those of promises that the test no longer looks at. */
const RUNS_FAKE_TIME = /\.(tick|next|runAll|runToLast|runAllTimers|advanceTimers\w+)Async\(/;

/** `promise.then(…)` as a statement, with one handler. The promise that it makes rejects too, and nothing sees that. */
const LOOSE_THEN =
  /^([ \t]*)[\w$.]+(?:\(.*\))?\.then\((?:[\w$.]+\);?$|.*\{\r?\n(?:(?:\1[ \t].*)?\r?\n)*\1\}\);?$(?!\s*\.))/m;

/** It puts a promise in a variable, waits for something else, and then asks whether it was rejected. */
function handlesLate(file: CodeFile): boolean {
  return file.findAll(ASKS_VARIABLE).some(({ offset, groups: [, argument, subject] }) => {
    const made = file.text.lastIndexOf(` ${argument ?? subject} = `, offset);
    const between = made < 0 ? '' : file.text.slice(made, file.text.lastIndexOf('\n', offset));
    return /^\s*await\b/m.test(between) && !/=>\s*\{?$/.test(between.split('\n', 1)[0]!);
  });
}

/** A clause that says where a rejection may be left without a handler. */
export function rejectionLeftIn({ ignoresRejections }: RunConfig, code: LoadedCode): string | undefined {
  if (!ignoresRejections) return undefined;
  const lone = !processListener(code) && code.fileWith(LONE_REJECTION);
  if (lone) return `${lone.path} leaves one`;
  const late = code.testSide.find(handlesLate);
  if (late) return `${late.path} handles one late`;
  const loose = code.files.find(
    (file) => file.text.includes('.then(') && !code.isTestSide(file) && file.has(LOOSE_THEN),
  );
  const failing = loose && code.fileWith(/\breject\(|\.(rejects\(|mockRejectedValue)/, code.testSide);
  if (failing) return `${failing.path} makes one, which ${loose.path} may leave unhandled`;
  const clocked = code.fileWith(RUNS_FAKE_TIME, code.testSide);
  const rejecter = clocked && code.files.find((file) => !code.isTestSide(file) && file.has(/\breject\(/));
  return rejecter && `${clocked.path} runs the clock while ${rejecter.path} may reject`;
}
