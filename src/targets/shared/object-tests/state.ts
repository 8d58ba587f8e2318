// The object's `context` becomes a variable of the file. As before, each test gets a copy of what the suite's hooks set.
import type { Writer } from '../../../code/writer';
import { kept } from '../../../model/site';
import { usesReachedBy, type ObjectUse, type Receiver } from '../../../model/suites/object-tests';
import { assignmentTo, contains, isOneOf, memberOn, parentOf, withCasts } from '../../../syntax/ast';
import { isWrite } from '../../../syntax/analysis/variables';
import { rename } from '../../../syntax/edit/rename';
import { edit, type SuiteSite } from '../suite-sites';
import { isPassedContext, usesIn, type TestsContext } from './context';
import { addBefore } from './text';

/** Anything but a read of its properties may change it. */
function mayChange({ node }: ObjectUse): boolean {
  const member = memberOn(node);
  const parent = parentOf(withCasts(member ?? node))!;
  if (!member) return !(parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern');
  const isTarget = isOneOf(parent, 'UpdateExpression', 'ArrayPattern') || parentOf(parent)!.type === 'ObjectPattern';
  return isTarget || !!assignmentTo(member) || (parent.type === 'UnaryExpression' && parent.operator === 'delete');
}

export class SharedState {
  /** The functions of the hooks that run once for the file. */
  private readonly once: Receiver[];
  private readonly ofOnce: ObjectUse[];
  private readonly ofEach: ObjectUse[];
  /** Whether tests need a copy of their own. */
  private readonly isCopied: boolean;

  constructor(private readonly context: TestsContext) {
    const receiversOf = (isOnce: boolean): Receiver[] =>
      context.tests.filter(({ role }) => role.endsWith('All') === isOnce).flatMap(({ receivers }) => receivers);
    this.once = receiversOf(true);
    this.ofOnce = usesReachedBy(this.once, 'context');
    this.ofEach = usesReachedBy(receiversOf(false), 'context');
    this.isCopied = this.ofEach.some(mayChange);
  }

  get type(): string {
    const { contextType, file } = this.context;
    return contextType ? file.textOf(contextType) : 'any';
  }

  /** A helper has it as a parameter. */
  nameIn(receiver: Receiver, writer: Writer): string {
    return this.nameFor(!isPassedContext(receiver) && this.once.includes(receiver), writer);
  }

  nameFor(runsOnce: boolean, { names }: Writer): string {
    if (runsOnce && this.isCopied) return names.fresh('sharedContext');
    const { file, receivers } = this.context;
    const going = receivers.flatMap(({ param, aliases }) => (param ? [param, ...aliases] : []));
    const stays = file.scopes
      .bindingsNamed('context')
      .some(({ declarations }) => !going.some((node) => contains(node, declarations[0]!)));
    return stays ? names.fresh('testContext') : 'context';
  }

  sites(): SuiteSite[] {
    const { context } = this;
    const sites = usesIn(context, 'context').map(({ use: { node }, receiver }): SuiteSite => {
      if (isPassedContext(receiver) && (node.type === 'Identifier' ? isWrite(node) : assignmentTo(node)))
        return kept(node, 'context', 'A helper replaces the whole context. Set its properties, or return it.');
      return edit(node, 'context', (writer) => {
        const name = this.nameIn(receiver, writer);
        if (node.type !== 'Identifier') writer.edits.replace(node, name);
        else if (node.name !== name) rename(node, name, writer.edits);
      });
    });
    return sites;
  }

  declare(writer: Writer): void {
    const { tests, file } = this.context;
    if (this.ofOnce.length + this.ofEach.length === 0) return;
    const { semicolon } = writer;
    const type = file.isTypeScript ? `: ${this.type}` : '';
    const empty = this.context.contextType ? `{} as ${this.type}` : '{}';
    const [shared, own] = [this.nameFor(true, writer), this.nameFor(false, writer)];
    const hasShared = !this.isCopied || this.ofOnce.length > 0;
    const keyword = this.ofOnce.some(({ node }) => assignmentTo(node)) ? 'let' : 'const';
    const lines = hasShared
      ? [`${keyword} ${shared}${this.context.contextType ? '' : type} = ${empty}${semicolon}`]
      : [];
    if (this.isCopied) {
      lines.push(`let ${own}${type}${semicolon}`, '', `${writer.api('beforeEach', file.program)}(() => {`);
      lines.push(
        `${file.lines.indentUnit}${own} = ${hasShared ? `{ ...${shared} }` : empty}${semicolon}`,
        `})${semicolon}`,
      );
    }
    const users = usesIn(this.context, 'context').filter(({ receiver }) => !isPassedContext(receiver));
    addBefore([...tests.map(({ call }) => call), ...users.map(({ use }) => use.node)], lines, writer);
  }
}
