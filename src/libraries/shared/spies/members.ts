// Rewrites the members of a spy: its calls, and the methods that clear and restore it.
import { TARGET } from '../../../code/target-api';
import { MOCKS, js } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { assignmentTo, callOf, isOneOf, parentOf, type Member, type Node } from '../../../syntax/ast';
import { hasEffects } from '../../../syntax/analysis/effects';
import { removeStatements } from '../../../syntax/edit/prune';
import { kept, type Site } from '../../../model/site';
import { linkAfter } from '../../../syntax/analysis/chains';
import { itemsOf } from '../rules/literals';
import type { Origins, Spies } from './origins';
import { receiverRead, RecordReaders, type Rereading, type Shape } from './records';
import { isReadAfter, replacesOneMethod, type Read } from './restore';

const renameMember = (member: Member, name: string, { edits, file }: Writer): void =>
  member.computed
    ? edits.replace({ start: file.text.lastIndexOf('[', member.property.start!), end: member.end! }, `.${name}`)
    : edits.replace(member.property, name);

/** The sites that read a spy's calls, clear them or put its method back. */
export class MemberSites {
  private readonly sites: Site[] = [];
  private readonly records: RecordReaders;

  constructor(private readonly spies: Spies) {
    this.records = new RecordReaders(spies.context.file, spies.vocabulary);
  }

  calls(member: Member, origins: Origins): void {
    const { vocabulary } = this.spies;
    const assignment = assignmentTo(member);
    if (assignment && itemsOf(assignment.right)?.length === 0 && parentOf(assignment)!.type === 'ExpressionStatement') {
      return this.edit(assignment, 'reset', origins, ({ edits }) =>
        edits.replace(assignment, member.object, '.mockClear()'),
      );
    }
    if (assignment)
      return this.keep(member, 'calls', origins, `It overwrites the record of calls. Use ${vocabulary.clear}().`);
    const record = linkAfter(member);
    const receiver =
      record && !record.call && /^\d*$/.test(record.name) ? receiverRead(record.member, vocabulary) : undefined;
    if (!receiver) return this.reread(member, 'list', origins, (writer) => renameMember(member, 'mock.calls', writer));
    this.edit(receiver, 'calls', origins, (writer) => {
      renameMember(member, 'mock.contexts', writer);
      writer.edits.replace(receiver, record!.member);
    });
  }

  /** `{ calls }` in a pattern. */
  takenCalls(property: Node, origins: Origins): void {
    const pattern = parentOf(property)!;
    const owner = parentOf(pattern)!;
    const isAlone = pattern.type === 'ObjectPattern' && pattern.properties.length === 1;
    const value =
      isAlone && owner.type === 'VariableDeclarator' && isOneOf(owner.init, 'Identifier', 'MemberExpression')
        ? owner.init
        : undefined;
    this.reread(property, 'list', origins, ({ edits }) =>
      value ? edits.wrap(value, '', '.mock') : edits.wrap(property, 'mock: { ', ' }'),
    );
  }

  lastCall(member: Member, origins: Origins): void {
    const { vocabulary } = this.spies;
    const call = callOf(member);
    if (!call) return this.keep(member, 'calls', origins, `\`${vocabulary.lastCall}\` is passed on. Call it in place.`);
    const receiver = receiverRead(call, vocabulary);
    const replace = (node: Node, name: string) => (writer: Writer) => {
      renameMember(member, name, writer);
      writer.edits.replace(node, member);
    };
    if (receiver) this.edit(receiver, 'calls', origins, replace(receiver, 'mock.contexts.at(-1)'));
    else
      this.reread(
        call,
        'record',
        origins,
        replace(call, this.spies.context.file.isTypeScript ? 'mock.lastCall!' : 'mock.lastCall'),
      );
  }

  reset(member: Member, origins: Origins): void {
    this.edit(callOf(member) ?? member, 'reset', origins, (writer) => renameMember(member, 'mockClear', writer));
  }

  restore(member: Member, origins: Origins, reads: readonly Read[]): void {
    const node = callOf(member) ?? member;
    const isStatement = parentOf(node)!.type === 'ExpressionStatement' && !hasEffects(member, this.spies.context.file);
    if (origins.spies.every((spy) => spy.clearer)) {
      this.reset(member, origins);
    } else if (
      isStatement &&
      origins.spies.every(({ replacesMethod, call }) => !replacesMethod && call.arguments.length < 2)
    ) {
      // It does nothing to a spy that replaces no method.
      this.edit(node, 'restore', origins, ({ file, edits }) => removeStatements([parentOf(node)!], file, edits));
    } else if (!origins.spies.every((spy) => spy.replacesMethod)) {
      this.keep(
        node,
        'restore',
        origins,
        `It does nothing to a spy from ${this.spies.vocabulary.exports.create}, while ${TARGET}'s mockRestore resets the mock. Remove it.`,
      );
    } else if (!isReadAfter(node, origins, reads)) {
      this.edit(node, 'restore', origins, (writer) => renameMember(member, 'mockRestore', writer));
    } else if (isStatement && replacesOneMethod(this.spies)) {
      this.edit(node, 'restore', origins, (writer) => writer.replace(node, js`${MOCKS}.restoreAllMocks()`));
    } else {
      this.keep(
        node,
        'restore',
        origins,
        `The calls may be read after it, and ${TARGET}'s mockRestore erases them. Restore the spy after the assertions.`,
      );
    }
  }

  keep(node: Node, rule: string, origins: Origins, reason: string): void {
    this.sites.push(kept(node, this.spies.rule(rule), reason, this.spies.tie(origins)));
  }

  finish(): Site[] {
    const reason = 'It goes into a variable that also holds other values. Give it one of its own.';
    return this.sites.map((site) =>
      site.ties!.some((tie) => this.records.isMixed(tie as object))
        ? kept(site.node, site.rule, reason, site.ties)
        : site,
    );
  }

  private edit(node: Node, rule: string, origins: Origins, apply: (writer: Writer) => void, more: object[] = []): void {
    this.sites.push({
      kind: 'edit',
      node,
      rule: this.spies.rule(rule),
      ties: [...this.spies.tie(origins), ...more],
      apply,
    });
  }

  private reread(node: Node, shape: Shape, origins: Origins, apply: (writer: Writer) => void): void {
    const { edits, refusal, ties }: Rereading = this.records.read(node, shape);
    if (refusal)
      return void this.sites.push(kept(node, this.spies.rule('calls'), refusal, [...this.spies.tie(origins), ...ties]));
    this.edit(node, 'calls', origins, (writer) => [apply, ...edits].forEach((each) => each(writer)), ties);
  }
}
