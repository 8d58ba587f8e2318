// Finds a module that listens on a fixed port as it loads, and that several test files load.
import { mentionsOf } from '../../../syntax/analysis/functions';
import { callOf, callTaking, closest, isFunction, lastName, numberValue, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import type { CodeFile } from '../../../tooling/behaviour/code-file';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';
import { parse, type LoadGraph } from './load-graph';

const ONLY_AS_MAIN = /require\.main|module\.parent|import\.meta|NODE_ENV/;

/** Callbacks that run later than their file's load, or are undone by a hook of their own. */
const DEFERS = /^(it|test|(before|after)(All|Each)|on|get|post|use)$/;

/** Whether loading the file leads to that code, through calls and callbacks. */
function runsOnLoad(node: Node, file: SourceFile, seen = new Set<Node>()): boolean {
  if (closest(node, (each) => each.type === 'IfStatement' && ONLY_AS_MAIN.test(file.textOf(each.test)))) return false;
  const fn = closest(node, isFunction);
  if (!fn) return true;
  if (seen.has(fn)) return false;
  seen.add(fn);
  return mentionsOf(fn, file).some((mention) => {
    const taker = callTaking(mention);
    const isRun = callOf(mention) ?? (taker && !DEFERS.test(lastName(taker.callee) ?? ''));
    return !!isRun && runsOnLoad(mention, file, seen);
  });
}

function listensOnLoad(member: Node, file: SourceFile): boolean {
  const port = callOf(member)?.arguments[0];
  if (!port || isFunction(port) || numberValue(file.valueOf(port)) === 0) return false;
  return runsOnLoad(member, file);
}

export function sharedListenerIn(code: LoadedCode, graph: LoadGraph): CodeFile | undefined {
  if (graph.tests.length < 2) return undefined;
  const isPreloaded = (file: CodeFile): boolean => graph.setupFiles.some((each) => graph.reachedFrom(each).has(file));
  const isShared = (file: CodeFile): boolean =>
    isPreloaded(file) || graph.tests.filter((test) => graph.reachedFrom(test).has(file)).length > 1;
  return code.files.find((file) => {
    const source = file.text.includes('.listen') && isShared(file) ? parse(file) : undefined;
    return source?.members('listen').some((member) => listensOnLoad(member, source));
  });
}
