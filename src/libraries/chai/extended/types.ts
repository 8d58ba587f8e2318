import { expectation } from '../../../code/assertion';
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, ifObserved, is, looser, type Proposal } from '../../../model/candidate';
import { someBelow } from '../../../syntax/analysis/walk';
import { callOf, closest, isFunction, isMember, memberName, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { nodeOf, textOf } from '../../shared/rules/literals';
import type { ChaiCheck } from '../rule';

/** Like chai, these take a boxed value too. */
const PRIMITIVES = new Map([
  ['string', 'toBeString'],
  ['boolean', 'toBeBoolean'],
]);

/** `toBeObject` takes these, and chai has another name for each. */
const SPECIAL = Kind.object & ~Kind.record & ~Kind.array;

/** What a value of one of those kinds has by itself. */
const BUILT_IN = /^(size|length|message|name|stack|cause|code|source|flags|constructor|should)$/;

/** Whether the test goes on to read a field of the value, which shows that it means a record and no Date or Map. */
function isUsedAsRecord(subject: Node | undefined, file: SourceFile): boolean {
  const test = subject && closest(subject, isFunction);
  if (!subject || !test) return false;
  const text = file.textOf(subject);
  const readsField = (node: Node): boolean =>
    isMember(node) &&
    node.start! > subject.end! &&
    !callOf(node) &&
    !BUILT_IN.test(memberName(node) ?? '') &&
    file.textOf(node.object) === text;
  return someBelow(test, readsField);
}

export function isA({ subject, value, args, not, major, context }: ChaiCheck, plain: Proposal): Proposal {
  const name = textOf(args[0] ? context.file.valueOf(args[0]) : value)?.toLowerCase() ?? '';
  // Before chai 3 the types had other bounds.
  if (typeof plain === 'string' || (major < 3 && name !== 'object')) return plain;
  const matcher = PRIMITIVES.get(name);
  if (matcher) return [candidate(expectation(subject, not, matcher))];
  if (name !== 'object') return plain;
  const assertion = expectation(subject, not, 'toBeObject');
  const isOrdinary = is(subject, allBut(SPECIAL));
  const byUse = !not && isUsedAsRecord(nodeOf(subject), context.file);
  return [
    candidate(assertion, isOrdinary),
    (byUse ? candidate : ifObserved)(assertion, looser('subject-type', not, isOrdinary)),
    ...plain,
  ];
}
