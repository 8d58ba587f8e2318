import type { FunctionNode } from '../../../syntax/ast';
import { doneOf } from './functions';
import type { Definition, SuiteTree } from './suite-tree';
import { Result } from './result-kind';

/** A function whose result Jest looks at. Mocha ignored any but a promise. */
export interface Limited {
  definition: Definition;
  fn: FunctionNode;
  takesDone: boolean;
  wantsNothing: boolean;
  /** The kinds of result that Jest accepts. */
  allowed: number;
  rule: 'suite-result' | 'done' | 'return';
}

/** In source order. A function that several definitions run is listed once, for a test if there is one. */
export function limitedIn(tree: SuiteTree): Limited[] {
  const limited: Limited[] = [];
  for (const definition of tree.definitions) {
    const { fn, role } = definition;
    if (!fn || fn.generator) continue;
    const runs = tree.runBy(fn);
    if (definition !== (runs.find((each) => each.role === 'test') ?? runs[0])) continue;
    const takesDone = role !== 'suite' && !!doneOf(fn);
    const wantsNothing = role === 'suite' || takesDone;
    if (!wantsNothing && (role !== 'test' || fn.async)) continue;
    const allowed = wantsNothing ? Result.nothing : Result.nothing | Result.promise;
    const rule = role === 'suite' ? 'suite-result' : takesDone ? 'done' : 'return';
    limited.push({ definition, fn, takesDone, wantsNothing, allowed, rule });
  }
  return limited;
}
