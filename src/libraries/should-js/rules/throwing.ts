// What a function throws. A string is the whole message, and an object is a pattern as for `match`.
import { expectation } from '../../../code/assertion';
import type { Code } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import { Kind } from '../../../evidence/kinds';
import { candidate, is, looser, mayFail, risk, stricter, withRisks } from '../../../model/candidate';
import type { Candidate, Proposal, Risk } from '../../../model/candidate';
import { isFunction } from '../../../syntax/ast';
import { byConstructor, classEntry, errorWith } from '../../shared/rules/errors';
import { expectedError, thrownBy, UNKNOWN_EXPECTED_ERROR } from '../../shared/rules/expected-error';
import { isNil, looksLikeClass, nodeOf, textOf } from '../../shared/rules/literals';
import { dependsOnType, mayBe, never, type Check, type Rule } from '../rule';
import { NO_PATTERN } from './matching';
import { Pattern, type Entries } from './patterns';

export const BY_ARGUMENT = dependsOnType('Its argument may be a message, a RegExp, a class or a pattern');

export const asksForNothing = ({ value }: Check): boolean => isNil(value) || textOf(value) === '';

export const isClass = ({ value, context }: Check): boolean =>
  looksLikeClass(value) && mayBe(value, Kind.function, context);

/** The properties that it asks of the error, after a class or alone. Undefined if it asks for none. */
export function propertiesAsked(check: Check): { entries: Entries; risks: Risk[] } | string | undefined {
  const { args, not, context } = check;
  const literal = nodeOf(args[0])?.type === 'ObjectExpression' ? args[0] : undefined;
  const given =
    literal ?? (args[1] && !isNil(args[1]) && mayBe(args[0]!, Kind.function, context) ? args[1] : undefined);
  if (!given) return undefined;
  const pattern = new Pattern('match', not, context);
  const entries = literal || isClass(check) ? pattern.entriesOf(given) : undefined;
  return entries ? { entries, risks: pattern.risks } : NO_PATTERN;
}

/** One matcher for the class and the properties, so that the function is called once. */
function throwsWith(check: Check, entries: Entries, risks: Risk[]): Candidate[] {
  const { subject, args, not, context } = check;
  const throws = (all: Entries, ...more: Risk[]): Candidate[] => [
    candidate(expectation(subject, not, 'toThrow', errorWith(all)), ...risks, ...more),
  ];
  const [type] = args;
  if (!isClass(check)) return throws(entries, stricter('thrown-value', not));
  // Whatever has the properties will do now.
  if (context.file.scopes.isGlobal(type!, 'Error')) return throws(entries, risk('thrown-value'));
  const { entry, edge } = entries.some(([name]) => name === 'name') ? byConstructor(type!) : classEntry(type!, context);
  return throws([entry, ...entries], not ? risk('prototype') : edge);
}

function throwsAsAsked(check: Check): Proposal {
  const { subject, value, not } = check;
  const toThrow = (...wanted: Code[]) => expectation(subject, not, 'toThrow', ...wanted);
  if (asksForNothing(check)) return [candidate(toThrow())];
  const asked = propertiesAsked(check);
  if (asked) return typeof asked === 'string' ? asked : throwsWith(check, asked.entries, asked.risks);
  if (isClass(check)) return [candidate(toThrow(value))];
  // An empty message asks for no more than an error.
  const mayBeEmpty = textOf(value) ? [] : [stricter('subject-type', not)];
  return [
    candidate(toThrow(errorWith([['message', value]])), is(value, Kind.string), ...mayBeEmpty),
    // The target makes a text of whatever is thrown.
    candidate(toThrow(value), is(value, Kind.regexp), risk('thrown-value')),
    candidate(toThrow(value), is(value, Kind.function)),
  ];
}

function throws(check: Check): Proposal {
  const { subject, not, context } = check;
  const node = nodeOf(subject);
  const written = node && context.file.valueOf(node);
  if ((isFunction(written) && written.generator) || !mayBe(subject, Kind.function, context))
    return `It takes a step of a generator, which ${TARGET}'s toThrow does not. Call \`next\` in an arrow function.`;
  const proposal = throwsAsAsked(check);
  if (typeof proposal === 'string' || isFunction(written)) return proposal;
  return withRisks(proposal, stricter('subject-type', not));
}

/** Its RegExp is tried on the error's name and message together, and a string is only the failure's message. */
function throwsLikeAssert(check: Check): Proposal {
  const { subject, value, args, not, context } = check;
  // It calls whatever it is given, and takes a falsy error for none.
  const risks = [mayFail('subject-type', is(subject, Kind.function)), looser('thrown-value', not)];
  const throwsAny = expectation(subject, not, 'toThrow');
  if (not || isNil(value) || textOf(value) !== undefined) return [candidate(throwsAny, ...risks)];
  if (!mayBe(value, Kind.regexp | Kind.function, context))
    return 'It takes only a class, a RegExp or a function. Correct it.';
  if (context.file.valueOf(args[0]!).type === 'ArrowFunctionExpression')
    return 'It tries `instanceof` on its validator, which throws on an arrow function, so this fails. Correct it.';
  const { candidates } = expectedError(thrownBy(subject), args[0]!, context);
  const isTaken = (each: Candidate): boolean => each.needs.every(({ kinds }) => kinds & (Kind.regexp | Kind.function));
  return withRisks(candidates.filter(isTaken), ...risks);
}

export const THROWING: Rule[] = [
  {
    names: ['throw', 'throwError'],
    arity: 2,
    summary:
      'The function throws: anything, an error with that whole message or one that a RegExp matches, an instance of a class, or an error with these properties.',
    examples: [
      'run.should.throw(TypeError)',
      "run.should.throw('boom')",
      "run.should.throw(TypeError, { code: 'E_BAD' })",
      'should(() => run()).not.throw()',
    ],
    propose: throws,
    passesOnNil: never,
    onOddObject: 'throws',
    otherwise: BY_ARGUMENT,
  },
  {
    names: ['should.throws'],
    arity: 1,
    summary: "As Node's `assert.throws`: a RegExp also sees the error's name. `doesNotThrow` fails on any error.",
    examples: ['should.throws(run, /boom/)', 'should.throws(run, /^TypeError/)', 'should.doesNotThrow(run)'],
    propose: throwsLikeAssert,
    otherwise: UNKNOWN_EXPECTED_ERROR,
  },
];
