// Decides which operands need a variable, so that each is evaluated once and in its old order.
import { isFunction, uncast, type Node } from '../../syntax/ast';
import { evaluationOf, type Evaluation } from '../../syntax/analysis/effects';
import type { SourceFile } from '../../syntax/source-file';
import { isAsync, isExpectation, partsOf, type Assertion } from '../assertion';
import { forEachSource } from '../code';
import type { LateArgument } from './early-reads';

/** An operand that gets a `const`, just before the assertion at that index. */
export interface Hoist {
  operand: Node;
  before: number;
}

interface Occurrence {
  count: number;
  deferred: boolean;
  /** Its place among all the first occurrences. */
  order: number;
  assertion: number;
}

const interfere = (a: Evaluation, b: Evaluation): boolean =>
  (a.hasEffects && b.readsState) || (b.hasEffects && a.readsState);

function occurrencesIn(assertions: readonly Assertion[]): Map<Node, Occurrence> {
  const found = new Map<Node, Occurrence>();
  for (const [index, assertion] of assertions.entries()) {
    for (const part of partsOf(assertion)) {
      forEachSource(part, (node, deferred) => {
        const known = found.get(node);
        if (known) Object.assign(known, { count: known.count + 1, deferred: known.deferred || deferred });
        else found.set(node, { count: 1, deferred, order: found.size, assertion: index });
      });
    }
  }
  return found;
}

const isPrimitiveLiteral = ({ type }: Node): boolean =>
  type === 'StringLiteral' || type === 'NumericLiteral' || type === 'NullLiteral';

/** Whether the operands are the subject and the arguments as they stand, as in most rewrites. */
function isVerbatim(operands: readonly Node[], assertion: Assertion): boolean {
  if (!isExpectation(assertion) || operands.length !== assertion.args.length + 1) return false;
  return operands.every((operand, i) => operand === (i === 0 ? assertion.subject : assertion.args[i - 1]));
}

/** Whether each operand is printed once, in place and in order. */
function isStraight(operands: readonly Node[], occurrences: ReadonlyMap<Node, Occurrence>): boolean {
  return operands.every((operand, i) => {
    const found = occurrences.get(operand);
    return found?.count === 1 && !found.deferred && found.order === i;
  });
}

/**
 * The operands that need a `const` if each is to be evaluated once and in its old order.
 * Undefined if the assertions leave out an operand that has effects.
 */
export function hoistsFor(
  operands: readonly Node[],
  assertions: readonly Assertion[],
  late: readonly LateArgument[],
  file: SourceFile,
): Hoist[] | undefined {
  if (assertions.length === 1 && isVerbatim(operands, assertions[0]!)) return [];
  const occurrences = occurrencesIn(assertions);
  // A literal may be left out.
  if (
    late.length === 0 &&
    isStraight(
      operands.filter((operand) => occurrences.has(operand) || !isPrimitiveLiteral(operand)),
      occurrences,
    )
  )
    return [];
  const all = operands.map((operand) => ({ operand, ...evaluationOf(operand, file), found: occurrences.get(operand) }));
  if (all.some(({ hasEffects, found }) => hasEffects && !found)) return undefined;
  const callsCode = assertions.some((each) => isExpectation(each) && !each.via && each.matcher === 'toThrow');
  const waits = assertions.some(isAsync);
  const hoists: Hoist[] = [];
  const hoisted = new Set<Node>();
  const used = all.filter(({ found }) => found);
  for (let i = used.length - 1; i >= 0; i -= 1) {
    const current = used[i]!;
    const { count, deferred, order, assertion } = current.found!;
    const others = used.filter((other) => other !== current && interfere(current, other));
    const later = others.filter((other) => used.indexOf(other) > i);
    const isBulky =
      current.isFresh && (isFunction(uncast(current.operand)) || file.textOf(current.operand).length > 30);
    const isVariable = uncast(current.operand).type === 'Identifier';
    const isUnsteady = current.hasEffects || others.length > 0;
    const lateness = late.find(({ operand }) => operand === current.operand);
    const mustHoist =
      !!lateness ||
      (count > 1 && (isUnsteady || isBulky || (current.readsState && (callsCode || (waits && !isVariable))))) ||
      (deferred && (isUnsteady || isBulky)) ||
      later.some((other) => hoisted.has(other.operand) || other.found!.order < order);
    if (!mustHoist) continue;
    hoisted.add(current.operand);
    hoists.unshift({
      operand: current.operand,
      before: Math.min(
        lateness?.before ?? assertion,
        hoists[0]?.before ?? assertion,
        ...used.slice(i).map(({ found }) => found!.assertion),
      ),
    });
  }
  return hoists;
}
