// Finds the built-ins that new code needs and that a file's own variables hide.
import type { Node } from '../../syntax/ast';
import { perObject } from '../../syntax/per-object';
import type { SourceFile } from '../../syntax/source-file';
import { isExpectation, partsOf, type Assertion } from '../assertion';
import type { Code } from '../code';

const BUILT_INS = ['Array', 'Error', 'Math', 'Number', 'Object', 'Set', 'String', 'Symbol'];

const declaredIn = perObject(({ index, scopes }: SourceFile) =>
  BUILT_INS.filter((name) => index.identifiers.has(name) && scopes.bindingsNamed(name).length > 0),
);

function mentions(code: Code, name: RegExp): boolean {
  if (code.type === 'Narrowed') return mentions(code.code, name);
  return (
    code.type === 'Template' &&
    (code.strings.some((text) => name.test(text)) || code.holes.some((hole) => mentions(hole, name)))
  );
}

/** A built-in that new code relies on and that a variable hides there, as Immutable's `Set` does. */
export function hiddenBuiltIn(assertions: readonly Assertion[], at: Node, file: SourceFile): string | undefined {
  return declaredIn(file).find((name) => {
    const pattern = new RegExp(`\\b${name}\\b`);
    const needs = (each: Assertion): boolean =>
      (name === 'Error' && !isExpectation(each)) || partsOf(each).some((part) => mentions(part, pattern));
    return !!file.scopes.visibleAt(name, at) && assertions.some(needs);
  });
}
