// What `value.should` does that `expect(value)` does not: it throws on null and undefined, is missing on an object
// without a prototype, and unboxes.
import type { Code } from '../../code/code';
import { allBut, Kind } from '../../evidence/kinds';
import { candidate, is, mayFail, risk, withRisks, type Candidate, type Risk } from '../../model/candidate';
import type { Context, Step } from '../../model/site';
import type { Member } from '../../syntax/ast';
import type { Piece } from '../../syntax/edit/edits';
import { exists } from './rules/equality';

/** The first check of a chain, and how its rewrite treats the values on which the getter made a difference. */
export interface FirstCheck {
  subject: Code;
  value: Code;
  not: boolean;
  /**
   * On an object without a prototype, and on a box whose content failed: it `fails` unless negated, `throws` even
   * then, or `compares` it with the value.
   */
  onOddObject: 'fails' | 'throws' | 'compares' | undefined;
  /** It asks whether the subject is null, or whether it is undefined. */
  asksForNil: boolean;
  /** As it stands, negated or not, it may pass on null or undefined. */
  passesOnNil: boolean;
  /** It passes on them where the value is one of them. */
  isComparison: boolean;
}

/** Where `should` was missing the test failed, so it may weaken wherever the rewrite can pass on such an object. */
function ownRisks({ subject, value, not, onOddObject }: FirstCheck): Risk[] {
  const isOrdinary = is(subject, allBut(Kind.instance | Kind.exotic));
  if (onOddObject === 'throws' || (onOddObject === 'fails' && !not)) return [mayFail('prototype', isOrdinary)];
  if (not || !onOddObject) return [risk('prototype', isOrdinary)];
  return [mayFail('prototype', isOrdinary), risk('prototype', isOrdinary, is(value, Kind.primitive))];
}

/** Its candidates, and a step before it if that is needed. */
export function afterGetter(
  check: FirstCheck,
  candidates: readonly Candidate[],
): { guard?: Step; candidates: Candidate[] } {
  const { subject, value, not, asksForNil } = check;
  const risks = ownRisks(check);
  if (not && asksForNil) return { candidates: withRisks(exists(subject, false), ...risks) };
  const isThere = is(subject, allBut(Kind.nil));
  if (check.passesOnNil || asksForNil) {
    const guard = { candidates: [candidate([], isThere), ...exists(subject, false)] };
    return { guard, candidates: withRisks(candidates, ...risks) };
  }
  if (check.isComparison) risks.push(risk('subject-type', isThere, is(value, allBut(Kind.nil))));
  return { candidates: withRisks(candidates, ...risks) };
}

/**
 * Where tests run in a sandbox, a library puts `should` on that sandbox's objects alone: a stream, a URL or a Buffer
 * comes from Node's own modules, and has none.
 */
export function mayLackShould(member: Member, { syntax, target }: Context): boolean {
  // `value?.should` passes over null, and `(a, b).should` would give `expect` two arguments.
  const isPlain = member.type === 'MemberExpression' && !member.computed && member.object.type !== 'SequenceExpression';
  // The kinds that syntax can show are all made by the file's own built-ins.
  return target.isolatesFiles && isPlain && !!(syntax.kindsOf(member.object) & (Kind.instance | Kind.exotic));
}

/** `value.should` as `(value).`, with the layout that it had. */
export function asArgument({ start, object, property }: Member): Piece[] {
  return start! < object.start!
    ? [{ start: start!, end: property.start! }]
    : ['(', object, ')', { start: object.end!, end: property.start! }];
}
