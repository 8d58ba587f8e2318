// Arrays that have properties besides their items, as a match has `index`. The old libraries compared the items alone.
import { js, local, type Code } from '../../../code/code';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Context } from '../../../model/site';
import { resultsOf } from '../../../syntax/analysis/functions';
import { assignmentTo, isCall, isFunction, isMember, memberName, memberOn, type Node } from '../../../syntax/ast';
import { nodeOf } from './literals';

/** `array`: such an array, or null. `perhaps`: a method of that name may give anything. `matches`: an array of such. */
type Carrier = 'array' | 'perhaps' | 'matches';

const isOfKind = (node: Node | undefined, kinds: number, { syntax }: Context): boolean =>
  !!node && isWithin(syntax.kindsOf(node), kinds | Kind.undefined);

const methodOf = (node: Node | undefined): string | undefined =>
  isCall(node) && isMember(node.callee) ? memberName(node.callee) : undefined;

/** As after `list.total = 3`. */
function isGivenProperty(variable: Node, context: Context): boolean {
  if (variable.type !== 'Identifier' || !isOfKind(variable, Kind.array, context)) return false;
  return !!context.file.scopes.bindingOf(variable)?.references.some((reference) => {
    const member = memberOn(reference);
    return !!member && !member.computed && memberName(member) !== 'length' && !!assignmentTo(member);
  });
}

function carrierOfValue(value: Node, context: Context): Carrier | undefined {
  if (value.type === 'ArrayExpression') {
    const [item, ...more] = value.elements;
    const isOfMatches = item?.type === 'SpreadElement' && methodOf(item.argument) === 'matchAll';
    return isOfMatches && more.length === 0 ? 'matches' : undefined;
  }
  if (!isCall(value) || !isMember(value.callee)) return undefined;
  const [method, owner] = [methodOf(value), value.callee.object];
  const [first, ...more] = value.arguments;
  if (method === 'assign' && context.file.scopes.isGlobal(owner, 'Object'))
    return isOfKind(first, Kind.array, context) ? 'array' : undefined;
  if (!first || more.length > 0) return undefined;
  if (method === 'from') return methodOf(first) === 'matchAll' ? 'matches' : undefined;
  if (method !== 'match' && method !== 'exec') return undefined;
  return isOfKind(method === 'match' ? first : owner, Kind.regexp, context) ? 'array' : 'perhaps';
}

function carrierOf(node: Node, context: Context): Carrier | undefined {
  if (isGivenProperty(node, context)) return 'array';
  const { file } = context;
  const value = file.valueOf(node);
  const callee = isCall(value) && value.callee.type === 'Identifier' ? file.valueOf(value.callee) : undefined;
  if (!isFunction(callee)) return carrierOfValue(value, context);
  const results = callee.async || callee.generator ? [] : resultsOf(callee, file);
  const carriers = results.map((result) => carrierOfValue(file.valueOf(result), context));
  if (carriers.length === 1) return carriers[0];
  return carriers.some((each) => each === 'array' || each === 'perhaps') ? 'perhaps' : undefined;
}

function itemsOnly(side: Code, other: Code, not: boolean, context: Context): Code {
  const [node, otherNode] = [nodeOf(side), nodeOf(other)];
  if (!node || !otherNode || !(context.syntax.kindsOf(otherNode) & Kind.array)) return side;
  const carrier = carrierOf(node, context);
  if (!carrier) return side;
  const match = local('match');
  if (carrier === 'matches') return js`${side}.map((${match}) => [...${match}])`;
  // `slice` throws on what is no array, where the comparison with one failed.
  if (!not && isOfKind(otherNode, Kind.array, context))
    return context.file.isTypeScript ? js`${js`${side} as any`}.slice()` : js`${side}.slice()`;
  return carrier === 'array' ? js`${side} && [...${side}]` : side;
}

/** The two sides of a deep comparison, with a plain copy in the place of one that shows itself to be such an array. */
export const byItems = (a: Code, b: Code, not: boolean, context: Context): [Code, Code] => [
  itemsOnly(a, b, not, context),
  itemsOnly(b, a, not, context),
];
