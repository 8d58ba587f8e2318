// Rewrites `restore` and its kin on a sandbox, and on sinon itself, which is the default sandbox.
import { js, MOCKS } from '../../../code/code';
import { TARGET, TARGET_MOCKS } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import type { Use } from '../../../model/library/bindings';
import { sharedTie, type EditSite, type Site } from '../../../model/site';
import { callOf, callTaking, parentOf, type Node } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import { isValueIgnored } from '../behaviour/chains';
import type { Reset } from '../behaviour/history';
import { statementAfter, statementOf } from '../behaviour/values';
import { isSpy, type Entry, type Made } from '../flow/made';
import { frameOf, isLongLived, mayPrecede } from '../flow/order';
import { leaksIn } from '../flow/reach';
import type { Spies } from '../flow/spies';
import { UNREAD_HELPER, UNREAD_USER } from '../tokens';
import { RESETS } from '../words';
import { isTeardown, isUndoneEarly, type Place } from './conflicts';
import type { Resets } from './resets';

/** A call that undoes something for all that a sandbox has made. */
interface Undoer extends Place {
  entry: Entry;
  /** The target's function for it. */
  method: string;
}

const METHODS: Partial<Record<string, string>> = {
  restore: 'restoreAllMocks',
  resetHistory: 'clearAllMocks',
  reset: 'resetAllMocks',
};

/** The sandboxes that an entry is on, as names that every file gives them. A file's own needs no name. */
const sandboxesOf = ({ sandbox }: Entry): (string | object)[] =>
  sandbox ? sandbox.made.map(({ ties }) => ties.at(-1)!) : ['default'];

/** What files tell the helper that undoes a sandbox: something in it stays on sinon, or is a clock. And the reverse. */
const tokensOf = (entry: Entry, fact: 'stays' | 'clock' | 'kept', method = ''): string[] =>
  sandboxesOf(entry).flatMap((name) => (typeof name === 'string' ? sharedTie(`sinon:${name}:${fact}:${method}`) : []));

function isMemberOf(made: Made, { entry, method }: Undoer): boolean {
  const isAffected =
    method === METHODS.restore ? made.replaces || made.kind === 'clock' || made.kind === 'other' : isSpy(made);
  return isAffected && !!made.entry && sandboxesOf(made.entry).some((name) => sandboxesOf(entry).includes(name));
}

export class Sandboxes {
  private readonly undoers: Undoer[];
  private readonly edits = new Map<Undoer, EditSite>();
  /** For each, whether sinon's call stays, and the target's functions that are called. */
  private readonly outcomes = new Map<Undoer, { stays: boolean; methods: string[] }>();

  constructor(
    private readonly spies: Spies,
    private readonly resets: Resets,
  ) {
    this.undoers = [spies.own, ...spies.helpers].flatMap(({ entries, file }) =>
      entries.flatMap((entry) =>
        RESETS.has(entry.name) ? { entry, file, node: entry.node, method: METHODS[entry.name] ?? '' } : [],
      ),
    );
  }

  get events(): Reset[] {
    return this.own
      .filter(({ entry }) => entry.name !== 'restore')
      .map((undoer) => ({
        node: undoer.node,
        made: this.membersOf(undoer),
        forgetsBehaviour: undoer.entry.name !== 'resetHistory',
        forgetsCalls: undoer.entry.name !== 'resetBehavior',
      }));
  }

  /** Why something that is made here must stay on sinon, for the sake of what undoes it. */
  obstacleTo(made: Made): string | undefined {
    const { context, file } = this.spies;
    for (const undoer of this.undoers) {
      const { entry, node, method } = undoer;
      const place = undoer.file === file ? `on line ${file.lines.lineOf(node.start!)}` : `in ${undoer.file.path}`;
      const isLeft = (): boolean =>
        [UNREAD_HELPER, ...tokensOf(entry, 'kept', method)].some((token) => context.isNeeded(token));
      if (undoer.file !== file && isMemberOf(made, undoer) && isLeft())
        return `The \`${entry.name}\` ${place} undoes it, and stays on sinon. Migrate the two together.`;
      if (method && this.isHarmed(made, undoer))
        return `The \`${entry.name}\` ${place} becomes ${TARGET_MOCKS}.${method}, which would change it too. Make it for each test, in that sandbox.`;
    }
    const followers = new Set(this.own.map(({ node }) => statementAfter(statementOf(callOf(node) ?? node))));
    const others = file.members(METHODS.restore!).filter((node) => !followers.has(statementOf(callOf(node) ?? node)));
    const early =
      made.replaces && others.find((node) => isUndoneEarly(made, { node, file }, this.resets.restoresOf(made)));
    return early
      ? `As a mock, it would be undone on line ${file.lines.lineOf(early.start!)}. Make it for each test.`
      : undefined;
  }

  isRestored(made: Made): boolean {
    return this.resets.restoresOf(made).length > 0 || this.undoers.some((undoer) => isMemberOf(made, undoer));
  }

  addSites(): void {
    const { spies } = this;
    for (const undoer of this.own) {
      const { entry, method } = undoer;
      const node = callOf(entry.node) ?? entry.node;
      const pins = [
        ...this.membersOf(undoer).flatMap(({ ties }) => ties),
        ...(spies.own.isShared ? tokensOf(entry, 'kept', method) : []),
      ];
      const reason = this.obstacleToUndoer(undoer);
      if (reason) spies.keep(node, 'sandbox', reason, []).pins = pins;
      else
        this.edits.set(
          undoer,
          spies.edit(node, 'sandbox', [], (writer) => this.write(undoer, writer), { pins }),
        );
    }
  }

  /** Once it is known what is kept. Returns the sites that are left with nothing to do. */
  settle(isKept: (made: Made) => boolean): Site[] {
    const { context, own, hasForeign } = this.spies;
    const isNeeded = (tokens: readonly string[]): boolean =>
      own.isShared && tokens.some((token) => context.isNeeded(token));
    for (const undoer of this.undoers.filter(({ file }) => file !== own.file)) {
      const members = own.made.filter((made) => isMemberOf(made, undoer));
      const { entry, method } = undoer;
      if (members.some(isKept) || leaksIn(own).length > 0) tokensOf(entry, 'stays', method).forEach(context.need);
      if (members.some((made) => made.kind === 'clock' && !isKept(made)))
        tokensOf(entry, 'clock').forEach(context.need);
    }
    return [...this.edits].flatMap(([undoer, site]) => {
      const { entry, method } = undoer;
      const members = this.membersOf(undoer);
      const moved = members.filter((made) => !isKept(made));
      const isOpen =
        [own, ...this.spies.helpers].some((values) => leaksIn(values).length > 0) || (hasForeign && !entry.sandbox);
      const stays =
        moved.length < members.length || isOpen || isNeeded([UNREAD_USER, ...tokensOf(entry, 'stays', method)]);
      const hasMocks = moved.some(isSpy) || (own.isShared && tokensOf(entry, 'stays').length > 0);
      const hasClock =
        method === METHODS.restore &&
        (moved.some(({ kind }) => kind === 'clock') || isNeeded(tokensOf(entry, 'clock')));
      const wanted = [...(hasMocks || (!stays && !hasClock) ? [method] : []), ...(hasClock ? ['useRealTimers'] : [])];
      const methods = wanted.filter(
        (name) => !stays || !own.file.textOf(frameOf(entry.node).body).includes(`.${name}(`),
      );
      this.outcomes.set(undoer, { stays, methods });
      return stays && methods.length === 0 ? site : [];
    });
  }

  /** The mentions of sinon that go. */
  released(): Use[] {
    const goes = (undoer: Undoer): boolean =>
      this.spies.context.isRewritten(this.edits.get(undoer)!.node) && !this.outcomes.get(undoer)!.stays;
    return [...this.edits.keys()].filter(goes).flatMap(({ entry }) => entry.use ?? []);
  }

  private get own(): Undoer[] {
    return this.undoers.filter(({ file }) => file === this.spies.file);
  }

  private membersOf(undoer: Undoer): Made[] {
    return this.spies.all.filter((made) => isMemberOf(made, undoer));
  }

  /** Whether the target's function would do to a spy what sinon's did not. */
  private isHarmed(made: Made, undoer: Undoer): boolean {
    const isMember = isMemberOf(made, undoer);
    if (!isSpy(made)) return false;
    if (undoer.method === METHODS.restore)
      return made.replaces && !isMember && isUndoneEarly(made, undoer, this.resets.restoresOf(made));
    const isLive =
      isLongLived(made.node) ||
      (!isTeardown(undoer.node) && (made.file !== undoer.file || mayPrecede(made.node, undoer.node)));
    if (!isMember || undoer.method === METHODS.resetHistory) return !isMember && isLive;
    const { resetsToOriginal } = this.spies.context.target.mocks ?? {};
    const forgetsAlike =
      made.kind === 'stub'
        ? !(resetsToOriginal && made.replaces)
        : made.kind === 'spy' && (resetsToOriginal || made.args.length === 0);
    return isLive && !forgetsAlike;
  }

  private obstacleToUndoer(undoer: Undoer): string | undefined {
    const { file, target } = this.spies.context;
    const { entry, method } = undoer;
    const call = callOf(entry.node);
    if (target.mockPackage) return `The ${target.mockPackage} package has no such function. Undo each spy itself.`;
    if (!method || call?.arguments.length || (entry.name === 'reset' && this.spies.major < 2))
      return `${TARGET} has nothing like it. Undo each spy itself.`;
    if (call ? !isValueIgnored(call) : !callTaking(entry.node) || isCoffee(file))
      return 'Its value is used. Call it in a statement of its own.';
    const existing = [
      ...file.members('spyOn'),
      ...file.scopes.free('spyOn'),
      ...(method === METHODS.restore ? [] : file.members('fn')),
    ];
    const isEarly = (node: Node): boolean => isUndoneEarly({ node, file }, undoer, []);
    const harmsHelper = this.spies.helpers.some(({ made }) => made.some((each) => this.isHarmed(each, undoer)));
    return existing.some(isEarly) || harmsHelper
      ? `${TARGET_MOCKS}.${method} would also undo mocks that are not of this sandbox. Make those for each test.`
      : undefined;
  }

  private write(undoer: Undoer, writer: Writer): void {
    const { stays, methods } = this.outcomes.get(undoer)!;
    const { node } = undoer;
    const { file, edits, semicolon } = writer;
    const call = callOf(node);
    const calls = [
      ...(stays ? [call ? [call] : [node, '()']] : []),
      ...methods.map((name) => writer.print(js(['', `.${name}()`], MOCKS), node)),
    ];
    const isStatement = !!call && parentOf(call)!.type === 'ExpressionStatement' && !!statementOf(call);
    if (call && calls.length === 1 && (isStatement || parentOf(call)!.type === 'ExpressionStatement'))
      return edits.replace(call, ...calls[0]!);
    const outside = file.lines.breakAt(node.start!);
    const between = isStatement
      ? file.lines.startsLine(call.start!)
        ? semicolon + outside
        : '; '
      : semicolon + outside + file.lines.indentUnit;
    const statements = calls.flatMap((pieces, index) => [index > 0 ? between : '', ...pieces]);
    if (isStatement) edits.replace(call, ...statements);
    else if (call && parentOf(call)!.type === 'ExpressionStatement')
      edits.replace(call, ...calls.flatMap((pieces, index) => [index > 0 ? ', ' : '', ...pieces]));
    else
      edits.replace(
        call ?? node,
        call ? '{' : '() => {',
        outside + file.lines.indentUnit,
        ...statements,
        semicolon,
        outside,
        '}',
      );
  }
}
