import { Kind } from '../../../evidence/kinds';
import { expectation, holds, type Expectation } from '../../../code/assertion';
import { array, EXPECT, js, local, quoted, type Code } from '../../../code/code';
import { hasSpread, keyName } from '../../../syntax/ast';
import {
  candidate,
  is,
  looser,
  risk,
  stricter,
  type Candidate,
  type Need,
  type Proposal,
} from '../../../model/candidate';
import { itemsOf, nodeOf, numberOf, textOf } from '../../shared/rules/literals';
import { untyped } from '../../shared/rules/types';
import { type ChaiCheck, type ChaiRule } from '../rule';

/** The keys that are asked for, as a list of strings. */
interface Wanted {
  list: Code;
  sorted: Code;
  /** Each of them, if they are written out. */
  items?: Code[];
  needs: Need[];
}

/** chai takes them as arguments, in an array, or as the keys of an object. */
function wantedBy({ args }: ChaiCheck, asText: boolean): Wanted[] {
  const single = args.length === 1 ? nodeOf(args[0]) : undefined;
  const given = itemsOf(single) ?? args;
  const names =
    single?.type === 'ObjectExpression'
      ? single.properties.map((each) => (asText ? keyName(each) : undefined))
      : given.map((key) => textOf(key) ?? (asText ? numberOf(key)?.toString() : undefined));
  if (names.every((name) => name !== undefined)) {
    if (names.length === 0 || new Set(names).size < names.length) return [];
    const items = names.map(quoted);
    return [{ list: array(items), sorted: array(names.toSorted().map(quoted)), items, needs: [] }];
  }
  const of = (list: Code, ...needs: Need[]): Wanted => ({ list, sorted: js`${list}.sort()`, needs });
  const texts = (list: Code): Code => (asText ? js`${list}.map(String)` : js`[...${list}]`);
  if (!single || given !== args || hasSpread(args))
    return [
      of(asText ? texts(array(given)) : array(given), ...(asText ? [] : given.map((key) => is(key, Kind.primitive)))),
    ];
  return [
    of(array([single]), is(single, Kind.string)),
    of(texts(single), is(single, asText ? Kind.array : Kind.flatArray)),
    ...(asText ? [of(js`Object.keys(${single})`, is(single, Kind.record))] : []),
  ];
}

function compare(keys: Code, { list, sorted, items }: Wanted, { not, flags, major }: ChaiCheck): Expectation[] {
  // Before chai 4, `not.keys` did not count the keys.
  const isSubset = flags.has('contains') || (not && major < 4);
  if (items && (flags.has('any') || isSubset) && (items.length === 1 || (not && flags.has('any')))) {
    return items.map((item) => expectation(keys, not, 'toContain', item));
  }
  const key = local('key');
  if (flags.has('any')) return [holds(js`${keys}.some((${key}) => ${list}.includes(${key}))`, not)];
  if (isSubset) return [expectation(keys, not, 'toEqual', js`${EXPECT}.arrayContaining(${list})`)];
  return [expectation(items?.length === 1 ? keys : js`${keys}.sort()`, not, 'toEqual', sorted)];
}

function hasKeys(check: ChaiCheck): Proposal {
  const { subject, not, flags, major, context } = check;
  const ofCollection = wantedBy(check, false).map((wanted) =>
    candidate(
      compare(js`[...${subject}.keys()]`, wanted, check),
      is(subject, Kind.collection | Kind.nil),
      ...wanted.needs,
      ...(wanted.items ? [] : [risk('coercion')]),
    ),
  );
  const ofObject = wantedBy(check, true).flatMap((wanted): Candidate[] => {
    // chai counted symbol keys, which matters where keys are counted or may be symbols.
    const isCounted = !flags.has('any') && !flags.has('contains');
    const uncounted = isCounted ? [looser('prototype', not, is(subject, Kind.dataObject))] : [];
    const symbols = wanted.items ? uncounted : [risk('prototype')];
    const by = (owner: Code): Expectation[] => compare(js`Object.keys(${owner})`, wanted, check);
    return [
      candidate(
        by(subject),
        is(subject, Kind.record | Kind.array | Kind.error | Kind.nil),
        ...wanted.needs,
        ...symbols,
      ),
      candidate(by(untyped(subject, context)), ...wanted.needs, ...symbols, stricter('subject-type', not)),
    ];
  });
  return ofObject.length > 0
    ? [...(major >= 4 ? ofCollection : []), ...ofObject]
    : 'It names no key, or one key twice. Correct the list.';
}

export const KEYS: ChaiRule[] = [
  {
    names: ['keys', 'key'],
    arity: Infinity,
    summary:
      'The object or collection has exactly these keys; at least these after `include`; one of them after `any`.',
    examples: [
      "expect(value).to.have.keys('b', 'a')",
      "expect(value).to.include.keys('a', 'b')",
      "expect(value).to.not.have.any.keys('a', 'b')",
    ],
    propose: hasKeys,
    rejectsNil: true,
    otherwise:
      'Its argument may be a key, a list of keys or an object, and the code does not show which. Use --verify or --types.',
  },
];
