// `throws(fn, expected)` and `rejects(promise, expected)` of the assert family, where `expected` is a class, a pattern
// for `String(error)`, a function that validates the error, or an object with its properties.
import { expectation, type Expectation } from '../../../code/assertion';
import { EXPECT, js, local, quoted, type Code } from '../../../code/code';
import { isWithin, Kind } from '../../../evidence/kinds';
import { candidate, ifObserved, is, looser, mayFail, risk, type Candidate } from '../../../model/candidate';
import type { Context } from '../../../model/site';
import { resultsOf } from '../../../syntax/analysis/functions';
import { isCall, isFunction, lastName, uncast, type Node } from '../../../syntax/ast';
import { deepRisks } from './deep';
import { isAboutMessage } from './error-patterns';
import { errorWith } from './errors';
import { entriesOf, looksLikeClass, nodeOf } from './literals';
import { through } from './promises';

/** How to assert on an error, wherever it comes from. */
export interface ErrorMatchers {
  ofClass(type: Code): Expectation;
  withMessage(pattern: Code): Expectation;
  /** Takes an asymmetric matcher. */
  matching(matcher: Code): Expectation;
}

export function thrownBy(fn: Code): ErrorMatchers {
  const toThrow = (wanted: Code): Expectation => expectation(fn, false, 'toThrow', wanted);
  return { ofClass: toThrow, withMessage: toThrow, matching: toThrow };
}

export function rejectionOf(promise: Code): ErrorMatchers {
  const by = (matcher: string) => (wanted: Code) => through('rejects', expectation(promise, false, matcher, wanted));
  return { ofClass: by('toBeInstanceOf'), withMessage: by('toThrow'), matching: by('toEqual') };
}

export const UNKNOWN_EXPECTED_ERROR =
  'What it asks of the error depends on the type of a value, which the code does not show. Use --verify or --types.';

const ERROR = local('error');

/** A function as an asymmetric matcher. The targets' types know only the matchers that they make themselves. */
export function satisfying(test: Code, { file }: Context): Code {
  if (!file.isTypeScript) return js`{ asymmetricMatch: ${test} }`;
  // The old library's types gave the parameter its type.
  const fn = nodeOf(test);
  const isUntyped = isFunction(fn) && fn.params.some((each) => !('typeAnnotation' in each && each.typeAnnotation));
  return js`{ asymmetricMatch: ${isUntyped ? js`${test} as (error: any) => unknown` : test} } as never`;
}

const holdsFor = (test: Code, context: Context): Code =>
  satisfying(context.file.isTypeScript ? js`(${ERROR}: any) => ${test}` : js`(${ERROR}) => ${test}`, context);

function byPattern(on: ErrorMatchers, pattern: Node, context: Context): Candidate[] {
  const asText = on.matching(holdsFor(js`${pattern}.test(String(${ERROR}))`, context));
  const literal = context.file.valueOf(pattern);
  if (literal.type !== 'RegExpLiteral') return [candidate(asText, is(pattern, Kind.regexp))];
  if (isAboutMessage(literal))
    return [candidate(on.withMessage(pattern), 'thrown-value', mayFail('error-name')), ifObserved(asText)];
  return [candidate(asText)];
}

const BOOLEAN_METHODS = /^(test|includes|startsWith|endsWith|every|some|has|hasOwnProperty)$/;

function isBoolean(node: Node, context: Context): boolean {
  if (node.type === 'LogicalExpression') return isBoolean(node.left, context) && isBoolean(node.right, context);
  const isKnownTest = isCall(node) && BOOLEAN_METHODS.test(lastName(node.callee) ?? '');
  return isKnownTest || isWithin(context.syntax.kindsOf(node), Kind.boolean | Kind.nil);
}

/** The old library wanted `true` itself, and a matcher takes any truthy result. */
function byValidator(on: ErrorMatchers, validator: Node, context: Context): Candidate[] {
  const fn = context.file.valueOf(validator);
  if (!isFunction(fn)) {
    const givesTrue = on.matching(holdsFor(js`${validator}(${ERROR}) === true`, context));
    const isOne = is(validator, Kind.function);
    return [
      ifObserved(on.ofClass(validator), isOne, mayFail('subject-type')),
      ifObserved(givesTrue, isOne, mayFail('subject-type')),
    ];
  }
  const isPlain = !fn.async && !fn.generator && resultsOf(fn, context.file).every((each) => isBoolean(each, context));
  if (isPlain) return [candidate(on.matching(satisfying(validator, context)))];
  // TypeScript refuses to compare a result of another type with `true`.
  if (context.file.isTypeScript)
    return [candidate(on.matching(satisfying(validator, context)), looser('coercion', false))];
  return [candidate(on.matching(holdsFor(js`${validator}(${ERROR}) === true`, context)))];
}

/** A pattern among the properties is run on the error's text of that name. */
function byProperties(on: ErrorMatchers, literal: Node, entries: [string, Node][], context: Context): Candidate {
  const isPattern = (value: Node): boolean => context.syntax.kindsOf(value) === Kind.regexp;
  const withPatterns = entries.map(
    ([key, value]) => [key, isPattern(value) ? js`${EXPECT}.stringMatching(${value})` : value] as const,
  );
  const values = entries.map(([, value]) => value);
  const matcher = values.some(isPattern) ? errorWith(withPatterns) : js`${EXPECT}.objectContaining(${literal})`;
  return candidate(on.matching(matcher), ...values.filter((value) => !isPattern(value)).flatMap(deepRisks));
}

/** Of an error, the name and the message count too. */
function byError(on: ErrorMatchers, error: Node): Candidate {
  const properties = js`{ ...${error}, name: ${error}.name, message: ${error}.message }`;
  const isOne =
    uncast(error).type === 'NewExpression' ? risk('subject-type', is(error, Kind.error)) : is(error, Kind.error);
  return candidate(on.matching(js`${EXPECT}.objectContaining(${properties})`), isOne, looser('prototype', false));
}

function candidatesFor(on: ErrorMatchers, expected: Node, context: Context): Candidate[] {
  const value = context.file.valueOf(expected);
  const isClass = value.type === 'ClassDeclaration' || value.type === 'ClassExpression';
  const mayBeClass = value.type !== 'ArrowFunctionExpression' && context.syntax.kindsOf(expected) & Kind.function;
  if (isClass || (mayBeClass && looksLikeClass(expected))) return [candidate(on.ofClass(expected))];
  if (isFunction(value)) return byValidator(on, expected, context);
  const entries = entriesOf(value);
  // A variable's values may not be in reach here, so they can only be handed over as they are.
  const isInReach =
    uncast(expected) === value || entries?.every(([, each]) => !(context.syntax.kindsOf(each) & Kind.regexp));
  if (entries?.length && isInReach) return [byProperties(on, expected, entries, context)];
  const asObject = on.matching(js`${EXPECT}.objectContaining(${expected})`);
  return [
    ...byPattern(on, expected, context),
    byError(on, expected),
    ifObserved(asObject, is(expected, Kind.record), ...deepRisks(expected)),
    ...byValidator(on, expected, context),
  ];
}

/**
 * The candidates, and the operand that they take from `expected`. The caller has dealt with an `expected` that is
 * missing, or is known to be the failure message.
 */
export function expectedError(
  on: ErrorMatchers,
  expected: Node,
  context: Context,
): { candidates: Candidate[]; operand: Node } {
  const { syntax } = context;
  const isBuiltIn = expected.type === 'NewExpression' && syntax.kindsOf(expected) === Kind.error;
  const message = isBuiltIn && expected.arguments.length === 1 ? expected.arguments[0] : undefined;
  if (!isBuiltIn || !message || syntax.kindsOf(message) !== Kind.string)
    return { candidates: candidatesFor(on, expected, context), operand: expected };
  const name = quoted(lastName(expected.callee)!);
  return {
    candidates: [
      candidate(
        on.matching(
          errorWith([
            ['name', name],
            ['message', message],
          ]),
        ),
      ),
    ],
    operand: message,
  };
}
