// Finds code that leaves work to the event loop, which the old runner let turn between its hooks and tests.
import type { RunConfig } from '../../../model/run/run-config';
import type { CodeFile } from '../../../tooling/behaviour/code-file';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';

/** A statement that runs as its file loads, and sets a timer or starts something that is likely to. */
const STARTS_ON_LOAD = /^(setTimeout|setImmediate|[\w$.]+\.(init|initiali[sz]e|boot|start))\(/m;
const ASYNC_FUNCTION = /\basync function ([\w$]+)|\b(?:const|let|var) ([\w$]+) = async\b/g;

/** A statement calls one of the file's async functions, and does not wait for it. */
function leavesCallRunning(file: CodeFile): boolean {
  if (!file.text.includes('async')) return false;
  const names = [...file.text.matchAll(ASYNC_FUNCTION)].map(([, name, variable]) => name ?? variable!);
  const call = `(${names.join('|').replaceAll('$', '\\$')})\\(`;
  return names.length > 0 && file.has(RegExp(`(?=${call})(?<=[;{}]\\s*|[\\w)'"\\]]\\r?\\n\\s*)`));
}

/** A clause that says what the tests leave running. */
export function workLeftRunning({ turnsEventLoop }: RunConfig, code: LoadedCode): string | undefined {
  if (!turnsEventLoop) return undefined;
  const starter = code.fileWith(STARTS_ON_LOAD, code.testSide);
  if (starter) return `${starter.path} starts something as it loads`;
  const caller = code.testSide.find(leavesCallRunning);
  return caller && `${caller.path} calls an async function and does not wait for it`;
}
