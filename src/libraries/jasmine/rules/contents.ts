// Jasmine's matchers on what a text, a list or a collection holds.
import { expectation, holds } from '../../../code/assertion';
import { EXPECT, js, raw, type Code } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, ifObserved, is, looser, mayFail, risk, stricter, type Candidate } from '../../../model/candidate';
import { isCall, lastName, uncast } from '../../../syntax/ast';
import { itemsOf, nodeOf, textOf } from '../../shared/rules/literals';
import type { MatcherCall, MatcherRule } from '../rule';
import { lambda, type JasmineContext } from '../sites';

const LISTS = Kind.array | Kind.set;

/** By its name, a value is meant to be text. */
const TEXT_NAME =
  /(^|[a-z](?=[A-Z]))(message|msg|text|string|str|stdout|stderr|output|html|content|name|title|path|url|href|source|code|stack|description|line)$|^(join|trim|stringify|replace|to(String|\w+Case))$|(Message|Text|String|Html|HTML|Content|Name|Path|Url)$/;

export function looksLikeText(code: Code): boolean {
  const node = nodeOf(code);
  return !!node && TEXT_NAME.test(lastName(isCall(node) ? uncast(node.callee) : node) ?? '');
}

/** Jasmine looks for a part of a text, and for a deeply equal item of anything else. */
function contains({ subject, value, not, context }: MatcherCall): Candidate[] {
  const same = expectation(subject, not, 'toContain', value);
  const deep = expectation(subject, not, 'toContainEqual', value);
  const asText = expectation(subject, not, 'toContain', js`String(${value})`);
  const onOthers = risk('subject-type', is(subject, Kind.string | LISTS));
  const onNothing = not ? [mayFail('subject-type', is(subject, allBut(Kind.nil)))] : [];
  const ofDeep = [
    looser('undefined-key', not, is(value, Kind.primitive)),
    risk('prototype', is(subject, Kind.flatArray)),
    risk('special-equality', is(value, Kind.data)),
    ...onNothing,
  ];
  const ofSame = [
    risk('nan-zero', is(value, allBut(Kind.zero | Kind.oddNumber))),
    // A boxed item equals its primitive.
    stricter('prototype', not, is(subject, Kind.string | Kind.flatArray)),
    mayFail('coercion', is(value, Kind.string), is(subject, LISTS)),
    stricter('subject-type', not, is(subject, Kind.string | LISTS)),
    ...onNothing,
  ];
  const isPattern = !!context.useCalledBy(nodeOf(value));
  return [
    candidate(same, is(subject, Kind.string), is(value, Kind.string)),
    candidate(asText, is(subject, Kind.string)),
    candidate(same, is(value, Kind.primitive), ...ofSame),
    candidate(deep, is(subject, LISTS), ...ofDeep),
    candidate(deep, is(value, isPattern ? Kind.any : allBut(Kind.string)), onOthers, ...ofDeep),
    // Either may be meant. An item that is not equal is not the same either, so negated both can be asked for.
    not
      ? candidate([same, deep], ...ofDeep, onOthers, mayFail('coercion'))
      : candidate(same, stricter('special-equality', false), ...ofSame),
    ifObserved(deep, onOthers, ...ofDeep),
    ifObserved(asText, onOthers),
  ];
}

const SPECIAL = /[\\^$.*+?()[\]{}|]/;

/** Jasmine makes a regular expression of a text. */
export function patternOf(value: Code, { syntax }: JasmineContext): Code {
  const [node, text] = [nodeOf(value), textOf(value)];
  if (node && !(syntax.kindsOf(node) & Kind.string)) return value;
  if (text === undefined) return js`new RegExp(${value})`;
  if (!SPECIAL.test(text)) return value;
  try {
    // The printer would take what looks like code in a literal for its own.
    const { source } = new RegExp(text);
    return /^[\x21-\x7e]([\x20-\x7e]*)$/.test(source) && !source.includes('=>')
      ? raw(`/${source}/`)
      : js`new RegExp(${value})`;
  } catch {
    return js`new RegExp(${value})`;
  }
}

function matches({ subject, value, not, context }: MatcherCall): Candidate[] {
  const pattern = patternOf(value, context);
  const plain = expectation(subject, not, 'toMatch', pattern);
  // `String` takes a symbol, on which Jasmine threw.
  const converted = [expectation(js`String(${subject})`, not, 'toMatch', pattern)];
  const onSymbol = risk('subject-type', is(subject, allBut(Kind.symbol)));
  if (looksLikeText(subject))
    return [candidate(plain, mayFail('coercion', is(subject, Kind.string))), ifObserved(converted, onSymbol)];
  const inTemplate = expectation(js(['`${', '}`'], subject), not, 'toMatch', pattern);
  const isJavaScript = context.file.language.name === 'javascript';
  return [
    candidate(plain, is(subject, Kind.string)),
    isJavaScript ? candidate(inTemplate) : candidate(converted, onSymbol),
  ];
}

/** The length, the size or the number of keys, where the code does not show which a value has. */
export const sizeOf = (value: Code): Code => js`${value}.length ?? ${value}.size ?? Object.keys(${value}).length`;

function hasSize({ subject, value, not, context }: MatcherCall): Candidate[] {
  const keys = expectation(js`Object.keys(${subject})`, not, 'toHaveLength', value);
  const anything = context.file.isTypeScript ? js`${subject} as any` : subject;
  return [
    candidate(expectation(subject, not, 'toHaveLength', value), is(subject, Kind.array | Kind.string | Kind.nil)),
    candidate(expectation(js`${subject}.size`, not, 'toBe', value), is(subject, Kind.collection | Kind.nil)),
    // A plain object's `length` counts if it is a number, and its `size` does not.
    candidate(keys, is(subject, Kind.record | Kind.nil), 'subject-type'),
    candidate(expectation(sizeOf(anything), not, 'toBe', value), 'subject-type'),
  ];
}

/** What `toEqual(jasmine.arrayWithExactContents(items))` asks for. Jasmine does not count repeats. */
export const hasExactContents: MatcherRule['propose'] = ({ subject, value }) => {
  const count = itemsOf(value)?.length;
  const length = count === undefined ? js`${value}.length` : raw(count);
  return [
    candidate(
      [
        expectation(subject, false, 'toHaveLength', length),
        expectation(subject, false, 'toEqual', js`${EXPECT}.arrayContaining(${value})`),
      ],
      stricter('subject-type', false, is(subject, Kind.array)),
      risk('prototype', is(value, Kind.flatArray)),
      looser('undefined-key', false, is(value, Kind.flatArray)),
    ),
  ];
};

export const CONTENTS: MatcherRule[] = [
  {
    name: 'toContain',
    arity: 1,
    summary: 'A text has this part, or a list has a deeply equal item.',
    examples: [
      "expect(value).toContain('b')",
      'expect(value).toContain({ a: 1 })',
      'expect(value).not.toContain(item)',
    ],
    propose: contains,
  },
  {
    name: 'toMatch',
    arity: 1,
    summary: 'The value, as text, matches. A text is a regular expression too.',
    examples: ["expect(error.message).toMatch('a.c')", 'expect(value).toMatch(/b/)'],
    propose: matches,
  },
  {
    name: 'toHaveSize',
    arity: 1,
    summary: 'The size of a Set or a Map, the length, or else the number of keys.',
    examples: ['[...value]', 'new Set(value)', 'value'].map((subject) => `expect(${subject}).toHaveSize(2)`),
    propose: hasSize,
  },
  {
    name: 'toHaveClass',
    arity: 1,
    summary: 'The element has the class.',
    examples: ["expect(element).toHaveClass('open')"],
    propose: ({ subject, value, not }) => [candidate(holds(js`${subject}.classList.contains(${value})`, not))],
  },
  {
    name: 'toHaveClasses',
    arity: 1,
    summary: 'The element has all the classes.',
    examples: ["expect(element).toHaveClasses(['a', 'b'])"],
    propose({ subject, value, not, context }: MatcherCall): Candidate[] {
      const isThere = lambda('name', (name) => js`${subject}.classList.contains(${name})`, context.file);
      return [candidate(holds(js`${value}.every(${isThere})`, not))];
    },
  },
];
