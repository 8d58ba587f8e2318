// sinon's fake clock as the target's fake timers.
import { array, js, MOCKS, object, quoted, raw, type Code } from '../../code/code';
import { TARGET } from '../../code/target-api';
import type { Writer } from '../../code/writer';
import { isWithin, Kind } from '../../evidence/kinds';
import type { Edge } from '../../model/edges';
import type { Use } from '../../model/library/bindings';
import type { Site } from '../../model/site';
import { linkAfter, words } from '../../syntax/analysis/chains';
import { hasEffects } from '../../syntax/analysis/effects';
import { valueUseOf } from '../../syntax/analysis/value-use';
import {
  callOf,
  isCall,
  keyName,
  lastName,
  memberName,
  parentOf,
  stringValue,
  uncast,
  withCasts,
  type Member,
  type Node,
} from '../../syntax/ast';
import { itemsOf } from '../shared/rules/literals';
import { isValueIgnored } from './behaviour/chains';
import { statementOf } from './behaviour/values';
import type { Made } from './flow/made';
import type { Spies } from './flow/spies';
import type { Holders } from './undo/holders';

const METHODS: Partial<Record<string, string>> = {
  tick: 'advanceTimersByTime',
  tickAsync: 'advanceTimersByTimeAsync',
  next: 'advanceTimersToNextTimer',
  nextAsync: 'advanceTimersToNextTimerAsync',
  runAll: 'runAllTimers',
  runAllAsync: 'runAllTimersAsync',
  runToLast: 'runOnlyPendingTimers',
  runToLastAsync: 'runOnlyPendingTimersAsync',
  runMicrotasks: 'runAllTicks',
  setSystemTime: 'setSystemTime',
  countTimers: 'getTimerCount',
  restore: 'useRealTimers',
  uninstall: 'useRealTimers',
};

const OTHER_MEMBERS = words(
  'now reset jump runToFrame timers setTimeout clearTimeout setInterval clearInterval Date hrtime',
);

const MICROTASKS = ['nextTick', 'queueMicrotask'];

const FAKEABLE = words(
  `Date hrtime nextTick performance queueMicrotask requestAnimationFrame cancelAnimationFrame requestIdleCallback
  cancelIdleCallback setImmediate clearImmediate setInterval clearInterval setTimeout clearTimeout`,
);

/** What that version leaves real unless it is asked. */
const realIn = (major: number): string[] => [
  ...(major < 19 ? MICROTASKS : []),
  ...(major < 2 ? ['hrtime'] : []),
  ...(major < 6 ? ['performance'] : []),
];

function isTime(node: Node, { context, file }: Spies): boolean {
  const value = file.valueOf(node);
  const times = Kind.number | Kind.date;
  if (isCall(value) && /^(getTime|valueOf|now|parse|UTC|toDate|toMillis)$/.test(lastName(value.callee) ?? ''))
    return true;
  return (
    isWithin(context.syntax.kindsOf(node), times) || isWithin(context.types?.kindsOf(node, file) ?? Kind.any, times)
  );
}

/** The options that make the target's timers start as sinon's did, or why there are none. */
function optionsOf({ args }: Made, spies: Spies): { code: Code; edges: Edge[] } | string {
  const { listsFakedTimers } = spies.context.target.mocks ?? {};
  const unknown = 'The code does not show what its argument is. Write the time or the options out.';
  const [first] = args.map(uncast);
  const options = new Map<string, Code>([['now', raw(0)]]);
  let faked: (string | undefined)[] | undefined;
  if (first?.type === 'ObjectExpression') {
    for (const property of first.properties) {
      const key = keyName(property) ?? '';
      if (property.type !== 'ObjectProperty') return unknown;
      if (key === 'toFake') faked = itemsOf(property.value)?.map(stringValue) ?? [undefined];
      else if (key === 'now' || key === 'loopLimit')
        options.set(key === 'now' || listsFakedTimers ? key : 'timerLimit', property.value);
      else if (key === 'shouldAdvanceTime') options.set(listsFakedTimers ? key : 'advanceTimers', property.value);
      else if (key !== 'shouldClearNativeTimers')
        return `${TARGET} has no option like \`${key}\`. Set the timers up by hand.`;
    }
  } else if (first) {
    // Before sinon 3, the names of what to fake were further arguments.
    const names = args.filter((arg) => stringValue(arg) !== undefined);
    if (args.length - names.length > 1 || (!names.includes(args[0]!) && !isTime(first, spies))) return unknown;
    if (!names.includes(args[0]!)) options.set('now', args[0]!);
    if (names.length > 0) faked = names.map(stringValue);
  }
  if (faked?.length === 0) faked = undefined;
  if (faked?.some((name) => !FAKEABLE.has(name ?? ''))) return unknown;
  const real = faked ? [...FAKEABLE].filter((name) => !faked.includes(name)) : realIn(spies.major);
  if (!listsFakedTimers && real.length > 0) options.set('doNotFake', array(real.map(quoted)));
  if (listsFakedTimers && faked) options.set('toFake', array(faked.map((name) => quoted(name!))));
  const fakesOthers = listsFakedTimers && !faked && real.join() !== MICROTASKS.join();
  return {
    code: object([...options].map(([key, value]) => [raw(key), value])),
    edges: fakesOthers ? ['faked-timers'] : [],
  };
}

export class Timers {
  readonly sites = new Map<Made, Site>();

  constructor(
    private readonly spies: Spies,
    private readonly holders: Holders,
  ) {}

  addSites(obstacleTo: (made: Made) => string | undefined): void {
    const { spies } = this;
    const clocks = spies.all.filter(({ kind }) => kind === 'clock');
    if (clocks.length === 0 && !spies.own.entries.some(({ name }) => name === 'clock')) return;
    const followed = new Set<Node>();
    for (const member of [...Object.keys(METHODS), ...OTHER_MEMBERS].flatMap((name) => spies.file.members(name))) {
      const owner = uncast(member.object);
      const entry = spies.own.entries.find(({ name, node }) => name === 'clock' && node === owner);
      const made = entry ? clocks : spies.originsOf(owner).made.filter(({ kind }) => kind === 'clock');
      if (made.length === 0 && !entry) continue;
      followed.add(owner);
      spies.claimed.add(member);
      this.addMethod(member, made, entry ? entry.use : this.holders.useOf(owner));
    }
    const allTies = clocks.flatMap(({ ties }) => ties);
    const passedOn = 'The clock is passed on or tested, and has no counterpart. Call its methods in place.';
    for (const { name, node } of spies.own.entries)
      if (name === 'clock' && !followed.has(node)) spies.keep(node, 'clock', passedOn, allTies);
    for (const made of spies.own.made.filter(({ kind }) => kind === 'clock')) {
      for (const read of this.holders.readsOf(made))
        if (!followed.has(read)) spies.keep(read, 'clock', passedOn, made.ties);
      this.sites.set(made, this.startSite(made, obstacleTo(made)));
    }
  }

  private startSite(made: Made, obstacle: string | undefined): Site {
    const { spies } = this;
    const { node, ties, entry } = made;
    const { mockPackage } = spies.context.target;
    const owner = parentOf(withCasts(node))!;
    const target =
      owner.type === 'AssignmentExpression' ? owner.left : owner.type === 'VariableDeclarator' ? owner.id : undefined;
    const statement = owner.type === 'VariableDeclarator' ? statementOf(node) : undefined;
    const isPlain =
      owner.type === 'VariableDeclarator'
        ? statement && target!.type === 'Identifier'
        : isValueIgnored(target ? owner : node);
    const options = optionsOf(made, spies);
    const reason =
      (mockPackage && `The ${mockPackage} package has no fake timers.`) ??
      obstacle ??
      (isPlain ? undefined : 'The clock is passed on, and has no counterpart. Keep it in a variable of its own.');
    if (reason || typeof options === 'string')
      return spies.keep(node, 'useFakeTimers', reason ?? (options as string), ties);
    const range = { start: (statement ?? (target ? owner : node)).start!, end: withCasts(node).end! };
    const apply = (writer: Writer): void =>
      writer.edits.replace(range, ...writer.print(js`${MOCKS}.useFakeTimers(${options.code})`, node));
    const uses = [entry!.use, target && this.holders.useOf(target)].flatMap((use) => use ?? []);
    const types = spies.own.trace.uses.filter((use) => use.node.start! >= range.start && use.node.end! <= node.start!);
    for (const use of types) spies.claimed.add(use.node);
    return spies.edit(node, 'useFakeTimers', ties, apply, { uses: [...uses, ...types], range, edges: options.edges });
  }

  private addMethod(member: Member, clocks: readonly Made[], use: Use | undefined): void {
    const { spies } = this;
    const { file, context } = spies;
    const name = memberName(member)!;
    const call = callOf(member);
    const ties = clocks.flatMap((clock) => clock.ties);
    const method = METHODS[name];
    const keep = (reason: string): void => void spies.keep(call ?? member, 'clock', reason, ties);
    const obstacle = spies.obstacleTo({ made: clocks, isForeign: false, isOpen: false });
    if (obstacle || hasEffects(member.object, file))
      return keep(obstacle ?? 'The clock is the result of a call. Keep it in a variable.');
    if (name === 'now' && parentOf(member)!.type !== 'AssignmentExpression')
      return void spies.edit(member, 'clock', ties, (writer) => writer.replace(member, raw('Date.now()')), { use });
    if (!method || !call) return keep(`${TARGET} has nothing like this use of \`${name}\`. Rewrite it by hand.`);
    const [amount] = call.arguments;
    if (name.startsWith('tick') && (!amount || isWithin(context.syntax.kindsOf(amount), Kind.string)))
      return keep(`${TARGET} takes only a number of milliseconds. Write that.`);
    if (name !== 'countTimers' && valueUseOf(call, file) === 'used' && linkAfter(call)?.name !== 'then')
      return keep(`Its value is used, and ${TARGET}'s is another. Read Date.now() after it.`);
    const apply = (writer: Writer): void => writer.replace(member, js(['', `.${method}`], MOCKS));
    // The target also runs the other timers that are due at the same time.
    spies.edit(call, 'clock', ties, apply, { use, edges: name.startsWith('next') ? ['faked-timers'] : [] });
  }
}
