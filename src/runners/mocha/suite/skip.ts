import type { Writer } from '../../../code/writer';
import { callTaking, closest, isFunction, lastName, parentOf, type FunctionNode, type Node } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import { kept } from '../../../model/site';
import { linkAfter } from '../../../syntax/analysis/chains';
import { isFixedAt } from './fixed-values';
import { doneOf, hasBlock, statementsOf } from './functions';
import { definitionsIn, isInline, modeOf, type Definition, type Group } from './suite-tree';
import type { ThisReference } from './this-references';
import type { MochaSite, SuiteContext } from './context';
import { guardAround } from './settings';
import { addAtTop, asOperand, edit, guardFor, isJavaScript, removal, standsInList, statementOf } from './text';

const BY_HAND =
  'Jest cannot skip a test that has started. Decide before it is defined: (condition ? it.skip : it)(…), or the same with describe.';

const PASSES =
  'Jest cannot skip a test that has started. Where Mocha skipped, it now returns early and counts as passed.';

const isSettingStatement = (statement: Node, { file }: SuiteContext): boolean =>
  /^(this\.|@)(timeout|slow|retries)\b/.test(file.text.slice(statement.start!, statement.start! + 16));

/** A skip that opens a test or hook, on a condition that is already settled when the tests are defined. */
function skipEarly(call: Node, statement: Node, run: Definition, scene: SuiteContext): MochaSite | undefined {
  const { file } = scene;
  const guard = guardAround(statement);
  const opening = statementsOf(run.fn!).filter((each) => !isSettingStatement(each, scene));
  const target = run.role === 'test' ? run : run.group.definition;
  if (opening[0] !== (guard ?? statement) || !target?.call || modeOf(target) !== '') return undefined;
  if (guard && (!isJavaScript(file) || !isFixedAt(guard.test, target.node, file, false))) return undefined;
  const hook = run !== target && opening.length === 1 ? statementOf(run.node) : undefined;
  const site = removal(call, 'skip', hook ?? guard ?? statement);
  const { callee } = target.call;
  const own = statementOf(target.node) ?? closest(target.node, (node) => node.type === 'ExpressionStatement');
  const apply: typeof site.apply = ({ edits }) => {
    edits.remove(call);
    if (!guard) return edits.wrap(callee, '', '.skip');
    const { test } = guard;
    const isNegated = test.type === 'UnaryExpression' && test.operator === '!';
    const condition = isNegated ? test.argument : test;
    const text = condition.type === 'ConditionalExpression' ? `(${file.textOf(condition)})` : file.textOf(condition);
    const choices: Piece[] = isNegated ? [callee, ' : ', callee, '.skip'] : [callee, '.skip : ', callee];
    edits.replace(callee, own?.start === callee.start ? guardFor(own!, file) : '', `(${text} ? `, ...choices, ')');
  };
  site.apply = apply;
  return site;
}

/** Whether a `return` at that node ends the test, as the error that Mocha throws there did. */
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

export class Skips {
  private readonly flags = new Map<Definition, string>();

  constructor(private readonly scene: SuiteContext) {}

  siteOf(receiver: ThisReference): MochaSite {
    const { scene } = this;
    const call = linkAfter(receiver.node)!.node;
    const run = receiver.runs[0]!.definition;
    const holder = parentOf(call)!;
    const refusal = kept(call, 'mocha/skip', BY_HAND);
    const isTestBody = receiver.runs.every(
      ({ definition, entry }) => definition.role === 'test' && definition.fn && entry === undefined,
    );
    if (!(receiver.isDirect || isTestBody) || !/^(test|beforeAll|beforeEach)$/.test(run.role)) return refusal;
    const isShort = holder.type === 'LogicalExpression' && holder.right === call && holder.operator !== '??';
    const statement = isShort
      ? statementOf(holder)
      : /^(Expression|Return)Statement$/.test(holder.type)
        ? holder
        : undefined;
    if (!statement) return refusal;
    const early = isShort || !receiver.isDirect ? undefined : skipEarly(call, statement, run, scene);
    if (early) return early;
    const exit = exitOf(run);
    const followers = run.role === 'test' ? [] : this.followersOf(run);
    if (!exit || !followers || !isJavaScript(scene.file) || !canReturn(statement, run.fn!)) return refusal;
    scene.findings.push({ node: call, code: 'mocha-skip-passes', message: PASSES });
    return edit(statement, 'skip', (writer) => {
      const { edits, semicolon, file } = writer;
      const steps = [...(run.role === 'test' ? [] : [`${this.flagOf(run, followers, writer)} = true`]), exit];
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

  /** What Mocha leaves out when a hook skips, if each can be made to return. */
  private followersOf(hook: Definition): Definition[] | undefined {
    const { group, role, node } = hook;
    const isOpen = (each: Group | undefined): boolean => !!each && this.scene.hiddenTests.isOpen(each);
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
    const { names, semicolon } = writer;
    const flag = names.fresh(this.flags.size === 0 ? 'skipped' : `skipped${this.flags.size + 1}`);
    this.flags.set(hook, flag);
    addAtTop(hook.group.scope, [`let ${flag} = false${semicolon}`, ''], writer);
    if (hook.role === 'beforeEach') addAtTop(hook.fn!, [`${flag} = false${semicolon}`], writer);
    for (const each of followers) addAtTop(each.fn!, [`if (${flag}) ${exitOf(each)}${semicolon}`], writer);
    return flag;
  }
}
