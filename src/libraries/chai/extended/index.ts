// The candidates that `--matchers extended` adds to a rule's own. Each is graded against the matcher's source.
import type { Proposal } from '../../../model/candidate';
import type { ChaiCheck, ChaiRule } from '../rule';
import { hasKeys, hasMembers, isEmpty, isOneOf } from './collections';
import { rejectsWithMessage, throwsWithMessage } from './throwing';
import { isA } from './types';

/** Gives the whole proposal, with the plain candidates where they still belong. */
type Extension = (check: ChaiCheck, plain: Proposal) => Proposal;

const BY_RULE = new Map<string, Extension>([
  ['a', isA],
  ['empty', isEmpty],
  ['keys', hasKeys],
  ['members', hasMembers],
  ['oneOf', isOneOf],
  ['throw', throwsWithMessage],
  ['rejectedWith', rejectsWithMessage],
]);

export function proposalOf(rule: ChaiRule, check: ChaiCheck): Proposal {
  const plain = rule.propose(check);
  const extension = check.context.options.matchers === 'extended' ? BY_RULE.get(rule.names[0]!) : undefined;
  return extension ? extension(check, plain) : plain;
}
