// `throwError((error) => { … })`, whose callback is written in place and asserts on the error.
import { expectation } from '../../code/assertion';
import { EXPECT, js, type Code } from '../../code/code';
import type { Writer } from '../../code/writer';
import { Kind } from '../../evidence/kinds';
import { candidate, type Candidate } from '../../model/candidate';
import type { Use } from '../../model/library/bindings';
import type { Context, EditSite } from '../../model/site';
import { linksAfter } from '../../syntax/analysis/chains';
import { callOf, closest, isFunction, isMember, memberName, type FunctionNode, type Node } from '../../syntax/ast';
import { errorWith } from '../shared/rules/errors';
import { satisfying } from '../shared/rules/expected-error';
import { looksLikeClass, nodeOf } from '../shared/rules/literals';
import { readChain, type Chain } from './chain';

/** The callback of a chain that is one `throwError`. */
export function callbackOf({ rule, steps, last }: Chain): FunctionNode | undefined {
  const fn = last?.args[0];
  const isOne = rule === 'expect-js/throwError' && steps.length === 1 && !last!.not && last!.args.length === 1;
  return isOne && isFunction(fn) && !fn.async && !fn.generator ? fn : undefined;
}

function soleExpression({ body }: FunctionNode): Node | undefined {
  if (body.type !== 'BlockStatement') return body;
  const [statement, ...more] = body.body;
  return statement?.type === 'ExpressionStatement' && more.length === 0 ? statement.expression : undefined;
}

/** What `toThrow` must be given to ask the same of the error, or of its property of that name. */
function patternFor(rule: string, key: string | undefined, wanted: Node, { syntax }: Context): Code | undefined {
  const kinds = syntax.kindsOf(wanted);
  if (key === undefined) return rule === 'expect-js/a' && looksLikeClass(wanted) ? wanted : undefined;
  if (rule === 'expect-js/be' && (kinds === Kind.string || kinds === Kind.nonZero)) return errorWith([[key, wanted]]);
  if (key !== 'message') return undefined;
  if (rule === 'expect-js/eql' && kinds === Kind.string) return errorWith([[key, wanted]]);
  const isPart =
    rule === 'expect-js/match' ? kinds === Kind.regexp : rule === 'expect-js/contain' && kinds === Kind.string;
  return isPart ? wanted : undefined;
}

export interface Folded {
  /** The `expect` in the callback, which goes with it. */
  use: Use;
  operand: Node;
  candidate: Candidate;
}

/** A callback that asks one thing, which `toThrow` can ask by itself. */
export function fold(
  subject: Code,
  fn: FunctionNode,
  uses: readonly Use[],
  definerOf: (name: string) => string | undefined,
  context: Context,
): Folded | undefined {
  const [expression, parameter] = [soleExpression(fn), fn.params[0]];
  const use = expression && uses.find(({ node }) => node.start === expression.start);
  const call = use && callOf(use.node);
  const reads = parameter?.type === 'Identifier' ? context.file.scopes.bindingOf(parameter)?.references : undefined;
  if (!use || !call || call.arguments.length !== 1 || reads?.length !== 1) return undefined;
  const [asked, links] = [call.arguments[0]!, linksAfter(call)];
  const key = isMember(asked) && asked.object === reads[0] ? memberName(asked) : undefined;
  if ((asked !== reads[0] && key === undefined) || links.at(-1)?.node !== expression) return undefined;
  const inner = readChain(asked, links, definerOf, context);
  const operand = nodeOf(inner.last?.value);
  if (
    inner.refusal ||
    inner.dead ||
    inner.steps.length !== 1 ||
    inner.operands.length !== 2 ||
    !operand ||
    inner.last!.not
  )
    return undefined;
  const pattern = patternFor(inner.rule, key, operand, context);
  if (!pattern) return undefined;
  const assertion = expectation(subject, false, 'toThrow', pattern);
  return { use, operand, candidate: key === undefined ? candidate(assertion) : candidate(assertion, 'thrown-value') };
}

function appendReturn({ body }: FunctionNode, { file, edits, semicolon }: Writer): void {
  const { lines } = file;
  const brace = body.end! - 1;
  if (lines.startsLine(brace)) {
    const statement = `${lines.indentAt(brace)}${lines.indentUnit}return true${semicolon}`;
    return edits.insert(lines.startOfLine(brace), statement + lines.newlineAt(brace));
  }
  const last = body.type === 'BlockStatement' ? body.body.at(-1) : undefined;
  edits.insert(brace, `${last && !file.textOf(last).endsWith(';') ? '; ' : ''}return true; `);
}

/** Any other callback stays as it is, as a matcher that accepts the error once its own assertions have passed. */
export function callbackSite(
  node: Node,
  subject: Code,
  fn: FunctionNode,
  use: Use,
  context: Context,
): EditSite | undefined {
  const { file, syntax } = context;
  const returns = file.index.returns.some((each) => closest(each, isFunction) === fn);
  if (fn.body.type !== 'BlockStatement' || returns || file.language.name !== 'javascript') return undefined;
  const source = nodeOf(subject);
  return {
    kind: 'edit',
    node,
    rule: 'expect-js/throwError',
    uses: [use],
    edges: ['thrown-value'],
    // Given a matcher, a target may call what is no function, and take the TypeError for what that threw.
    canOnlyFail: !source || syntax.kindsOf(source) === Kind.function,
    apply(writer) {
      appendReturn(fn, writer);
      writer.replace(node, js`${EXPECT}(${subject}).toThrow(${satisfying(fn, context)})`);
    },
  };
}
