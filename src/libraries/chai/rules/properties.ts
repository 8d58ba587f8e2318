import { TARGET } from '../../../code/target-api';
import { allBut, Kind } from '../../../evidence/kinds';
import { expectation, holds, type Expectation } from '../../../code/assertion';
import { array, js, memberNamed, quoted, type Code } from '../../../code/code';
import {
  candidate,
  is,
  looser,
  risk,
  stricter,
  withRisks,
  type Candidate,
  type Proposal,
} from '../../../model/candidate';
import { isUndefined, numberOf, textOf } from '../../shared/rules/literals';
import { hasOwn, untyped } from '../../shared/rules/types';
import { deepRisks, numberRisks } from '../../shared/rules/deep';
import { mayBeKeyOfPrimitive, pathOfKey, valueOfKey } from '../../shared/rules/keys';
import { type ChaiCheck, type ChaiRule } from '../rule';
import { equal } from './equality';

/** Before chai 4, `deep` made the name a path. */
const takesPath = ({ flags, major }: ChaiCheck): boolean => flags.has(major < 4 ? 'deep' : 'nested');

/** The keys of a path such as `a.b[1]`, if it has no escapes or oddities. */
function keysOf(path: string | undefined): string[] | undefined {
  return path !== undefined && /^([^.[\]\\]+|\[\d+\])(\.[^.[\]\\]+|\[\d+\])*$/.test(path)
    ? path.match(/[^.[\]]+/g)!
    : undefined;
}

/** The value that a property names, as an expression. Undefined for a computed path. */
export function valueAt(check: ChaiCheck, key: Code): Code | undefined {
  const owner = untyped(check.subject, check.context);
  const name = textOf(key);
  if (takesPath(check)) return keysOf(name)?.reduce<Code>(memberNamed, owner);
  return valueOfKey(owner, key);
}

function pathFor(check: ChaiCheck, key: Code): Code {
  const name = textOf(key);
  if (takesPath(check)) return name?.startsWith('[') ? array(keysOf(name)!.map(quoted)) : key;
  return pathOfKey(key);
}

const mayBeOfPrimitive = (check: ChaiCheck, key: Code): boolean =>
  mayBeKeyOfPrimitive(takesPath(check) ? keysOf(textOf(key))?.at(-1) : textOf(key));

function exists(check: ChaiCheck, key: Code, not: boolean): Expectation {
  return check.flags.has('own')
    ? holds(hasOwn(check.subject, key), not)
    : expectation(check.subject, not, 'toHaveProperty', pathFor(check, key));
}

/** `isDeep`: how the value is compared, where a later word of the chain says so. */
export function hasValue(
  check: ChaiCheck,
  key: Code,
  value: Code,
  isDeep = check.flags.has('deep') && check.major >= 4,
): Proposal {
  const { subject, not, flags, major, context } = check;
  const found = valueAt(check, key);
  const atPath = expectation(subject, not, 'toHaveProperty', pathFor(check, key), value);
  const isCompared = !mayBeOfPrimitive(check, key);
  const owners = isCompared ? [] : [looser('subject-type', not)];
  const byMatcher = isDeep
    ? candidate(atPath, ...owners, ...deepRisks(value))
    : candidate(atPath, is(value, Kind.primitive), ...owners, ...numberRisks([value], not));
  if (not && (flags.has('own') || isUndefined(value) || (takesPath(check) && major < 4))) {
    return 'Negated, it passes both when the property is missing and when its value differs. Assert the one that is meant.';
  }
  if (!found || (not && takesPath(check))) return [byMatcher];
  const first = not
    ? major < 4
      ? [expectation(found, false, 'toBeDefined')]
      : []
    : flags.has('own') || isUndefined(value)
      ? [exists(check, key, false)]
      : [];
  const missing = first.length > 0 ? [] : [looser('undefined-key', not, is(value, allBut(Kind.undefined)))];
  const compared = withRisks(equal(found, value, { ...check, flags: new Set(isDeep ? ['deep'] : []) }), ...missing).map(
    (each): Candidate => ({ ...each, assertions: [...first, ...each.assertions] }),
  );
  // TypeScript may refuse to read the property, and `resolves` or `rejects` has no value to read it from.
  const isHardToRead = context.file.isTypeScript || subject.type === 'Local';
  const isPlain =
    first.length === 0 && (isCompared || (isHardToRead && !/(^|\.)length$/.test(textOf(key) ?? 'length')));
  return isPlain ? [byMatcher, ...compared] : compared;
}

export function hasProperty(check: ChaiCheck, key: Code, value: Code | undefined): Proposal {
  const name = textOf(key);
  if (takesPath(check) && (check.flags.has('own') || (name !== undefined && !keysOf(name)))) {
    return `Its path has escapes, which ${TARGET} reads differently. Pass toHaveProperty an array of keys.`;
  }
  if (value) return hasValue(check, key, value);
  const isComputed = name === undefined && numberOf(key) === undefined;
  const odd = takesPath(check)
    ? [name === undefined ? risk('subject-type') : stricter('subject-type', check.not, is(check.subject, Kind.record))]
    : isComputed
      ? [risk('subject-type', is(key, Kind.string | Kind.number))]
      : [];
  // chai 3 throws on a primitive, and chai 1 and 2 took an undefined value for a missing key.
  const old =
    check.major < 4
      ? [
          ...(check.not || check.flags.has('own') || mayBeOfPrimitive(check, key)
            ? [risk('subject-type', is(check.subject, allBut(Kind.primitive)))]
            : []),
          ...(check.major < 3 ? [looser('undefined-key', check.not)] : []),
        ]
      : [];
  return [candidate(exists(check, key, check.not), ...odd, ...old)];
}

const own = (check: ChaiCheck): ChaiCheck => ({ ...check, flags: new Set([...check.flags, 'own']) });

const moved = (check: ChaiCheck): Code | string =>
  valueAt(check, check.value) ?? 'It goes on from a computed path. Read the value in the test.';

export const PROPERTIES: ChaiRule[] = [
  {
    names: ['property'],
    arity: 2,
    summary: 'The value has that property, with that very value if one is given. The chain goes on with its value.',
    examples: [
      "expect(value).to.have.property('a.b')",
      "expect(value).to.have.property('a', 1)",
      "expect(value).to.have.nested.property('a.b[0]')",
      "expect(value).to.have.property('a').that.is.true",
    ],
    propose: (check) => hasProperty(check, check.value, check.args[1]),
    next: moved,
    rejectsNil: true,
  },
  {
    names: ['ownProperty', 'haveOwnProperty'],
    arity: (major) => (major < 4 ? 1 : 2),
    summary: 'As `own.property`.',
    examples: ["expect(value).to.have.ownProperty('a')"],
    propose: (check) => hasProperty(own(check), check.value, check.args[1]),
    next: (check) => (check.major < 4 ? check.subject : moved(check)),
    rejectsNil: true,
  },
  {
    names: ['ownPropertyDescriptor', 'haveOwnPropertyDescriptor'],
    arity: 2,
    summary: 'The value has that own property, with that descriptor if one is given.',
    examples: ["expect(value).to.have.ownPropertyDescriptor('a')"],
    propose({ subject, value, args: [, descriptor], not }: ChaiCheck): Proposal {
      const found = js`Object.getOwnPropertyDescriptor(Object(${subject}), ${value})`;
      if (!descriptor || textOf(descriptor) !== undefined) return [candidate(expectation(found, not, 'toBeDefined'))];
      return [
        candidate(
          expectation(found, not, 'toStrictEqual', descriptor),
          is(descriptor, Kind.plain),
          'prototype',
          'special-equality',
        ),
      ];
    },
    next: ({ subject, value }) => js`Object.getOwnPropertyDescriptor(Object(${subject}), ${value})`,
  },
];
