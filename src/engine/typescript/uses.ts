// What a rewrite does with each operand, and so what its type must allow.
import { allBut, Kind, type Kinds } from '../../evidence/kinds';
import type { Demand, Operation } from '../../evidence/types';
import { sourceOf, type Template } from '../../code/code';

/** What Jest's types ask of a matcher's first argument, where the old libraries' types ask less. */
export function useByMatcher(matcher: string): Operation | undefined {
  if (/^toBe(Greater|Less)Than/.test(matcher)) return 'number';
  return ({ toThrow: 'throwable', toMatchObject: 'dictionary', toMatch: 'pattern' } as const)[matcher as 'toThrow'];
}

/** By the text around a value, with `#` in its place. */
const USES: [RegExp, Operation][] = [
  [/#\.(map|filter|some|every|slice|sort)\(/, 'list'],
  [/#\.then\(\($/, 'promise'],
  [/(\.\.\.|new Set\()#[\])]/, 'iterable'],
  [/Object\.keys\(#\)/, 'object'],
  [/^\[#\]$/, 'key'],
  [/\.stringMatching\(#\)/, 'pattern'],
  [/#\.(called|always|returned|threw)\w*\(/, 'spy'],
  [/#\.(includes|indexOf|bind)\(/, 'anything'],
  [/# (-|[<>]=?) | (-|[<>]=?) #/, 'number'],
  [/\bString\(#\)/, 'value'],
  [/\.arrayContaining\(#\)/, 'mutableList'],
  [/\.objectContaining\(#\)/, 'dictionary'],
  [/\.stringContaining\(#\)/, 'string'],
];

/** What a template does with one of its holes. */
export function demandOn({ strings, holes }: Template, index: number): Demand | undefined {
  const around = `${strings[index]}#${strings[index + 1]}`;
  const outline = strings.join('#');
  const use = outline === '[#]' ? undefined : USES.find(([pattern]) => pattern.test(around))?.[1];
  if (use) return { keys: [], use };
  const method = /#\.(\w+)\(\)/.exec(around)?.[1];
  if (method) return { keys: [method], use: 'object' };
  const callee = sourceOf(holes[0]);
  if (index === 1 && outline === '#(#)' && callee) return { keys: [], use: 'argument', callee };
  // TypeScript refuses to compare types that have nothing in common.
  const isComparison = index === 0 && /^# [=!]==? #$/.test(outline) && holes.every(sourceOf);
  return isComparison ? { keys: [], use: 'anything' } : undefined;
}

/** The kinds of literal that suit each use. */
export const SUITED: Record<Operation, Kinds> = {
  value: Kind.any,
  object: allBut(Kind.nil),
  number: Kind.number,
  string: Kind.string,
  iterable: Kind.array,
  list: Kind.array,
  mutableList: Kind.array,
  promise: Kind.promise,
  dictionary: Kind.plain,
  throwable: Kind.string | Kind.regexp,
  key: Kind.string | Kind.number,
  pattern: Kind.string | Kind.regexp,
  spy: 0,
  argument: 0,
  anything: 0,
};

/** `any` would leave the parameters of a callback without a type, which `noImplicitAny` forbids. */
export const CASTS: Partial<Record<Operation, string>> = { list: 'any[]', promise: 'PromiseLike<any>' };
