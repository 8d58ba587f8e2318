// Takes the test's object out of parameters and arguments. Where `done` or the context must be passed, it takes its place.
import type { Writer } from '../../../code/writer';
import { kept } from '../../../model/site';
import type { Handover, Receiver } from '../../../model/suites/object-tests';
import { contains, parentOf } from '../../../syntax/ast';
import { prune } from '../../../syntax/edit/prune';
import { edit, type SuiteSite } from '../suite-sites';
import { isPassedContext, usesIn, type TestsContext } from './context';
import { endsOf } from './endings';
import type { SharedState } from './state';
import { removeItem, settlerName } from './text';

export type Carried = 'done' | 'context';

const DONE_NAMES = ['done', 'end', 'finish', 'endTest'];

const MIXED = 'Some of the functions that this may call end the test, and others do not. Make them alike.';
const BOTH = "It both ends the test and reads its context. Pass it the context's values.";

function needsContext(receiver: Receiver, seen = new Set<Receiver>()): boolean {
  if (!isPassedContext(receiver) || seen.has(receiver)) return false;
  seen.add(receiver);
  return (
    receiver.uses.some(({ operation }) => operation === 'context') ||
    receiver.handovers.some(({ targets }) => targets.some((target) => needsContext(target, seen)))
  );
}

export class Parameters {
  /** The functions that become that of a promise, whose `resolve` is their `done`. */
  readonly resolving = new Set<Receiver>();

  constructor(
    private readonly context: TestsContext,
    private readonly state: SharedState,
  ) {}

  /** What the functions are given in the place of the object. */
  carriedBy(receivers: readonly Receiver[]): Carried | undefined {
    if (endsOf(receivers, this.context).length > 0) return 'done';
    return receivers.some((receiver) => needsContext(receiver)) ? 'context' : undefined;
  }

  /** A name that hides nothing, not even the `done` of a function around it. */
  doneOf(receiver: Receiver, { names }: Writer): string {
    if (this.resolving.has(receiver)) return settlerName('resolve', receiver.fn, names);
    const outer = this.context.receivers.filter(
      (other) => other !== receiver && contains(other.fn, receiver.fn) && this.carriedBy([other]) === 'done',
    );
    const isOwnName = (name: string): boolean =>
      receiver.uses.some(
        ({ node, operation }) => operation === 'end' && node.type === 'Identifier' && node.name === name,
      );
    const free = DONE_NAMES.slice(outer.length).find((name) => isOwnName(name) || !names.isUsedIn(name, receiver.fn));
    return free ?? names.parameter(`done${outer.length || ''}`, receiver.fn);
  }

  /** `isDeclaredInside` are the tests whose `done` is no parameter. */
  sites(isDeclaredInside: (receiver: Receiver) => boolean): SuiteSite[] {
    const { context } = this;
    const ends = usesIn(context, 'end').filter(({ use }) => !context.handled.has(use));
    return [
      ...ends.map(({ use, receiver }) =>
        edit(use.call ?? use.node, 'end', (writer) => writer.edits.replace(use.node, this.doneOf(receiver, writer))),
      ),
      ...context.receivers.flatMap((receiver) => [
        ...receiver.handovers.map((handover) => this.handoverSite(handover, receiver)),
        ...this.aliasSites(receiver),
        ...(receiver.param && !isDeclaredInside(receiver) ? [this.parameterSite(receiver)] : []),
      ]),
    ];
  }

  /** Whether they can all be called in one way. */
  areAlike(receivers: readonly Receiver[]): boolean {
    const taking = receivers.filter((each) => each.param || this.carriedBy(receivers) === 'done');
    return new Set(taking.map((each) => this.carriedBy([each]))).size <= 1;
  }

  private nameFor(carried: Carried, receiver: Receiver, writer: Writer): string {
    return carried === 'done' ? this.doneOf(receiver, writer) : this.state.nameIn(receiver, writer);
  }

  private handoverSite({ call, argument, targets }: Handover, receiver: Receiver): SuiteSite {
    if (!this.areAlike(targets)) return kept(argument, 'test-object', MIXED);
    const carried = this.carriedBy(targets);
    return edit(argument, 'test-object', (writer) => {
      if (carried) writer.edits.replace(argument, this.nameFor(carried, receiver, writer));
      else removeItem(call.arguments, argument, call, writer);
    });
  }

  private aliasSites({ aliases }: Receiver): SuiteSite[] {
    return aliases.map((alias) => {
      const declaration = parentOf(alias)!;
      const isAlone = declaration.type === 'VariableDeclaration' && declaration.declarations.length === 1;
      if (isAlone) this.context.removed.add(declaration);
      return edit(alias, 'test-object', ({ file, edits }) =>
        isAlone ? edits.remove(alias) : prune(new Set([alias]), file, edits),
      );
    });
  }

  private parameterSite(receiver: Receiver): SuiteSite {
    const { fn } = receiver;
    const param = receiver.param!;
    const carried = this.carriedBy([receiver]);
    if (carried === 'done' && needsContext(receiver)) return kept(param, 'test-object', BOTH);
    return edit(param, 'test-object', (writer) => {
      if (!carried) return removeItem(fn.params, param, fn, writer);
      const isTyped = 'typeAnnotation' in param && !!param.typeAnnotation;
      const type = carried === 'done' ? '(error?: any) => void' : this.state.type;
      writer.edits.replace(param, this.nameFor(carried, receiver, writer) + (isTyped ? `: ${type}` : ''));
    });
  }
}
