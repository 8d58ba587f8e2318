// Jasmine's matchers on what a function throws.
import { expectation } from '../../../code/assertion';
import { EXPECT, js, raw, type Code } from '../../../code/code';
import { isWithin, Kind, type Kinds } from '../../../evidence/kinds';
import { candidate, looser, mayFail, risk, stricter, type Candidate, type Risk } from '../../../model/candidate';
import { isCall, lastName, type Node } from '../../../syntax/ast';
import { classEntry, errorWith } from '../../shared/rules/errors';
import { isNil, isUndefined, looksLikeClass, nodeOf, textOf } from '../../shared/rules/literals';
import type { MatcherCall, MatcherRule } from '../rule';
import { matcherFrom, type JasmineContext } from '../sites';
import { looksLikeText } from './contents';

const isShown = (node: Node, kinds: Kinds, { syntax }: JasmineContext): boolean =>
  isWithin(syntax.kindsOf(node), kinds | Kind.undefined);

/** What an error must be like. `pattern` is an asymmetric matcher, and `plain` is what `toThrow` takes in its place. */
export interface ErrorPattern {
  pattern: Code;
  plain?: Code;
  risks: Risk[];
}

/** For the arguments of `toThrowError` and `toBeRejectedWithError`: a class, a whole message or a pattern for it. */
export function errorPatternOf(args: readonly Node[], not: boolean, context: JasmineContext): ErrorPattern {
  const given = args.filter((arg) => !isNil(arg) && textOf(arg) !== '');
  const isType = (arg: Node): boolean => looksLikeClass(arg) || isShown(arg, Kind.function, context);
  const type = given.length > 1 || (given[0] && isType(given[0])) ? given[0] : undefined;
  const message = given.find((arg) => arg !== type);
  // Anything with a message and a stack is an Error to Jasmine.
  if (!message) {
    const plain = type ?? raw('Error');
    return { pattern: js`${EXPECT}.any(${plain})`, plain, risks: type ? [] : [stricter('thrown-value', not)] };
  }
  const isPattern = isShown(message, Kind.regexp, context) || /(regexp?|pattern)$/i.test(lastName(message) ?? '');
  const isText = !isPattern && (isShown(message, Kind.string, context) || looksLikeText(message));
  const byClass = type && !context.file.scopes.isGlobal(type, 'Error') ? classEntry(type, context) : undefined;
  const risks = [looser('thrown-value', not), ...(byClass ? [not ? risk('prototype') : byClass.edge] : [])];
  const wanted = isText ? message : js`${EXPECT}.stringMatching(${message})`;
  const pattern = errorWith([...(byClass ? [byClass.entry] : []), ['message', wanted]]);
  if (isText || isPattern) return { pattern, plain: isPattern && !byClass ? message : undefined, risks };

  // It may be a text, a pattern or a class, and `toThrow` takes each of them. Only a part of a text will do there.
  if (!type) return { pattern, plain: message, risks: [...risks, looser('subject-type', not)] };
  const whole = errorWith([...(byClass ? [byClass.entry] : []), ['message', message]]);
  return { pattern: whole, risks: [...risks, stricter('subject-type', not)] };
}

function throwsError({ subject, args, not, context }: MatcherCall): Candidate[] {
  if (not && args.length === 0) return [candidate(expectation(subject, true, 'toThrow'), mayFail('thrown-value'))];
  const { pattern, plain = pattern, risks } = errorPatternOf(args, not, context);
  return [candidate(expectation(subject, not, 'toThrow', plain), ...risks)];
}

/** The message of an error that is made on the spot. */
function messageOfNew(node: Node, context: JasmineContext): Code | undefined {
  const isMade = node.type === 'NewExpression' || isCall(node);
  if (!isMade || !/(Error|Exception)$/.test(lastName(node.callee) ?? '')) return undefined;
  const [first, ...more] = node.arguments;
  const isBuiltIn = /^(Type|Range|Syntax|Reference|Eval|URI)?Error$/.test(context.file.textOf(node.callee));
  return isBuiltIn && first && more.length === 0 && isShown(first, Kind.string, context) ? first : js`${node}.message`;
}

/** The operands of `toThrow(new Error(text))`, which is left out for its text. */
export function operandsOfThrown(value: Node, context: JasmineContext): Node {
  return nodeOf(messageOfNew(nodeOf(value)!, context)) ?? value;
}

/** Jasmine compares the thrown value itself, and two errors by their messages alone. */
function throws({ subject, value, not, context }: MatcherCall): Candidate[] {
  const throwing = (wanted: Code, ...risks: (Risk | 'vacuous')[]): Candidate[] => [
    candidate(expectation(subject, not, 'toThrow', wanted), ...risks),
  ];
  const node = nodeOf(value);
  if (!node) return [candidate(expectation(subject, not, 'toThrow'))];
  if (context.useCalledBy(node)) return throwing(value);
  const message = messageOfNew(node, context);
  if (message) return throwing(errorWith([['message', message]]), looser('thrown-value', not));
  if (isShown(node, Kind.primitive, context)) {
    const isSame = matcherFrom('thrown', (thrown) => js`${thrown} === ${value}`, context.file);
    return throwing(isSame, ...(isUndefined(value) && not ? [mayFail('thrown-value')] : []));
  }
  // Nothing throws a class or a pattern, so this was written as for the target.
  if (looksLikeClass(value) || isShown(node, Kind.function | Kind.regexp, context))
    return throwing(value, not ? 'vacuous' : risk('thrown-value'));
  if (isShown(node, Kind.plain, context))
    return throwing(js`${EXPECT}.objectContaining(${value})`, looser('thrown-value', not));
  const isError = isShown(node, Kind.error, context);
  return throwing(value, stricter('prototype', not), isError ? looser('thrown-value', not) : risk('thrown-value'));
}

export const THROWING: MatcherRule[] = [
  {
    name: 'toThrow',
    arity: 1,
    summary: 'The function throws, or throws an equal value. Errors are equal if their messages are.',
    examples: ['', "new Error('boom')", "'boom'"].map((value) => `expect(run).toThrow(${value})`),
    propose: throws,
  },
  {
    name: 'toThrowError',
    arity: 2,
    summary: 'The function throws an Error: of a class, with this whole message, or with one that matches.',
    examples: ['TypeError', "'boom'", '/boom/', "TypeError, 'boom'"].map((args) => `expect(run).toThrowError(${args})`),
    propose: throwsError,
  },
  {
    name: 'toThrowMatching',
    arity: 1,
    summary: 'The function throws a value that passes the test.',
    examples: ['expect(run).toThrowMatching(isTimeout)'],
    propose({ subject, value, not, context }: MatcherCall): Candidate[] {
      const passes = matcherFrom('thrown', (thrown) => js`Boolean(${value}(${thrown}))`, context.file);
      // A target may put the test to `undefined` where nothing was thrown.
      return [candidate(expectation(subject, not, 'toThrow', passes), ...(not ? [mayFail('thrown-value')] : []))];
    },
  },
];
