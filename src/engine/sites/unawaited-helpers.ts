// Finds the calls that start a file's own async helper and do not wait for its assertions.
import type { RawFinding } from '../../model/site';
import { floatingAssertion } from '../../libraries/shared/findings';
import { mentionsOf } from '../../syntax/analysis/functions';
import { callOf, closest, isFunction, parentOf, type FunctionNode } from '../../syntax/ast';
import { marksOf } from '../../syntax/coffee/shapes';
import type { Analysis } from '../analyse';

/** A rejection that an old runner let pass can end the new one's process. */
export function unawaitedHelpers({ context: { file }, decided, isIgnored }: Analysis): RawFinding[] {
  if (!file.text.includes('await')) return [];
  const helpers = new Set<FunctionNode>();
  for (const { site, category } of decided) {
    const around = category === 'assertion' ? closest(site.node, isFunction) : undefined;
    const waitsFirst = around?.async && /\bawait\b/.test(file.text.slice(around.start!, site.node.start!));
    if (waitsFirst) helpers.add(around);
  }
  // A test that takes a callback may hand it to the helper.
  const takesCallback = (test: FunctionNode | undefined): boolean => !test || test.params.length > 0;
  return [...helpers]
    .flatMap((helper) => mentionsOf(helper, file))
    .flatMap((mention) => callOf(mention) ?? [])
    .filter((call) => parentOf(call)!.type === 'ExpressionStatement' && !marksOf(parentOf(call)!).returns)
    .filter((call) => !takesCallback(closest(call, isFunction)) && !isIgnored(call))
    .map(floatingAssertion);
}
