// What AVA's `throws` asks of an error, in each version, as one matcher.
import { EXPECT, js, local, memberNamed, raw, type Code } from '../../code/code';
import { isWithin, Kind } from '../../evidence/kinds';
import { candidate, is, mayFail, risk, type Candidate, type Risk } from '../../model/candidate';
import type { Context } from '../../model/site';
import { isFunction, uncast, type Node } from '../../syntax/ast';
import { byConstructor, classEntry, errorWith } from '../shared/rules/errors';
import { expectedError, satisfying, type ErrorMatchers } from '../shared/rules/expected-error';
import { entriesOf, looksLikeClass } from '../shared/rules/literals';

export interface Expected {
  candidates: Candidate[];
  operands: Node[];
}

const ERROR = local('error');
const KEYS = ['instanceOf', 'is', 'message', 'name', 'code', 'any'];

/** `value` shows what it is, and `code` reads it. They differ where the expectations are in a variable. */
interface Wanted {
  value: Node;
  code: Code;
}

function messagePattern({ value, code }: Wanted, context: Context): { pattern: Code; risks: Risk[] } {
  const kinds = context.syntax.kindsOf(value);
  if (kinds === Kind.regexp) return { pattern: js`${EXPECT}.stringMatching(${code})`, risks: [] };
  if (!isFunction(context.file.valueOf(value)))
    return { pattern: code, risks: [mayFail('subject-type', is(value, Kind.string))] };
  // Only `false` itself made AVA fail.
  return { pattern: satisfying(code, context), risks: [mayFail('subject-type')] };
}

function byProperties(on: ErrorMatchers, wanted: Map<string, Wanted>, context: Context): Candidate {
  const [type, message] = [wanted.get('instanceOf'), wanted.get('message')];
  const entries: [string, Code][] = [];
  // An object that is no error, but has these properties, passes now.
  const risks = [risk('thrown-value')];
  if (type && !context.file.scopes.isGlobal(type.value, 'Error')) {
    const { entry, edge } = wanted.has('name') ? byConstructor(type.value) : classEntry(type.value, context);
    entries.push([entry[0], entry[0] === 'constructor' ? type.code : entry[1]]);
    risks.push(edge);
  }
  if (
    message &&
    entries.length === 0 &&
    wanted.size === (type ? 2 : 1) &&
    context.syntax.kindsOf(message.value) === Kind.regexp
  )
    return candidate(on.withMessage(message.code), ...risks);
  for (const [key, each] of wanted) {
    if (key === 'instanceOf') continue;
    const { pattern, risks: more } =
      key === 'message' ? messagePattern(each, context) : { pattern: each.code, risks: [] };
    entries.push([key, pattern]);
    risks.push(...more);
  }
  return candidate(on.matching(errorWith(entries)), ...risks);
}

function byObject(on: ErrorMatchers, given: Node, anything: Candidate[], context: Context): Expected | string {
  const literal = context.file.valueOf(given);
  const entries = entriesOf(literal);
  if (!entries?.length || entries.some(([key]) => !KEYS.includes(key)))
    return 'What it asks of the error is computed. Write the expectations in place.';
  const isInPlace = uncast(given) === literal;
  const wanted = new Map(
    entries.map(([key, value]) => [key, { value, code: isInPlace ? value : memberNamed(given, key) }]),
  );
  const operands = isInPlace ? entries.filter(([key]) => key !== 'any').map(([, value]) => value) : [given];
  const any = wanted.get('any')?.value;
  wanted.delete('any');
  const [same, type] = [wanted.get('is'), wanted.get('instanceOf')];
  if (wanted.size === 0)
    return { operands, candidates: any?.type === 'BooleanLiteral' && any.value ? anything : anyError(on) };
  if (same && wanted.size > 1) return 'It asks for one very error, and for more. Keep only `is`.';
  const parameter = context.file.isTypeScript ? js`${ERROR}: unknown` : ERROR;
  if (same)
    return {
      operands,
      candidates: [candidate(on.matching(satisfying(js`(${parameter}) => ${ERROR} === ${same.code}`, context)))],
    };
  if (!type || wanted.size > 1) return { operands, candidates: [byProperties(on, wanted, context)] };
  const isErrorClass = /(Error|Exception)$/.test(context.file.textOf(type.value));
  return { operands, candidates: [candidate(on.ofClass(type.code), ...(isErrorClass ? [] : [risk('thrown-value')]))] };
}

/** From version 1 on, what is thrown must be an error. */
const anyError = (on: ErrorMatchers): Candidate[] => [candidate(on.ofClass(raw('Error')), risk('prototype'))];

/** Before version 3, a class, a pattern or the whole message could be given as they are. */
function byShorthand(on: ErrorMatchers, given: Node, major: number, context: Context): Expected {
  const byText = candidate(on.matching(errorWith([['message', given]])), is(given, Kind.string), risk('thrown-value'));
  if (major < 1) {
    const { candidates, operand } = expectedError(on, given, context);
    return { operands: [operand], candidates: [byText, ...candidates] };
  }
  const byClass = looksLikeClass(given)
    ? candidate(on.ofClass(given))
    : candidate(on.ofClass(given), is(given, Kind.function));
  return {
    operands: [given],
    candidates: [byText, candidate(on.withMessage(given), is(given, Kind.regexp), risk('thrown-value')), byClass],
  };
}

/** `anything` is the assertion that something is thrown, whatever it is. A text says why there is no matcher. */
export function expectedBy(
  on: ErrorMatchers,
  given: Node | undefined,
  anything: Candidate[],
  major: number,
  context: Context,
): Expected | string {
  if (!given || isWithin(context.syntax.kindsOf(given), Kind.nil))
    return { operands: [], candidates: major < 1 ? anything : anyError(on) };
  const isObject = context.file.valueOf(given).type === 'ObjectExpression';
  return major < 1 || (major < 3 && !isObject)
    ? byShorthand(on, given, major, context)
    : byObject(on, given, anything, context);
}
