// A proxy's traps see each property that a matcher reads, and may throw on one that the old library never asked for.
import { expectation, type Expectation } from '../../code/assertion';
import { ANYTHING, isCopyOf, NIL_VALUES, sourceOf } from '../../code/code';
import { valueWritten, writesOf } from '../../syntax/analysis/variables';
import { rootOf, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';

const MAKES_PROXY = /\bnew Proxy\b|\bProxy\.revocable\b/;

function comesFromProxy(node: Node, file: SourceFile): boolean {
  const root = rootOf(node);
  const binding = root.type === 'Identifier' ? file.scopes.bindingOf(root) : undefined;
  const values = binding ? writesOf(binding).flatMap((id) => valueWritten(id) ?? []) : [];
  return [node, ...values].some((value) => MAKES_PROXY.test(file.textOf(value)));
}

/** `toEqual` asks both sides whether they are matchers. A search in a list reads nothing of the value. */
export function sparingProxies(assertion: Expectation, file: SourceFile): Expectation {
  const { subject, matcher, args, not, via, message } = assertion;
  if (matcher !== 'toEqual' || via || !isCopyOf(args[0], ANYTHING) || !file.index.identifiers.has('Proxy'))
    return assertion;
  const node = sourceOf(subject);
  if (!node || !comesFromProxy(node, file)) return assertion;
  return { ...expectation(NIL_VALUES, !not, 'toContain', subject), message };
}
