// Jest refuses any result of a suite, or of a function that takes `done`, and any but a promise from a test.
import { kept } from '../../../model/site';
import { awaits, doneOf } from '../../../model/suites/functions';
import { isInline, type Definition, type SuiteTree } from '../../../model/suites/suite-tree';
import { resultsOf } from '../../../syntax/analysis/functions';
import { valueUseOf } from '../../../syntax/analysis/value-use';
import { someBelow } from '../../../syntax/analysis/walk';
import { isCall, isFunction, isIdentifier, isLoop, type FunctionNode, type Node } from '../../../syntax/ast';
import { awaitSite, discardSite, dropAsyncSite } from '../../shared/results/javascript';
import { Result, ResultKinds } from '../../shared/results/kinds';
import { isJavaScript } from '../../shared/statements';
import { edit, type SuiteContext, type SuiteSite } from '../../shared/suite-sites';
import { asyncDoneSite } from './async-done';

const BOTH = 'It takes `done` and also gives a promise, which Jest refuses. Use one of the two.';

const USED_ELSEWHERE =
  'Jest refuses this result, and another caller uses it. Call the function from one that returns nothing.';

/** A function whose result Jest looks at. */
interface CheckedFunction {
  definition: Definition;
  fn: FunctionNode;
  takesDone: boolean;
  wantsNothing: boolean;
  /** The kinds of result that Jest accepts. */
  allowed: number;
  rule: 'suite-result' | 'done' | 'return';
}

/** In source order. A function that several definitions run is listed once, for a test if there is one. */
function checkedFunctionsIn(tree: SuiteTree): CheckedFunction[] {
  const checked: CheckedFunction[] = [];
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
    checked.push({ definition, fn, takesDone, wantsNothing, allowed, rule });
  }
  return checked;
}

function asyncSite({ role }: Definition, fn: FunctionNode, context: SuiteContext): SuiteSite {
  if (role === 'suite') {
    if (!awaits(fn)) return dropAsyncSite(fn, 'suite-result', context);
    return kept(fn, 'suite-result', 'Jest refuses a suite that awaits. Move the awaited work into beforeAll.');
  }
  // An old runner that fails such a test too lets it pass if `done` is called before the function returns.
  const done = context.file.textOf(doneOf(fn)!).replace(/\W.*/s, '');
  const callsDone = (node: Node): boolean => isCall(node) && isIdentifier(node.callee, done);
  const callsAtOnce = someBelow(fn.body, callsDone, (node) => !isFunction(node));
  const passes = callsAtOnce || !context.runner.refusesDoneWithPromise;
  if (passes && !awaits(fn)) return dropAsyncSite(fn, 'done', context);
  return (context.runner.refusesDoneWithPromise ? undefined : asyncDoneSite(fn, context)) ?? kept(fn, 'done', BOTH);
}

/** The results of one function. */
interface Results {
  /** Those that Jest may refuse. */
  refused: Node[];
  kindsOf(result: Node): number;
  /** It comes with `done`, so that the test failed on the old runner too. */
  isFailingPromise(result: Node): boolean;
  /** The function may go on giving a promise, and one of its results may be one. */
  keepsPromise: boolean;
}

function javaScriptSites(checked: CheckedFunction, results: Results, context: SuiteContext): SuiteSite[] {
  const { definition, fn, wantsNothing, rule } = checked;
  const sites = fn.async ? [asyncSite(definition, fn, context)] : [];
  if (sites[0]?.kind === 'kept' || (sites[0] && awaits(fn))) return sites;
  const isNamed = !isInline(definition) && definition.body!.type === 'Identifier';
  for (const result of results.refused) {
    if (results.isFailingPromise(result)) sites.push(kept(result, 'done', BOTH));
    else if (isNamed && valueUseOf(result, context.file) !== 'ignored') sites.push(kept(result, rule, USED_ELSEWHERE));
    else if (wantsNothing || !(results.kindsOf(result) & Result.promise))
      sites.push(discardSite(result, rule, context));
    else sites.push(awaitSite(result, definition, fn, context));
  }
  // A declared result would no longer be given.
  const { returnType } = fn;
  if (
    returnType &&
    !fn.async &&
    !results.keepsPromise &&
    sites.length > 0 &&
    sites.every(({ kind }) => kind === 'edit')
  )
    sites.push(edit(returnType, rule, ({ edits }) => edits.remove(returnType)));
  return sites;
}

const loadCoffee = (): typeof import('../../shared/results/coffee') => require('../../shared/results/coffee');

/** One `return` at the end does away with all implicit results, so the function is rewritten or kept whole. */
function coffeeSites({ definition, fn, rule }: CheckedFunction, results: Results, context: SuiteContext): SuiteSite[] {
  const { refused } = results;
  if (fn.async) return [asyncSite(definition, fn, context)];
  const promise = refused.find(results.isFailingPromise);
  if (promise) return [kept(promise, 'done', BOTH)];
  const isUsed = (result: Node): boolean => !isLoop(result) && valueUseOf(result, context.file) !== 'ignored';
  const used = !isInline(definition) && refused.find(isUsed);
  if (used) return [kept(used, rule, USED_ELSEWHERE)];
  const { awaitSites, discardSites } = loadCoffee();
  return results.keepsPromise ? awaitSites(refused, definition, fn, context) : discardSites(refused, fn, rule);
}

export function resultSites(context: SuiteContext, isOnOldRunner: boolean): SuiteSite[] {
  const { file, tree, runner } = context;
  const kinds = new ResultKinds(context, '@jest/globals');
  const coffee = isJavaScript(file) ? undefined : loadCoffee();
  const functions = runner.ignoresResults ? checkedFunctionsIn(tree) : [];
  // In CoffeeScript several functions may end at one place, and text is inserted there in the order given.
  return (coffee ? functions.toReversed() : functions).flatMap((checked) => {
    const { fn, takesDone, wantsNothing, allowed } = checked;
    const all = resultsOf(fn, file);
    const kindsOf = (result: Node): number => coffee?.kindsAfterEdits(result, fn, context) ?? kinds.of(result);
    // In a file that runs on Jest, a result that may be right is right.
    const refused = all.filter((each) => kindsOf(each) & ~allowed && (isOnOldRunner || !(kindsOf(each) & allowed)));
    if (refused.length === 0 && !fn.async) return [];
    const isFailingPromise = (result: Node): boolean =>
      takesDone && runner.refusesDoneWithPromise && kindsOf(result) === Result.promise;
    const keepsPromise = !wantsNothing && all.some((result) => kindsOf(result) & Result.promise);
    const results = { refused, kindsOf, isFailingPromise, keepsPromise };
    return (coffee ? coffeeSites : javaScriptSites)(checked, results, context);
  });
}
