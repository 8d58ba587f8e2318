// Rewrites `restore`, `reset`, `resetHistory` and `resetBehavior` on one spy.
import { js, MOCKS } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { callOf, isMember, memberName, uncast, type Member, type Node } from '../../../syntax/ast';
import { removeStatements } from '../../../syntax/edit/prune';
import type { Reset } from '../behaviour/history';
import { statementAfter, statementOf } from '../behaviour/values';
import type { Assertions } from '../checks/assertions';
import type { FileValues } from '../flow/file-values';
import { isSpy, type Made } from '../flow/made';
import { frameOf, isLongLived, mayPrecede, surelyPrecedes } from '../flow/order';
import type { Origins, Spies } from '../flow/spies';
import { spiesUnder } from '../flow/uses';
import { isReplacedValue, noop } from '../properties';
import { RESETS } from '../words';
import { isUndoneEarly, type OwnRestore } from './conflicts';

interface Found {
  name: string;
  member: Member;
  origins: Origins;
}

const restoreAt = (member: Member, { file }: Pick<FileValues, 'file'>): OwnRestore => ({
  node: member,
  file,
  isThroughOwner: isMember(uncast(member.object)),
});

export class Resets {
  private readonly found: Found[];

  constructor(private readonly spies: Spies) {
    this.found = [...RESETS].flatMap((name) =>
      spies.file.members(name).flatMap((member) => {
        const origins = spiesUnder(member, name === 'restore' ? name : 'reset', spies);
        if (origins) spies.claimed.add(member);
        return origins ? { name, member, origins } : [];
      }),
    );
  }

  get events(): Reset[] {
    return this.found
      .filter(({ name }) => name !== 'restore')
      .map(({ name, member, origins }) => ({
        node: member,
        made: origins.made,
        forgetsBehaviour: name === 'resetBehavior' || (name === 'reset' && this.spies.major >= 2),
        forgetsCalls: name !== 'resetBehavior',
      }));
  }

  /** The calls of a spy's own `restore`, here or in the helper that makes it. */
  restoresOf(made: Made): OwnRestore[] {
    const own = this.found.filter(({ name, origins }) => name === 'restore' && origins.made.includes(made));
    const helper = this.spies.helpers.find(({ file }) => file === made.file);
    const theirs =
      helper?.file.members('restore').filter(({ object }) => helper.sourcesOf(object).made.includes(made)) ?? [];
    return [
      ...own.map(({ member }) => restoreAt(member, this.spies)),
      ...theirs.map((member) => restoreAt(member, helper!)),
    ];
  }

  addSites(reads: Assertions['reads']): void {
    const { spies } = this;
    for (const each of this.found) if (each.name !== 'restore') this.addReset(each);
    for (const run of this.runsOfRestores()) this.addRestores(run, reads);
    for (const { node, origins } of reads) {
      const isErased = (made: Made): boolean =>
        made.file !== spies.file &&
        this.restoresOf(made).some(
          (restore) =>
            restore.file === made.file &&
            frameOf(restore.node).body === frameOf(made.node).body &&
            !isLongLived(made.node),
        );
      if (origins.made.some(isErased))
        spies.keep(
          node,
          'restore',
          `The helper that makes the spy restores it, which in ${TARGET} erases its calls. Restore it in a hook.`,
          origins.ties,
        );
    }
  }

  private addReset({ name, member, origins }: Found): void {
    const { spies } = this;
    const call = callOf(member);
    const stubs = origins.made.filter(({ kind }) => kind === 'stub');
    const keep = (reason: string): void => void spies.keep(call ?? member, 'reset', reason, origins.ties);
    const rename =
      (to: string) =>
      (writer: Writer): void =>
        writer.edits.replace(member.property, to);
    if (
      name === 'resetHistory' ||
      (name === 'reset' && (spies.major < 2 || (stubs.length === 0 && origins.made.length > 0)))
    )
      return void spies.edit(call ?? member, 'reset', origins.ties, rename('mockClear'));
    if (!call || stubs.length < origins.made.length || stubs.length === 0)
      return keep(
        'It may be a stub, which forgets its behaviour, or a spy, which does not. Give each a variable of its own.',
      );
    const needsNoop =
      name === 'resetBehavior' ||
      (spies.context.target.mocks?.resetsToOriginal && stubs.some(({ replaces }) => replaces));
    spies.edit(call, 'reset', origins.ties, (writer) => {
      if (!needsNoop) return rename('mockReset')(writer);
      const start = name === 'reset' ? js`${member.object}.mockReset()` : member.object;
      writer.replace(call, js`${start}.mockImplementation(${noop(stubs[0]!, spies)})`);
    });
  }

  /** Statements that restore, side by side. */
  private runsOfRestores(): Found[][] {
    const runs: Found[][] = [];
    const statement = ({ member }: Found): Node | undefined => callOf(member) && statementOf(callOf(member)!);
    for (const each of this.found.filter(({ name }) => name === 'restore')) {
      const run = runs.at(-1);
      if (run && statement(each) && statementAfter(statement(run.at(-1)!)) === statement(each)) run.push(each);
      else runs.push([each]);
    }
    return runs;
  }

  private isReadAfter({ member, origins }: Found, reads: Assertions['reads']): boolean {
    const outlives = origins.made.some(({ node }) => isLongLived(node)) && frameOf(member).phase === 'test';
    return reads.some(({ node, origins: { made, sure } }) => {
      const isMadeAgain = sure && surelyPrecedes(member, sure.node);
      const isLater = mayPrecede(member, node) || (outlives && node.start! > member.start!);
      return isLater && !isMadeAgain && made.some((each) => origins.made.includes(each));
    });
  }

  /** `mockRestore` erases the calls. `restoreAllMocks` does not, and serves where nothing else is to stay replaced. */
  private addRestores(run: readonly Found[], reads: Assertions['reads']): void {
    const { spies } = this;
    const { file, target } = spies.context;
    const restored = run.flatMap(({ origins }) => origins.made);
    const undo = { node: run[0]!.member, file };
    const isNeeded = (made: Made): boolean =>
      isSpy(made) && made.replaces && !restored.includes(made) && isUndoneEarly(made, undo, this.restoresOf(made));
    const keepsCalls = run.some((each) => callOf(each.member) && this.isReadAfter(each, reads));
    const canRestoreAll = (): boolean =>
      !target.mockPackage && !/\bspyOn\b|replaceProperty/.test(file.text) && !spies.all.some(isNeeded);
    const usesAll = keepsCalls && canRestoreAll();
    const allTies = run.flatMap(({ origins }) => origins.ties);
    for (const [index, each] of run.entries()) {
      const { member, origins } = each;
      const call = callOf(member);
      const values = origins.made.filter((made) => isReplacedValue(made, spies));
      const reason =
        keepsCalls && !usesAll && this.isReadAfter(each, reads)
          ? `Its calls are read after this, and ${TARGET}'s mockRestore erases them. Restore it after the last read, or in a hook.`
          : values.length > 0 && values.length < origins.made.length
            ? 'It may be a stub of a method or of a value. Give each a variable of its own.'
            : undefined;
      if (reason) spies.keep(call ?? member, 'restore', reason, origins.ties);
      else if (usesAll && index === 0)
        spies.edit(call!, 'restore', allTies, (writer) => writer.replace(call!, js`${MOCKS}.restoreAllMocks()`));
      else if (usesAll && (restoreAt(member, spies).isThroughOwner || this.isReadAfter(each, reads)))
        spies.edit(call!, 'restore', allTies, ({ edits }) => removeStatements([statementOf(call!)!], file, edits));
      else
        spies.edit(call ?? member, 'restore', origins.ties, ({ edits }) =>
          edits.replace(member.property, values.length > 0 ? memberName(member)! : 'mockRestore'),
        );
    }
  }
}
