// The methods of `assert` and `should`, as the chains that they stand for.
import { quoted } from '../../code/code';
import { Kind } from '../../evidence/kinds';
import type { Context } from '../../model/site';
import { isPlainLiteral, type Node } from '../../syntax/ast';
import { textOf } from '../shared/rules/literals';
import type { ChaiChain, ChainWord } from './chain';
import { isOldPromised } from './rules/promises';

/**
 * Each line: the methods of `assert`, their negations after `/`, and after `=` the chain that they stand for. Its last
 * word takes the arguments after the subject: as many as its number says, or the text in its brackets.
 */
const TABLE = `
  ok isOk / notOk isNotOk ifError = ok
  isTrue / isNotTrue = true
  isFalse / isNotFalse = false
  isNull / isNotNull = null
  isUndefined / isDefined = undefined
  isNaN / isNotNaN = NaN
  exists / notExists = exist
  equal / notEqual = assert.equal 1
  strictEqual / notStrictEqual = equal 1
  deepEqual deepStrictEqual / notDeepEqual = eql 1
  operator = assert.operator 2
  isAbove = above 1
  isAtLeast = least 1
  isBelow = below 1
  isAtMost = most 1
  closeTo approximately = closeTo 2
  isFinite = finite
  isNumeric / isNotNumeric = numeric
  isCallable / isNotCallable = callable
  isIterable = iterable
  ${['Function', 'Object', 'Array', 'String', 'Number', 'Boolean'].map((type) => `is${type} / isNot${type} = a (${type.toLowerCase()})`).join('\n')}
  typeOf / notTypeOf = a 1
  instanceOf / notInstanceOf = instanceof 1
  isExtensible extensible / isNotExtensible notExtensible = extensible
  isSealed sealed / isNotSealed notSealed = sealed
  isFrozen frozen / isNotFrozen notFrozen = frozen
  isEmpty empty / isNotEmpty notEmpty = empty
  lengthOf = lengthOf 1
  match / notMatch = match 1
  oneOf = oneOf 1
  include / notInclude = include 1
  deepInclude / notDeepInclude = deep include 1
  nestedInclude / notNestedInclude = nested include 1
  deepNestedInclude / notDeepNestedInclude = deep nested include 1
  ownInclude / notOwnInclude = own include 1
  deepOwnInclude / notDeepOwnInclude = deep own include 1
  containSubset containsSubset / doesNotContainSubset = containSubset 1
  property / notProperty = property 1
  propertyVal / notPropertyVal propertyNotVal = property 2
  deepProperty / notDeepProperty = deep property 1
  deepPropertyVal / notDeepPropertyVal deepPropertyNotVal = deep property 2
  ownProperty / notOwnProperty = own property 1
  ownPropertyVal / notOwnPropertyVal = own property 2
  deepOwnPropertyVal / notDeepOwnPropertyVal = deep own property 2
  nestedProperty / notNestedProperty = nested property 1
  nestedPropertyVal / notNestedPropertyVal = nested property 2
  deepNestedPropertyVal / notDeepNestedPropertyVal = deep nested property 2
  hasAnyKeys / doesNotHaveAnyKeys = any keys 1
  hasAllKeys / doesNotHaveAllKeys = keys 1
  containsAllKeys = contain keys 1
  hasAnyDeepKeys / doesNotHaveAnyDeepKeys = any deep keys 1
  hasAllDeepKeys / doesNotHaveAllDeepKeys = deep keys 1
  containsAllDeepKeys = contain deep keys 1
  sameMembers / notSameMembers = members 1
  sameDeepMembers / notSameDeepMembers = deep members 1
  sameOrderedMembers / notSameOrderedMembers = ordered members 1
  sameDeepOrderedMembers / notSameDeepOrderedMembers = deep ordered members 1
  includeMembers / notIncludeMembers = include members 1
  includeDeepMembers / notIncludeDeepMembers = include deep members 1
  includeOrderedMembers / notIncludeOrderedMembers = include ordered members 1
  includeDeepOrderedMembers / notIncludeDeepOrderedMembers = include deep ordered members 1
  throws throw Throw / doesNotThrow = throw 2
  changes changesBy changesButNotBy / doesNotChange = change 2
  increases increasesBy increasesButNotBy / doesNotIncrease = increase 2
  decreases decreasesBy decreasesButNotBy / doesNotDecrease doesNotDecreaseBy = decrease 2
  isFulfilled = fulfilled
  isRejected = rejectedWith 2
  becomes / doesNotBecome = become 1
`;

interface Lowering {
  flags: string[];
  name: string;
  /** Undefined for a property. */
  count: number | undefined;
  implied: string | undefined;
}

function parseLine(line: string): [string, Lowering][] {
  const [methods, chain] = line.split('=').map((part) => part.trim()) as [string, string];
  const [, path, count, implied] = /^(.*?)(?: (\d)| \((\w+)\))?$/.exec(chain)!;
  const flags = path!.split(' ');
  const name = flags.pop()!;
  return methods.split(' / ').flatMap((names, isNegated) =>
    names.split(' ').map((method): [string, Lowering] => [
      method,
      {
        flags: isNegated ? ['not', ...flags] : flags,
        name,
        count: implied ? 0 : count ? Number(count) : undefined,
        implied,
      },
    ]),
  );
}

export const ASSERT_METHODS: ReadonlyMap<string, Lowering> = new Map(TABLE.trim().split('\n').flatMap(parseLine));

/** The methods of the object that `chai.should()` returns, as those of `assert`. */
export const SHOULD_METHODS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    exist: 'exists',
    equal: 'strictEqual',
    throw: 'throws',
    Throw: 'throws',
    'not.exist': 'notExists',
    'not.equal': 'notStrictEqual',
    'not.throw': 'doesNotThrow',
    'not.Throw': 'doesNotThrow',
  }),
);

const SYMMETRIC = ['assert.equal', 'equal', 'eql'];

/** How many arguments after the subject a method took in the installed version, where that differs from today's. */
function formerCount(method: string, given: Node | undefined, major: number, context: Context): number | undefined {
  // A string given to these was their message.
  if (method === 'doesNotThrow' && major < 4) return textOf(given) === undefined ? 1 : 0;
  if (method !== 'isRejected' || !isOldPromised(context)) return undefined;
  return given && context.syntax.kindsOf(given) === Kind.string ? 0 : 1;
}

/** The chain that a call of a method of `assert` stands for, and what follows its own arguments. */
export function lower(
  method: string,
  args: readonly Node[],
  major: number,
  context: Context,
): { chain: ChaiChain; rest: Node[] } {
  const isEventual = method.startsWith('eventually.');
  const plain = isEventual ? method.slice('eventually.'.length) : method;
  const { flags, name, count, implied } = ASSERT_METHODS.get(plain) ?? {
    flags: [],
    name: `assert.${method}`,
    count: 0,
  };
  // `assert.equal(3, actual)` would read `expect(3)`, and its failure would swap the two values.
  const isReversed =
    !isEventual && SYMMETRIC.includes(name) && isPlainLiteral(args[0]) && !!args[1] && !isPlainLiteral(args[1]);
  const [subject, ...given] = isReversed ? [args[1]!, args[0]!, ...args.slice(2)] : args;
  const taken = formerCount(plain, given[0], major, context) ?? count;
  const last: ChainWord = {
    name,
    args: taken === undefined ? undefined : given.slice(0, taken),
    ...(implied && { implied: quoted(implied) }),
  };
  const words = [...(isEventual ? ['eventually'] : []), ...flags].map((flag): ChainWord => ({ name: flag }));
  return { chain: { subject, words: [...words, last], isLowered: true }, rest: given.slice(taken ?? 0) };
}
