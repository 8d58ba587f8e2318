// Rewrites a skip in a running test: it is decided when the test is defined, or the test returns early.
import type { Writer } from '../../../../code/writer';
import { kept } from '../../../../model/site';
import { doneOf, hasBlock, statementOf, statementsOf } from '../../../../model/suites/functions';
import { definitionsIn, isInline, type Definition, type DefinitionGroup } from '../../../../model/suites/suite-tree';
import type { Skip } from '../../../../model/suites/this-uses';
import { callTaking, closest, isFunction, isOneOf, lastName, parentOf } from '../../../../syntax/ast';
import type { FunctionNode, Node } from '../../../../syntax/ast';
import { addAtTop, asOperand, isJavaScript, standsInList } from '../../../shared/statements';
import { edit, type SuiteContext, type SuiteSite } from '../../../shared/suite-sites';
import { skipEarly } from './skip-early';

const BY_HAND =
  'Jest cannot skip a test that has started. Decide before it is defined: (condition ? it.skip : it)(…), or the same with describe.';

/** Whether a `return` at that node ends the test, as the error that the old runner throws there did. */
function canReturn(node: Node, fn: FunctionNode): boolean {
  const around = closest(
    node,
    (each) => isFunction(each) || (each.type === 'TryStatement' && !!each.handler && node.end! <= each.block.end!),
  )!;
  if (around === fn) return true;
  const call = isFunction(around) ? callTaking(around) : undefined;
  const holder = call && parentOf(call)!;
  if (!holder || /^(forEach|map|each)$/.test(lastName(call.callee) ?? '')) return false;
  const isFinal = statementsOf(closest(holder, isFunction) ?? holder).at(-1) === holder;
  const isAwaited = doneOf(fn) ? true : holder.type === 'ReturnStatement' && lastName(call.callee) === 'then';
  return isFinal && isAwaited && canReturn(holder, fn);
}

function exitOf({ fn }: Definition): string | undefined {
  const done = doneOf(fn);
  if (!done) return 'return';
  return done.type === 'Identifier' ? `return ${done.name}()` : undefined;
}

/** The project's linter may demand it. */
const bracesEveryIf = (text: string): boolean =>
  /^\s*if \(.*\) \{$/m.test(text) && !/\bif \(.*\) (return|throw|this\b|[\w.]+\()/.test(text);

export class Skips {
  private readonly flags = new Map<Definition, string>();

  constructor(private readonly context: SuiteContext) {}

  siteOf(skip: Skip): SuiteSite {
    const { context } = this;
    const { node: call, reference } = skip;
    const definition = reference.invocations[0]!.definition;
    const holder = parentOf(call)!;
    const refusal = kept(call, 'skip', BY_HAND);
    const isTestBody = reference.invocations.every(
      ({ definition, entry }) => definition.role === 'test' && definition.fn && entry === undefined,
    );
    if (!(reference.isDirect || isTestBody) || !/^(test|beforeAll|beforeEach)$/.test(definition.role)) return refusal;
    const isShort = holder.type === 'LogicalExpression' && holder.right === call && holder.operator !== '??';
    const statement = isShort
      ? statementOf(holder)
      : isOneOf(holder, 'ExpressionStatement', 'ReturnStatement') && holder;
    if (!statement) return refusal;
    const early = isShort || !reference.isDirect ? undefined : skipEarly(skip, statement, context);
    if (early) return early;
    const exit = exitOf(definition);
    const followers = definition.role === 'test' ? [] : this.followersOf(definition);
    if (!exit || !followers || !isJavaScript(context.file) || !canReturn(statement, definition.fn!)) return refusal;
    const message = `Jest cannot skip a test that has started. Where ${context.runner.title} skipped, it now returns early and counts as passed.`;
    context.findings.push({ node: call, code: 'skip-passes', message });
    return edit(statement, 'skip', (writer) => {
      const { edits, semicolon, file } = writer;
      const steps = [
        ...(definition.role === 'test' ? [] : [`${this.flagOf(definition, followers, writer)} = true`]),
        exit,
      ];
      const isOnLines = !isShort && standsInList(statement) && file.lines.startsLine(statement.start!);
      let text = steps.join(isOnLines ? semicolon + file.lines.breakAt(statement.start!) : '; ') + semicolon;
      if (steps.length > 1 && (isShort || !standsInList(statement))) text = `{ ${text} }`;
      else if (!file.lines.endsLine(statement.end!) && file.textOf(statement).endsWith(';'))
        text = text.replace(/;?$/, ';');
      if (!isShort) return edits.replace(statement, text);
      const condition = holder.operator === '&&' ? [holder.left] : ['!', ...asOperand(holder.left)];
      edits.replace(statement, 'if (', ...condition, `) ${text}`);
    });
  }

  /** What the old runner leaves out when a hook skips, if each can be made to return. */
  private followersOf(hook: Definition): Definition[] | undefined {
    const { group, role, node } = hook;
    const isOpen = (each: DefinitionGroup | undefined): boolean => !!each && this.context.hiddenTests.isOpen(each);
    const all = definitionsIn(group);
    if (group.kind !== 'suite' || !hasBlock(group.scope) || isOpen(group) || all.some(({ own }) => isOpen(own)))
      return undefined;
    const followers = all.filter((each) => {
      if (each.role === 'suite' || !each.body || each === hook) return false;
      if (role === 'beforeEach' && each.role.endsWith('All')) return false;
      if (each.group !== group || each.role === 'test') return true;
      return each.role === role ? each.node.start! > node.start! : role === 'beforeAll' && each.role !== 'afterAll';
    });
    return followers.every((each) => isInline(each) && hasBlock(each.fn!) && exitOf(each)) ? followers : undefined;
  }

  private flagOf(hook: Definition, followers: readonly Definition[], writer: Writer): string {
    const known = this.flags.get(hook);
    if (known) return known;
    const { file, names, semicolon } = writer;
    const flag = names.fresh(this.flags.size === 0 ? 'skipped' : `skipped${this.flags.size + 1}`);
    this.flags.set(hook, flag);
    addAtTop(hook.group.scope, [`let ${flag} = false${semicolon}`, ''], writer);
    if (hook.role === 'beforeEach') addAtTop(hook.fn!, [`${flag} = false${semicolon}`], writer);
    const hasBraces = bracesEveryIf(file.text);
    for (const each of followers) {
      const exit = `${exitOf(each)}${semicolon}`;
      addAtTop(
        each.fn!,
        hasBraces ? [`if (${flag}) {`, file.lines.indentUnit + exit, '}'] : [`if (${flag}) ${exit}`],
        writer,
      );
    }
    return flag;
  }
}
