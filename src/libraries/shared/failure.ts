// An old library's `fail`, which the targets lack: called, or passed on as a callback.
import { js, quoted } from '../../code/code';
import type { Writer } from '../../code/writer';
import { Kind } from '../../evidence/kinds';
import { candidate } from '../../model/candidate';
import type { Use } from '../../model/library/bindings';
import type { Context, EditSite, Step } from '../../model/site';
import { callTaking, lastName, parentOf, type Call, type Node } from '../../syntax/ast';
import { isFailureToldApart } from '../../syntax/analysis/assertion-errors';
import { isRunnerName } from '../../syntax/analysis/runner-names';

const UNREACHABLE = 'This should not be reached';

/** `fail(message)` or `fail(actual, expected, message)`. */
export function failureStep(call: Call, { file, syntax }: Context): Step {
  const given = call.arguments.length === 1 ? call.arguments[0] : call.arguments[2];
  const isText = !!given && (syntax.kindsOf(given) === Kind.string || !file.isTypeScript);
  const message = !given ? quoted(UNREACHABLE) : isText ? given : js`String(${given})`;
  return { candidates: [candidate({ message })] };
}

export function callerOf(node: Node): string | undefined {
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

/** Where it is passed on, as in `.then(should.fail)`, it becomes an arrow function. Undefined if it must stay. */
export function failureSite(use: Use, rule: string, { file }: Context): EditSite | undefined {
  const { node } = use;
  const parent = parentOf(node)!;
  const caller = callerOf(node);
  const isMethod = parent.type === 'ObjectProperty' && parent.value === node && !parent.shorthand;
  const isCallback = caller !== undefined && caller !== 'expect' && !isRunnerName(caller);
  if (!(isCallback || isMethod) || file.scopes.visibleAt('Error', node) || isFailureToldApart(node, file))
    return undefined;
  return { kind: 'edit', node, rule, uses: [use], apply: (writer) => writeFailure(node, writer) };
}
