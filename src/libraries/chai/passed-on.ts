// A method of `assert` or `should` that is passed on as a callback, as in `.then(should.fail)`, becomes an arrow function.
import { isExpectation, type Expectation } from '../../code/assertion';
import { EXPECT, js, list, local, quoted, type Code } from '../../code/code';
import { planFor } from '../../code/plan';
import type { Writer } from '../../code/writer';
import type { Use } from '../../model/library-bindings';
import type { Context, EditSite } from '../../model/site';
import { callTaking, lastName, parentOf, type Node } from '../../syntax/ast';
import { isFailureToldApart } from '../../syntax/analysis/assertion-errors';
import { isRunnerName } from '../../syntax/analysis/runner-names';
import { ASSERT_METHODS, lower } from './assert';
import { meaningOf } from './chain';
import type { Plugins } from './plugins';

export const UNREACHABLE = 'This should not be reached';

/** Those that only call their callback, and give it a value first. Others may look at it, or count its parameters. */
const CALLERS = /^(then|catch|tap|forEach|each|map|on|once)$/;

function callerOf(node: Node): string | undefined {
  const call = callTaking(node);
  return call && lastName(call.callee);
}

function handlesRejection(node: Node): boolean {
  const caller = callerOf(node);
  return caller === 'catch' || (caller === 'then' && callTaking(node)!.arguments[1] === node);
}

function writeFailure(node: Node, writer: Writer): void {
  const { lines } = writer.file;
  // Not the reason itself: a later handler could take that for the error that it waits for.
  const reason = handlesRejection(node) ? writer.names.parameter('error', node) : undefined;
  const message = reason ? [reason] : writer.print(quoted(UNREACHABLE), node);
  const outside = lines.breakAt(node.start!);
  const head = `(${reason ?? ''}) => {${outside}${lines.indentUnit}throw new Error(`;
  writer.edits.replace(node, head, ...message, `)${writer.semicolon}${outside}}`);
}

function failureSite(use: Use, { file }: Context): EditSite | undefined {
  const { node } = use;
  const parent = parentOf(node)!;
  const caller = callerOf(node);
  const isMethod = parent.type === 'ObjectProperty' && parent.value === node && !parent.shorthand;
  const isCallback = caller !== undefined && caller !== 'expect' && !isRunnerName(caller);
  if (!(isCallback || isMethod) || file.scopes.visibleAt('Error', node) || isFailureToldApart(node, file))
    return undefined;
  return { kind: 'edit', node, rule: 'chai/fail', uses: [use], apply: (writer) => writeFailure(node, writer) };
}

const asCode = ({ subject, not, matcher, args }: Expectation): Code =>
  js(['', '(', `)${not ? '.not' : ''}.${matcher}(`, ')'], EXPECT, subject, list(args));

/** For a method that takes one value. What else the caller gives it was only a message. */
function checkSite(use: Use, method: string, plugins: Plugins, context: Context): EditSite | undefined {
  const { node } = use;
  const lowering = ASSERT_METHODS.get(method);
  if (!lowering || lowering.count || !CALLERS.test(callerOf(node) ?? '')) return undefined;
  const value = local('value');
  const meaning = meaningOf({ ...lower(method, [], plugins.major, context).chain, subject: value }, plugins, context);
  const chosen = meaning.steps[0]?.candidates.find(({ needs, onlyIfObserved }) => !needs.length && !onlyIfObserved);
  const [assertion, ...more] = chosen?.assertions ?? [];
  if (!chosen || !assertion || more.length > 0 || meaning.isAsync || !isExpectation(assertion)) return undefined;
  const plan = planFor({ node, operands: [], messages: [], yieldsNothing: true }, [[assertion]], context.file);
  if (typeof plan === 'string') return undefined;
  const open = chosen.risks.filter(({ unless }) => !unless.some((needs) => needs.length === 0));
  return {
    kind: 'edit',
    node,
    rule: meaning.rule,
    uses: [use],
    edges: [...new Set(open.map(({ edge }) => edge))],
    canOnlyFail: open.every(({ canOnlyFail }) => canOnlyFail),
    apply: (writer) => writer.replace(node, js`(${value}) => ${asCode(assertion)}`),
  };
}

/** Undefined where it must stay as it is. */
export function passedOnSite(use: Use, method: string, plugins: Plugins, context: Context): EditSite | undefined {
  if (use.via.uncertainOrigin || context.file.language.name !== 'javascript') return undefined;
  if (method === 'fail') return failureSite(use, context);
  // The matchers of an extension are imported for the sites that the engine prints itself.
  const plain: Context = { ...context, options: { ...context.options, matchers: 'plain' } };
  return checkSite(use, method, plugins, plain);
}
