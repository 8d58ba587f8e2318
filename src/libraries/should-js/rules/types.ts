// Checks of a value's type.
import { expectation, holds } from '../../../code/assertion';
import { js, narrowed, quoted, raw, type Code } from '../../../code/code';
import { allBut, Kind, type Kinds } from '../../../evidence/kinds';
import { candidate, is, mayFail, stricter, withRisks, type Candidate } from '../../../model/candidate';
import { looksLikeClass, nodeOf, textOf } from '../../shared/rules/literals';
import { hasTypeof, instanceOf, isArray, untyped } from '../../shared/rules/types';
import { never, type Check, type Rule } from '../rule';

const BY_TYPEOF = new Map<string, Kinds>([
  ['string', Kind.string],
  ['number', Kind.number],
  ['boolean', Kind.boolean],
  ['function', Kind.function],
]);

const BY_CLASS = new Map<string, Kinds>([
  ['Array', Kind.array],
  ['Map', Kind.map],
  ['Set', Kind.set],
  ['Date', Kind.date],
]);

const BOXES = ['String', 'Number', 'Boolean', 'Symbol', 'BigInt'];

const knownAs = (kinds: Kinds | undefined, { subject, not }: Check): Code =>
  kinds && !not ? narrowed(subject, kinds) : subject;

function builtInNamed({ value, context }: Check): string | undefined {
  const node = nodeOf(value);
  return node?.type === 'Identifier' && context.file.scopes.isGlobal(node, node.name) ? node.name : undefined;
}

/** It boxes a primitive first, and makes an object of null. */
function isInstance(check: Check): Candidate[] {
  const { subject, value, not } = check;
  const name = builtInNamed(check) ?? '';
  const isObject = is(subject, allBut(Kind.primitive));
  if (BOXES.includes(name)) {
    const isUnboxed = is(subject, allBut(Kind.exotic));
    return withRisks(hasTypeof(subject, quoted(name.toLowerCase()), not), stricter('prototype', not, isUnboxed));
  }
  const plain = expectation(subject, not, 'toBeInstanceOf', value);
  const boxed = instanceOf(js`Object(${subject})`, value, not);
  if (name === 'Object') return [candidate(plain, isObject), ...boxed];
  return name || looksLikeClass(value)
    ? [candidate(plain)]
    : [candidate(plain, stricter('prototype', not, isObject)), ...boxed];
}

function isObject({ subject, not }: Check): Candidate[] {
  if (not) return [candidate(holds(js`typeof ${subject} === ${quoted('object')} && ${subject} !== null`, true))];
  const ofType = expectation(js`typeof ${subject}`, false, 'toBe', quoted('object'));
  return [
    candidate(ofType, is(subject, allBut(Kind.null))),
    candidate([ofType, expectation(subject, true, 'toBeNull')]),
  ];
}

function hasTag({ subject, not }: Check, name: Code): Candidate[] {
  const text = textOf(name);
  const tag = js`Object.prototype.toString.call(${subject})`;
  const found = text === undefined ? js`${tag}.slice(8, -1)` : tag;
  return [candidate(expectation(found, not, 'toBe', text === undefined ? name : quoted(`[object ${text}]`)))];
}

const type = (name: string, summary: string, propose: Rule['propose'], kinds?: Kinds): Rule => ({
  names: [name],
  arity: 0,
  summary,
  examples: [`should(value).be.${/^[AEIOU]/.test(name) ? 'an' : 'a'}.${name}()`],
  propose,
  next: (check) => knownAs(kinds, check),
  onOddObject: 'fails',
});

const byTypeof = (name: string): Rule => {
  const lower = name.toLowerCase();
  const propose = ({ subject, not }: Check): Candidate[] => hasTypeof(subject, quoted(lower), not);
  return type(name, `Its typeof is '${lower}'.`, propose, BY_TYPEOF.get(lower));
};

const byClass = (name: string): Rule =>
  type(
    name,
    `It is an instance of ${name}.`,
    ({ subject, not }) => instanceOf(subject, raw(name), not),
    BY_CLASS.get(name),
  );

/** `method` is the text that reads it from the value. */
const byMethod = (name: string, method: string): Rule => ({
  ...type(name, `It has a method \`${method.replace(/^\./, '')}\`.`, ({ subject, not, context }) => {
    const found = hasTypeof(js(['', method], untyped(subject, context)), quoted('function'), not);
    return not ? withRisks(found, mayFail('subject-type', is(subject, allBut(Kind.nil)))) : found;
  }),
  examples: [`should(value).be.${name}()`],
  passesOnNil: never,
});

export const TYPES: Rule[] = [
  ...['String', 'Number', 'Boolean', 'Function'].map(byTypeof),
  type('Array', 'It is an array.', ({ subject, not }) => isArray(subject, not), Kind.array),
  { ...type('Object', "Its typeof is 'object', and it is not null.", isObject, Kind.object), onOddObject: undefined },
  ...['Error', 'Date'].map(byClass),
  byMethod('Promise', '.then'),
  byMethod('iterable', '[Symbol.iterator]'),
  byMethod('iterator', '.next'),
  type(
    'generator',
    'Before version 7, it is its own iterator. Later versions fail on any value.',
    () => 'Its meaning differs between versions, and from 7 on it cannot pass. Assert on `next` instead.',
  ),
  {
    ...type('arguments', 'It is an arguments object.', (check) => hasTag(check, quoted('Arguments'))),
    names: ['arguments', 'Arguments'],
    examples: ['should(value).be.arguments()'],
  },
  {
    names: ['type'],
    arity: 1,
    summary: 'Compares its typeof.',
    examples: ["should(value).have.type('object')"],
    propose: ({ subject, value, not }) => hasTypeof(subject, value, not),
    next: (check) => knownAs(BY_TYPEOF.get(textOf(check.value) ?? ''), check),
    passesOnNil: ({ value, not }) => not || !BY_TYPEOF.has(textOf(value) ?? ''),
  },
  {
    names: ['class', 'Class'],
    arity: 1,
    summary: 'Compares the name that Object.prototype.toString gives it.',
    examples: ["should(value).have.class('RegExp')"],
    propose: (check) => hasTag(check, check.value),
    passesOnNil: ({ value, not }) => not || /^(Null|Undefined)$/.test(textOf(value) ?? 'Null'),
  },
  {
    names: ['instanceof', 'instanceOf'],
    arity: 1,
    summary: 'Tests with instanceof, and boxes a primitive first.',
    examples: ['value.should.be.an.instanceOf(Error)', 'should(value).be.an.instanceOf(String)'],
    propose: isInstance,
    next: (check) => knownAs(BY_CLASS.get(builtInNamed(check) ?? ''), check),
    passesOnNil: (check) => check.not || builtInNamed(check) === 'Object',
    onOddObject: 'fails',
  },
];
