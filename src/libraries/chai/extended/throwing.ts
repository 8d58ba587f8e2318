// `toThrowWithMessage`: a class and a message in one call of the function.
import { expectation, type Expectation } from '../../../code/assertion';
import { raw, type Code } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, is, risk, type Candidate, type Need, type Proposal } from '../../../model/candidate';
import { textOf } from '../../shared/rules/literals';
import type { ChaiCheck } from '../rule';
import { isOldPromised } from '../rules/promises';
import { wantedError } from '../rules/throwing';

/** The matcher takes a string for the whole message, and chai for a part of it. So a string becomes a pattern. */
function patternFor(text: string): Code | undefined {
  // Other characters would need escapes that suit the file's encoding and language.
  if (!/^[!-~][ -~]*$/.test(text) || text.startsWith('=')) return undefined;
  return raw(`/${text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}/`);
}

function withMessage({
  subject,
  args,
  not,
  context,
}: ChaiCheck): { assertion: Expectation; needs: Need[] } | undefined {
  const wanted = wantedError(args, context);
  if (typeof wanted === 'string' || !wanted.type || !wanted.text) return undefined;
  const text = textOf(wanted.text);
  const pattern = text === undefined ? wanted.text : patternFor(text);
  if (!pattern || (text !== undefined && context.file.language.name !== 'javascript')) return undefined;
  return {
    assertion: expectation(subject, not, 'toThrowWithMessage', wanted.type, pattern),
    needs: text === undefined ? [is(pattern, Kind.regexp)] : [],
  };
}

const first = (extended: Candidate, plain: Proposal): Candidate[] => [
  extended,
  ...(typeof plain === 'string' ? [] : plain),
];

export function throwsWithMessage(check: ChaiCheck, plain: Proposal): Proposal {
  const found = withMessage(check);
  // Negated, it would pass on what is no function.
  return found && !check.not ? first(candidate(found.assertion, ...found.needs, 'thrown-value'), plain) : plain;
}

export function rejectsWithMessage(check: ChaiCheck, plain: Proposal): Proposal {
  const found = withMessage(check);
  // Before version 6, chai-as-promised matched a pattern against the error's name too.
  if (!found || check.not || isOldPromised(check.context)) return plain;
  const notCalled = risk('subject-type', is(check.subject, allBut(Kind.function)));
  return first(candidate({ ...found.assertion, via: 'rejects' }, ...found.needs, 'thrown-value', notCalled), plain);
}
