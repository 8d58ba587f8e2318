// Finds a runner's test function in a file, with the words after it, and the calls that it reaches.
import { Tracer } from '../../../libraries/shared/tracer';
import type { LibraryExports, Trace, Use } from '../../../model/library/bindings';
import { loadsOf } from '../../../syntax/analysis/modules';
import { isWrittenOnce, readsOf } from '../../../syntax/analysis/variables';
import { callOf, parentOf, withCasts, type Call, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import type { Grammar } from './grammar';

const ROOT = 'test';

/** `['serial', 'only']` for `test.serial.only`. */
export const wordsOf = ({ origin }: Use): string[] => origin.split('.').filter((word) => word !== ROOT);

export function traceImports(file: SourceFile, { packageName, words }: Grammar): Trace {
  const library: LibraryExports = {
    moduleOrigin: (specifier) => (specifier === packageName ? ROOT : undefined),
    memberOrigin: (origin, name) => (name === ROOT || words.has(name) ? `${origin}.${name}` : undefined),
    mention: RegExp(packageName),
    usualNames: [],
    claim: () => undefined,
    keptName: packageName,
    expectModule: () => ({ specifier: packageName }),
  };
  const tracer = new Tracer(library, file);
  for (const load of loadsOf(file)) if (load.specifier === packageName) tracer.followLoad(load, ROOT);
  return tracer.trace;
}

/** The choice that a node is a branch of, as in `isCi ? test : test.skip`. */
export function choiceAround(node: Node): (Node & { type: 'ConditionalExpression' }) | undefined {
  const parent = parentOf(withCasts(node))!;
  return parent.type === 'ConditionalExpression' && parent.test !== withCasts(node) ? parent : undefined;
}

/** The calls of a function: on the spot, or through the variable that holds it. Undefined if it goes elsewhere too. */
export function callsOf(node: Node, file: SourceFile): Call[] | undefined {
  const direct = callOf(node);
  if (direct) return [direct];
  const parent = parentOf(withCasts(node))!;
  const id = parent.type === 'VariableDeclarator' ? parent.id : undefined;
  const binding = id?.type === 'Identifier' ? file.scopes.bindingOf(id) : undefined;
  const isExported = binding && parentOf(parentOf(parent)!)!.type === 'ExportNamedDeclaration';
  if (!binding || !isWrittenOnce(binding) || isExported) return undefined;
  const calls = readsOf(binding).map(callOf);
  return calls.every(Boolean) ? (calls as Call[]) : undefined;
}
