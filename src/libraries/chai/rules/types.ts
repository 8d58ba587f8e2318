import { allBut, Kind, type Kinds } from '../../../evidence/kinds';
import { expectation, holds } from '../../../code/assertion';
import { js, memberNamed, narrowed, quoted, type Code } from '../../../code/code';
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
import { looksLikeClass, textOf } from '../../shared/rules/literals';
import { hasTypeof, instanceOf, isArray, untyped } from '../../shared/rules/types';
import { type ChaiCheck, type ChaiRule } from '../rule';

const BY_TYPEOF: Partial<Record<string, Kinds>> = {
  string: Kind.string,
  number: Kind.number,
  boolean: Kind.boolean,
  symbol: Kind.symbol,
  bigint: Kind.bigint,
  function: Kind.function,
};

const BY_TAG: Partial<Record<string, Kinds>> = {
  array: Kind.array,
  object: Kind.record,
  date: Kind.date,
  regexp: Kind.regexp,
  error: Kind.error,
  map: Kind.map,
  set: Kind.set,
  promise: Kind.promise,
};

const TAGS = new Map(
  `Object Date RegExp Error Map Set WeakMap WeakSet Promise Arguments ArrayBuffer DataView Generator Int8Array Uint8Array
  Uint8ClampedArray Int16Array Uint16Array Int32Array Uint32Array Float32Array Float64Array`
    .split(/\s+/)
    .map((tag) => [tag.toLowerCase(), tag]),
);

function typeName({ value, args, context }: ChaiCheck): string | undefined {
  return textOf(args[0] ? context.file.valueOf(args[0]) : value)?.toLowerCase();
}

/** As chai tells types apart. `toBeInstanceOf` would fail on an error or a promise from one of Node's own modules. */
function hasTag(subject: Code, name: string, not: boolean): Candidate[] {
  const tag = js`Object.prototype.toString.call(${subject})`;
  const known = TAGS.get(name);
  const assertion = expectation(
    known ? tag : js`${tag}.toLowerCase()`,
    not,
    'toBe',
    quoted(`[object ${known ?? name}]`),
  );
  return [known ? candidate(assertion) : candidate(assertion, 'subject-type')];
}

function isA(check: ChaiCheck): Proposal {
  const { subject, not, major } = check;
  const name = typeName(check);
  if (name === undefined) return 'The name of its type is computed. Write it as a literal.';
  if (name === 'null' || name === 'undefined')
    return [candidate(expectation(subject, not, name === 'null' ? 'toBeNull' : 'toBeUndefined'))];
  if (name === 'array') return isArray(subject, not);
  // Before chai 3 most objects were of the type 'object', and before chai 4 an async function was no 'function'.
  if (!Object.hasOwn(BY_TYPEOF, name)) {
    const byOldName = name === 'object' ? stricter('subject-type', not) : risk('subject-type');
    return withRisks(hasTag(subject, name, not), ...(major < 3 ? [byOldName] : []));
  }
  const boxed = stricter('prototype', not, is(subject, allBut(Kind.exotic)));
  return withRisks(
    hasTypeof(subject, quoted(name), not),
    ...(name !== 'function' ? [boxed] : major < 4 ? [looser('subject-type', not)] : []),
  );
}

function respondsTo({ subject, value, not, flags, context }: ChaiCheck): Candidate[] {
  const on = (owner: Code) => {
    const name = textOf(value);
    return expectation(
      js`typeof ${name === undefined ? js`${owner}[${value}]` : memberNamed(owner, name)}`,
      not,
      'toBe',
      quoted('function'),
    );
  };
  const [own, inherited] = [on(untyped(subject, context)), on(js`${untyped(subject, context)}.prototype`)];
  if (flags.has('itself')) return [candidate(own)];
  const isClass = is(subject, Kind.function);
  return [
    candidate(inherited, looksLikeClass(subject) ? risk('subject-type', isClass) : isClass),
    candidate(own, risk('subject-type', is(subject, allBut(Kind.function)))),
  ];
}

const byFunction = (name: string, test: string, summary: string): ChaiRule => ({
  names: [name],
  summary,
  examples: [`expect(value).to.be.${name}`],
  propose: ({ subject, not }) => [candidate(holds(js([`${test}(`, ')'], subject), not))],
});

export const TYPES: ChaiRule[] = [
  {
    names: ['a', 'an'],
    arity: 1,
    summary: "The value has the type of that name. An array or null is no 'object'.",
    examples: [
      "expect(value).to.be.a('string')",
      "expect(value).to.be.an('object')",
      "expect(value).to.be.an('array').that.is.empty",
      'assert.isFunction(value)',
    ],
    propose: isA,
    next(check: ChaiCheck): Code {
      const name = typeName(check) ?? '';
      const kinds = BY_TYPEOF[name] ?? BY_TAG[name];
      return typeof kinds === 'number' && !check.not ? narrowed(check.subject, kinds) : check.subject;
    },
  },
  {
    names: ['instanceof', 'instanceOf'],
    arity: 1,
    summary: 'Tests with instanceof.',
    examples: ['expect(value).to.be.an.instanceof(Error)'],
    propose: ({ subject, value, not }) => instanceOf(subject, value, not),
    next({ subject, args: [type], not, context: { file } }: ChaiCheck): Code {
      const kinds =
        type && /^(Array|Map|Set)$/.test(file.textOf(type)) ? BY_TAG[file.textOf(type).toLowerCase()] : undefined;
      return kinds && !not ? narrowed(subject, kinds) : subject;
    },
  },
  {
    names: ['arguments', 'Arguments'],
    summary: 'The value is an arguments object.',
    examples: ['expect(value).to.be.arguments'],
    propose: ({ subject, not }) => hasTag(subject, 'arguments', not),
  },
  {
    names: ['callable'],
    summary: 'The value is a function of any kind.',
    examples: ['expect(value).to.be.callable'],
    propose: ({ subject, not }) => hasTypeof(subject, quoted('function'), not),
  },
  {
    names: ['numeric'],
    summary: 'The value is a number or a bigint.',
    examples: ['expect(value).to.be.numeric'],
    propose: ({ subject, not }) => [
      candidate(
        expectation(js`[${quoted('number')}, ${quoted('bigint')}]`, not, 'toContain', js`typeof ${subject}`),
        stricter('prototype', not, is(subject, allBut(Kind.exotic))),
      ),
    ],
  },
  {
    names: ['iterable'],
    summary: 'The value has an iterator.',
    examples: ['expect(value).to.be.iterable'],
    propose: ({ subject, not }) => [candidate(expectation(js`Object(${subject})[Symbol.iterator]`, not, 'toBeTruthy'))],
  },
  {
    names: ['respondTo', 'respondsTo'],
    arity: 1,
    summary: 'The object has that method. For a class, its instances do, unless `itself` precedes.',
    examples: ["expect(value).to.respondTo('run')"],
    propose: respondsTo,
    rejectsNil: true,
  },
  byFunction('finite', 'Number.isFinite', 'The value is a number, and neither NaN nor infinite.'),
  byFunction('frozen', 'Object.isFrozen', 'The value is frozen.'),
  byFunction('sealed', 'Object.isSealed', 'The value is sealed.'),
  byFunction('extensible', 'Object.isExtensible', 'The value can take new properties.'),
];
