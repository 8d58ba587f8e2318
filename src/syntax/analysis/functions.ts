// What a function returns, and where it is mentioned.
import { closest, isFunction, keyName, lastName, parentOf, withCasts, type FunctionNode, type Node } from '../ast';
import { tailResultsOf } from '../coffee/results';
import { isCoffee } from '../coffee/shapes';
import { append } from '../lists';
import { perObject } from '../per-object';
import type { SourceFile } from '../source-file';
import { nameOfFunction } from './value-use';
import { readsOf } from './variables';

const returnedIn = perObject((file: SourceFile) => {
  const byFunction = new Map<Node, Node[]>();
  for (const { argument } of file.index.returns) {
    const fn = argument && closest(argument, isFunction);
    if (fn) append(byFunction, fn, argument);
  }
  return byFunction;
});

/** The expressions that a function's return statements give, or its body if that is one. */
export const returnedBy = (fn: FunctionNode, file: SourceFile): readonly Node[] =>
  fn.body.type === 'BlockStatement' ? (returnedIn(file).get(fn) ?? []) : [fn.body];

/** The expressions that a function returns, with those that CoffeeScript returns without saying so. */
export function resultsOf(fn: FunctionNode, file: SourceFile): readonly Node[] {
  const returned = returnedBy(fn, file);
  return isCoffee(file) ? [...returned, ...tailResultsOf(fn)] : returned;
}

/** Where a function is mentioned: the reads of its variable, or the function itself. */
export function mentionsOf(fn: FunctionNode, file: SourceFile): readonly Node[] {
  const name = nameOfFunction(fn);
  const binding = name?.type === 'Identifier' ? file.scopes.bindingOf(name) : undefined;
  if (binding) return readsOf(binding);
  const key = name ? lastName(name) : keyName(fn.type === 'ObjectMethod' ? fn : parentOf(withCasts(fn))!);
  return key === undefined ? [fn] : file.members(key).filter((member) => member !== name);
}
