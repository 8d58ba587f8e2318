import { TARGET } from '../../../code/target-api';
import { Kind } from '../../../evidence/kinds';
import { expectation } from '../../../code/assertion';
import { candidate, is, mayFail, risk, type Proposal } from '../../../model/candidate';
import { isNil, looksLikeClass, nodeOf, textOf } from '../../shared/rules/literals';
import { strictDeepRisks } from '../../shared/rules/deep';
import type { MatcherCall, MatcherRule } from '../rule';

function matchesEmptyText({ pattern, flags }: { pattern: string; flags: string }): boolean {
  try {
    return new RegExp(pattern, flags).test('');
  } catch {
    return true;
  }
}

function throws({ subject, value, not, context }: MatcherCall): Proposal {
  if (isNil(value)) return [candidate(expectation(subject, not, 'toThrow'))];
  const node = nodeOf(value)!;
  const known = context.file.valueOf(node);
  if (textOf(known) === '' || (known.type === 'RegExpLiteral' && matchesEmptyText(known))) {
    return `It accepts an empty message, which expect@1 never matches and ${TARGET} does. Use a narrower pattern, or none.`;
  }
  const PATTERNS = Kind.string | Kind.regexp | Kind.function;
  if (
    known.type === 'NewExpression'
      ? !/RegExp/.test(context.file.textOf(known.callee))
      : !(context.syntax.kindsOf(node) & PATTERNS)
  ) {
    return `expect@1 never matches an error against an object, and ${TARGET} compares messages. Pass a class or a text.`;
  }
  const assertion = expectation(subject, not, 'toThrow', value);
  // Negated, expect@1 fails on a thrown null or undefined, as it reads its message.
  const thrownValue = not ? risk('thrown-value') : risk('thrown-value', is(value, Kind.function));
  if (looksLikeClass(value)) return [candidate(assertion, thrownValue)];
  return [candidate(assertion, thrownValue, risk('subject-type', is(value, PATTERNS | Kind.undefined)))];
}

export const CALLS: MatcherRule[] = [
  {
    names: ['toThrow'],
    negations: ['toNotThrow'],
    arity: 1,
    summary: 'The function throws: anything, an instance of a class, or an error whose message matches.',
    examples: [
      'expect(value).toThrow(TypeError)',
      "expect(value).toThrow('boom')",
      'expect(value).toNotThrow()',
      'expect(value).withArgs(1).toThrow(/boom/)',
    ],
    propose: throws,
  },
  {
    names: ['toHaveBeenCalled'],
    negations: ['toNotHaveBeenCalled'],
    arity: 0,
    readsSpy: true,
    summary: 'The spy was called.',
    examples: ['expect(expect.createSpy()).toNotHaveBeenCalled()'],
    propose: ({ subject, not }) => [candidate(expectation(subject, not, 'toHaveBeenCalled'))],
  },
  {
    names: ['toHaveBeenCalledWith'],
    arity: Infinity,
    readsSpy: true,
    summary: 'One call of the spy had arguments deeply equal to these.',
    examples: ['expect(expect.createSpy()).toHaveBeenCalledWith(1)'],
    propose: ({ subject, args }) => [
      candidate(
        expectation(subject, false, 'toHaveBeenCalledWith', ...args),
        // `is-equal` takes a boxed primitive for the primitive.
        ...(args.length > 0 ? [mayFail('prototype')] : []),
        ...args.flatMap((arg) => [...strictDeepRisks(arg, false), risk('undefined-key', is(arg, Kind.primitive))]),
      ),
    ],
  },
];
