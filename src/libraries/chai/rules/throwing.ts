import { TARGET } from '../../../code/target-api';
import { allBut, Kind } from '../../../evidence/kinds';
import { expectation } from '../../../code/assertion';
import { EXPECT, js, local, type Code } from '../../../code/code';
import type { Node } from '../../../syntax/ast';
import {
  candidate,
  ifObserved,
  is,
  looser,
  mayFail,
  risk,
  type Candidate,
  type Proposal,
} from '../../../model/candidate';
import type { Context } from '../../../model/site';
import { isNil, looksLikeClass, textOf } from '../../shared/rules/literals';
import { classEntry, errorWith } from '../../shared/rules/errors';
import type { ChaiCheck, ChaiRule } from '../rule';

const TEXTS = Kind.string | Kind.regexp;

/** What chai asks of an error: a class, a text or pattern for its message, or one value that may be either. */
export interface Wanted {
  type?: Node;
  text?: Node;
  either?: Node;
}

export function wantedError([first, second]: readonly Node[], { syntax, file }: Context): Wanted | string {
  const text = second && !isNil(second) ? second : undefined;
  if (!first || isNil(first)) return text ? { either: text } : {};
  const kinds = syntax.kindsOf(first) & ~Kind.nil;
  if (!(kinds & ~TEXTS)) return { either: first };
  if (!(kinds & (TEXTS | Kind.function)) || file.valueOf(first).type === 'NewExpression') {
    return `It asks for that very error, and ${TARGET}'s toThrow also takes one that is like it. Catch the error, and compare it with toBe.`;
  }
  if (!text) return { either: first };
  if (!looksLikeClass(first) && kinds !== Kind.function)
    return 'Its first argument may be a class, an error or a text. Write it in place.';
  // Whatever has a message is an Error, but for the edge `thrown-value`.
  return file.scopes.isGlobal(first, 'Error') ? { either: text } : { type: first, text };
}

/** `toThrow` with one argument or none. */
function throwsOne(subject: Code, wanted: Node | undefined, not: boolean): Candidate {
  // chai 4 took a thrown undefined for no error.
  if (!wanted) return candidate(expectation(subject, not, 'toThrow'), looser('thrown-value', not));
  const assertion = expectation(subject, not, 'toThrow', wanted);
  if (looksLikeClass(wanted)) return candidate(assertion, mayFail('thrown-value'));
  // Jest makes a text of whatever is thrown, and compares two errors by their messages.
  return candidate(assertion, 'thrown-value', risk('special-equality', is(wanted, allBut(Kind.error))));
}

/** A target that takes chai's words hands a pattern, a text or nothing to this very check, as chai 5 has it. */
function isOwnCheck(wanted: Node | undefined, major: number, { target, syntax }: Context): boolean {
  if (!target.wordChains || major < 5) return false;
  return !wanted || !!textOf(wanted) || syntax.kindsOf(wanted) === Kind.regexp;
}

function throws({ subject, args, not, major, context }: ChaiCheck): Proposal {
  const wanted = wantedError(args, context);
  if (typeof wanted === 'string') return wanted;
  const { type, text, either } = wanted;
  if (!type || !text) {
    const plain = throwsOne(subject, either, not);
    // With a class before the text, chai checked that too.
    return [args.length < 2 && isOwnCheck(either, major, context) ? { ...plain, risks: [], isNative: true } : plain];
  }
  if (not)
    return `Negated with both a class and a text, it has no form in ${TARGET}. Assert that nothing is thrown, or what is.`;
  // One matcher for both, so that the function is called once.
  const { entry, edge } = classEntry(type, context);
  const byClass = (message: Code) => expectation(subject, false, 'toThrow', errorWith([entry, ['message', message]]));
  const error = local('error');
  const bySubclass = (test: Code, kinds: number): Candidate[] =>
    context.file.isTypeScript || context.file.language.name !== 'javascript'
      ? []
      : [
          ifObserved(
            expectation(
              subject,
              false,
              'toThrow',
              js`{ asymmetricMatch: (${error}) => ${error} instanceof ${type} && ${test} }`,
            ),
            is(text, kinds),
            mayFail('thrown-value'),
          ),
        ];
  const containing = byClass(js`${EXPECT}.stringContaining(${text})`);
  return [
    candidate(
      byClass(js`${EXPECT}.stringMatching(${text})`),
      is(text, Kind.regexp | Kind.nil),
      mayFail('thrown-value'),
      edge,
    ),
    candidate(containing, mayFail('thrown-value'), edge, mayFail('subject-type', is(text, Kind.string))),
    ...bySubclass(js`${text}.test(${error}.message)`, Kind.regexp),
    ...bySubclass(js`${error}.message.includes(${text})`, Kind.string),
  ];
}

const unsupported = (names: string, arity: number, example: string): ChaiRule => ({
  names: names.split(' '),
  arity,
  summary: `Compares a value before and after a call. ${TARGET} has no such matcher, so it is kept.`,
  examples: [example],
  propose: () =>
    `${TARGET} has no matcher for a change over a call. Read the value before and after, and compare the two.`,
});

export const THROWING: ChaiRule[] = [
  {
    names: ['throw', 'throws', 'Throw'],
    arity: 2,
    summary: 'The function throws: anything, an instance of a class, an error whose message matches, or both.',
    examples: [
      'expect(value).to.throw(TypeError)',
      "expect(value).to.throw(TypeError, 'boom')",
      "expect(value).to.throw(TypeError).with.property('code', 1)",
      'assert.doesNotThrow(value)',
      "expect(value).to.throw(new Error('boom'))",
    ],
    propose: throws,
    otherwise:
      'What it asks of the error depends on the type of a value, which the code does not show. Use --verify or --types.',
    next: () =>
      `It goes on with the error, which ${TARGET}'s toThrow does not hand over. Catch the error, and assert on it.`,
    rejectsNil: true,
  },
  unsupported('change changes', 2, "expect(run).to.change(box, 'size')"),
  unsupported('increase increases', 2, "expect(run).to.increase(box, 'size')"),
  unsupported('decrease decreases', 2, "expect(run).to.decrease(box, 'size')"),
  unsupported('by', 1, "expect(run).to.increase(box, 'size').by(2)"),
];
