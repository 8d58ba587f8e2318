// Decides how the chains of a file are rewritten: link by link, or as one function that looks at each call.
import { TARGET } from '../../../code/target-api';
import type { Edge } from '../../../model/edges';
import { someBelow } from '../../../syntax/analysis/walk';
import { hasEffects } from '../../../syntax/analysis/effects';
import { contains, isCall, isFunction, isOneOf, type Node } from '../../../syntax/ast';
import { addressOf } from '../flow/made';
import { bodyAround } from '../flow/order';
import type { Spies } from '../flow/spies';
import { isConditional, isPlainLiteral, isValueIgnored, type Chain, type Rule } from './chains';
import { overrules } from './effects';
import { overlap, type Histories, type History } from './history';
import { isPortable, statementAfter, statementOf } from './values';

export interface Plan {
  /** Neighbouring statements on one stub are rewritten as one. */
  chains: Chain[];
  /** All that one new function must do. Absent where each link has a method of the target. */
  rules?: Rule[];
  /** That function hands the calls that it has no rule for to the one before it. */
  usesPrevious?: boolean;
  /** The index of the first call that is not yet queued. */
  queued: number;
  edges: Edge[];
  obstacle?: string | undefined;
}

const LAYERED = `In sinon this adds to a behaviour that is set elsewhere, and in ${TARGET} it would replace that. Set the two in one place.`;

const COUNTED_TWICE =
  'It counts the calls that have certain arguments, and another `withArgs` may match them too. Use mockImplementation by hand.';

/** So many calls may be queued with nothing, to reach the one that has a behaviour. */
const MOST_SKIPPED = 2;

const countsCalls = ({ rules }: Chain): boolean => rules.some(({ nth }) => nth !== undefined);

const countsByArguments = ({ when, nth }: Rule): boolean => !!when && nth !== undefined;

/** Whether two lists of arguments are the same, or no call can have both. */
function areSameOrApart(a: readonly Node[], b: readonly Node[]): boolean {
  const pairs = a.slice(0, b.length).map((arg, index) => [arg, b[index]!] as const);
  const differs = pairs.some(([x, y]) => isPlainLiteral(x) && isPlainLiteral(y) && x.value !== y.value);
  return differs || (a.length === b.length && [...a, ...b].every(isPlainLiteral));
}

export const isThrough = ({ effects }: Rule): boolean => effects[0]!.family === 'through';

export const valuesOf = ({ when = [], effects }: Rule): Node[] => [...when, ...effects.flatMap(({ values }) => values)];

export class Planner {
  /** The chains whose `onCall` becomes a place in the mock's queue. */
  private readonly queueing: Set<Chain>;

  constructor(
    private readonly spies: Spies,
    private readonly histories: Histories,
  ) {
    const counting = histories.chains.filter(countsCalls);
    const misfits = counting.filter((chain) => !this.canQueue(chain));
    this.queueing = new Set(counting.filter((chain) => !misfits.some((misfit) => overlap(misfit, chain))));
  }

  plans(): Plan[] {
    const runs: Chain[][] = [];
    for (const chain of this.histories.chains) {
      const run = runs.at(-1);
      if (run && this.continues(run.at(-1)!, chain)) run.push(chain);
      else runs.push([chain]);
    }
    const needsFunction = (run: Chain[]): boolean =>
      run.some((chain) => !this.queueing.has(chain) && chain.rules.some(isConditional));
    return runs
      .flatMap((run) => (needsFunction(run) ? [run] : run.map((chain) => [chain])))
      .map((run) => this.planFor(run));
  }

  private continues(last: Chain, next: Chain): boolean {
    const { file } = this.spies;
    const isPlain = ({ maker, obstacle, end, rules }: Chain): boolean =>
      !maker && !obstacle && isValueIgnored(end) && !!statementOf(end) && !rules.some(isThrough);
    return (
      isPlain(last) &&
      isPlain(next) &&
      statementAfter(statementOf(last.end)) === statementOf(next.end) &&
      addressOf(last.start, file) === addressOf(next.start, file) &&
      !hasEffects(next.start, file) &&
      file.commentsIn({ start: last.end.end!, end: next.start.start! }).length === 0
    );
  }

  private planFor(chains: Chain[]): Plan {
    const [first] = chains as [Chain];
    const history = this.histories.before(chains);
    const own = chains.flatMap(({ rules }) => rules);
    const earlier = [...history.sure, ...history.possible];
    const plan: Plan = { chains, queued: queuedBy(history.sure), edges: [] };
    const clashes = (rule: Rule, index: number): boolean =>
      [...earlier, ...own.slice(0, index)].some((other) => other.key === rule.key && !this.replaces(rule, other));
    const obstacle = first.obstacle ?? (own.some(clashes) ? LAYERED : undefined);
    if (obstacle || own.length === 0) return { ...plan, obstacle };

    const isQueued = [...this.queueing].some((chain) => overlap(chain, first));
    if (isQueued || ![...earlier, ...own].some(isConditional)) {
      const startsElsewhere =
        !first.maker && !(first.origins.sure && bodyAround(first.origins.sure.node) === bodyAround(first.start));
      return countsCalls(first) && startsElsewhere ? { ...plan, edges: ['earlier-calls'] } : plan;
    }
    if (own.some(isThrough)) return { ...plan, obstacle: LAYERED };
    const all = [...earlier, ...own];
    const counted = all.filter(countsByArguments);
    // Past its last numbered call, sinon goes to the stub's own behaviour and not to another `withArgs`.
    if (!counted.every((rule) => all.every(({ when }) => !when || areSameOrApart(rule.when!, when))))
      return { ...plan, obstacle: COUNTED_TWICE };
    const inForce = this.latest([...history.sure, ...own]);
    const isReplaced = (rule: Rule): boolean => own.some((each) => each.key === rule.key);
    const canRepeat = (rule: Rule): boolean =>
      own.includes(rule) ||
      (!isThrough(rule) && valuesOf(rule).every((value) => isPortable(value, first.start, this.spies.file)));
    if (
      history.possible.every(isReplaced) &&
      !history.possible.some((rule) => own.includes(rule)) &&
      inForce.every(canRepeat)
    )
      return { ...plan, rules: inForce };
    return counted.length === 0 && this.canWrap(first, own, history)
      ? { ...plan, rules: this.latest(own), usesPrevious: true }
      : { ...plan, obstacle: LAYERED };
  }

  private replaces({ effects }: Rule, earlier: Rule): boolean {
    return earlier.effects.every((old) => effects.some((effect) => overrules(effect, old, this.spies.major)));
  }

  /** Of the rules for the same calls, the last, at the place of the first. */
  private latest(rules: readonly Rule[]): Rule[] {
    return [...new Map(rules.map((rule) => [rule.key, rule])).values()];
  }

  /** Whether the new rules come before all the earlier ones, as in sinon the longest list of arguments does. */
  private canWrap({ start, end }: Chain, own: readonly Rule[], { sure, possible }: History): boolean {
    const { file, context } = this.spies;
    const earlier = [...sure, ...possible];
    const longest = Math.max(0, ...earlier.map(({ when }) => when?.length ?? 0));
    const goesFirst = ({ when, nth }: Rule): boolean =>
      when ? when.length >= longest : nth !== undefined && longest === 0;
    const losesOriginal = !!context.target.mocks?.resetsToOriginal && earlier.some(isThrough);
    return own.every(goesFirst) && !losesOriginal && !!statementOf(end) && !hasEffects(start, file);
  }

  /** A queue starts from the next call, and sinon counts from the first. It also comes before any other rule. */
  private canQueue(chain: Chain): boolean {
    const related = this.histories.chains.filter((other) => overlap(other, chain)).flatMap(({ rules }) => rules);
    const isCleared = this.histories.resets.some(
      ({ made, forgetsCalls, forgetsBehaviour }) =>
        forgetsCalls !== forgetsBehaviour && made.some((each) => chain.origins.made.includes(each)),
    );
    const { sure, possible, isFresh } = this.histories.before([chain]);
    if (!isFresh || isCleared || related.some(({ when }) => when) || possible.some(isConditional)) return false;
    const mostSkipped = related.every(isConditional) ? MOST_SKIPPED : 0;
    let next = queuedBy(sure);
    for (const { nth } of chain.rules.filter(isConditional)) {
      if (nth! < next || nth! > next + mostSkipped) return false;
      next = nth! + 1;
    }
    return !!chain.maker || !this.mayBeCalledBefore(chain);
  }

  /** Whether other code is called in the same function, between the making of the stub and the chain. */
  private mayBeCalledBefore({ start, origins }: Chain): boolean {
    const body = bodyAround(start);
    const from = origins.sure && contains(body, origins.sure.node) ? origins.sure.node.end! : body.start!;
    const isOwn = (node: Node): boolean => this.histories.chains.some(({ end }) => contains(end, node));
    const runsCode = (node: Node): boolean =>
      (isCall(node) || isOneOf(node, 'NewExpression', 'AwaitExpression')) &&
      node.start! >= from &&
      node.end! <= start.start! &&
      !isOwn(node);
    return someBelow(body, runsCode, (node) => node === body || (!isFunction(node) && node.start! < start.start!));
  }
}

const queuedBy = (rules: readonly Rule[]): number => Math.max(-1, ...rules.map(({ nth }) => nth ?? -1)) + 1;
