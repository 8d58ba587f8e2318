// Parts of a string, items of an array and subsets of an object.
import { expectation, holds } from '../../../code/assertion';
import { EXPECT, js, raw } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, is, looser, mayFail, risk, stricter, withRisks, type Proposal } from '../../../model/candidate';
import { deepRisks } from '../../shared/rules/deep';
import { entriesOf, isLiteralWithoutZero, nodeOf, textOf } from '../../shared/rules/literals';
import { untyped } from '../../shared/rules/types';
import { dependsOnType, mayBe, never, type AllOf, type Check, type Rule } from '../rule';
import { hasSubset, NO_PATTERN } from './matching';
import { Pattern } from './patterns';
import { hasEntries } from './properties';

/** A text that is its own pattern, in any language. */
const PLAIN_TEXT = /^\w[\w ,:;'"<>=@%&!~-]*$/;

const affix = (name: string, method: string, anchored: (text: string) => string): Rule => ({
  names: [name],
  arity: 1,
  summary: `The string ${method.replace('With', '')} with that text.`,
  examples: [`value.should.${name}('ab')`, `value.should.${name}('./')`],
  propose({ subject, value, not, context }) {
    if (!mayBe(subject, Kind.string, context)) return 'It is no string that it looks into. Assert on the item.';
    const text = textOf(value) ?? '';
    const assertion = PLAIN_TEXT.test(text)
      ? expectation(subject, not, 'toMatch', raw(`/${anchored(text)}/`))
      : holds(js(['', `.${method}(`, ')'], untyped(subject, context), value), not);
    return [
      candidate(
        assertion,
        mayFail('subject-type', is(subject, Kind.string)),
        risk('subject-type', is(value, Kind.string)),
      ),
    ];
  },
  passesOnNil: never,
  onOddObject: 'throws',
});

function containsEqual(check: Check): Proposal | AllOf {
  const { subject, value, not, installed, context } = check;
  const entries = entriesOf(value);
  if (entries && !mayBe(subject, Kind.array | Kind.set | Kind.exotic | Kind.string | Kind.map, context)) {
    const proposal = hasEntries({ ...check, isAny: false }, entries);
    // From version 11 on, it asks for own keys, and reads `should.config`.
    const own = installed.major >= 11 ? [risk('prototype', [is(subject, Kind.dataObject), is(value, Kind.data)])] : [];
    return typeof proposal === 'object' && 'all' in proposal
      ? { all: proposal.all.map((step) => withRisks(step, ...own)) }
      : proposal;
  }
  const lists = Kind.array | (installed.isAtLeast(13, 2) ? Kind.set : 0);
  const isText = !mayBe(value, allBut(Kind.string), context);
  const zeros = isLiteralWithoutZero(value)
    ? []
    : [risk('nan-zero', is(value, allBut(Kind.zero | Kind.oddNumber | Kind.object)))];
  const contains = expectation(subject, not, 'toContain', value);
  const hasProperties = expectation(subject, not, 'toEqual', js`${EXPECT}.objectContaining(${value})`);
  const isSimple = is(value, Kind.primitive & ~Kind.bigint & ~Kind.symbol);
  const isSearched = is(subject, isText ? lists | Kind.string : lists);
  return [
    candidate(contains, is(subject, Kind.string), is(value, Kind.string)),
    candidate(expectation(subject, not, 'toContain', js`String(${value})`), is(subject, Kind.string)),
    candidate(contains, isSimple, risk('subject-type', isSearched), ...zeros),
    candidate(expectation(subject, not, 'toContainEqual', value), is(subject, lists), ...deepRisks(value), ...zeros),
    candidate(hasProperties, is(subject, Kind.record), is(value, Kind.record), ...deepRisks(value), ...zeros),
  ];
}

function containsDeep(check: Check): Proposal {
  const { subject, value, not, installed, context } = check;
  // A key that is missing was as good as one that is undefined, and before version 6 a string was a substring.
  const risks = [
    stricter('undefined-key', not, is(value, Kind.flatArray)),
    ...(installed.major < 6 ? [stricter('subject-type', not)] : []),
  ];
  const type = nodeOf(value)?.type;
  if (type === 'ObjectExpression') {
    const subset = hasSubset(check, 'containDeep');
    return typeof subset === 'string' ? subset : withRisks(subset, ...risks, looser('prototype', not));
  }
  const pattern = new Pattern('containDeep', not, context);
  const items = type === 'ArrayExpression' ? pattern.of(value) : undefined;
  return items ? [candidate(expectation(subject, not, 'toEqual', items), ...risks, ...pattern.risks)] : NO_PATTERN;
}

export const CONTAINING: Rule[] = [
  affix('startWith', 'startsWith', (text) => `^${text}`),
  affix('endWith', 'endsWith', (text) => `${text}$`),
  {
    names: ['containEql'],
    arity: 1,
    summary: 'A string has that part, an array a deeply equal item, and an object these properties.',
    examples: [
      "value.should.containEql('a')",
      'value.should.be.an.Array().and.containEql({ a: 1 })',
      'value.should.containEql({ a: 1 })',
    ],
    propose: containsEqual,
    passesOnNil: never,
    otherwise: dependsOnType('It looks for a part of a string, an item of an array or a subset of an object'),
  },
  {
    names: ['containDeep'],
    arity: 1,
    summary: "The value has these properties or items at every depth, with an array's items in any order.",
    examples: ['value.should.containDeep({ a: { b: 1 } })', 'value.should.containDeep([{ a: 1 }])'],
    propose: containsDeep,
  },
  {
    names: ['containDeepOrdered'],
    arity: 1,
    summary: `As \`containDeep\`, with an array's items in order. ${TARGET} has no matcher for that.`,
    examples: ['value.should.containDeepOrdered([1, 2])'],
    propose: (check) =>
      check.args[0] && !check.context.file.textOf(check.args[0]).includes('[')
        ? containsDeep(check)
        : `${TARGET} has no matcher for items that come in order with others between them. Filter the array, and compare it.`,
  },
];
