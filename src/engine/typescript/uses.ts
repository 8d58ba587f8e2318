import { allBut, Kind, type Kinds } from '../../evidence/kinds';
import type { Demand } from '../../evidence/types';
import type { Template } from '../../jest/code';

export type Use = Demand['use'];

/** What Jest's types ask of a matcher's first argument, where the old libraries' types ask less. */
export function useByMatcher(matcher: string): Use | undefined {
  if (/^toBe(Greater|Less)Than/.test(matcher)) return 'number';
  return ({ toThrow: 'throwable', toMatchObject: 'dictionary', toMatch: 'object' } as const)[matcher as 'toThrow'];
}

/** By the text around a value, with `#` in its place. */
const USES: [RegExp, Use][] = [
  [/#\.(map|filter|some|every|slice|sort)\(/, 'list'],
  [/#\.then\(\($/, 'promise'],
  [/(\.\.\.|new Set\()#[\])]/, 'iterable'],
  [/(Object\.keys|\.stringMatching)\(#\)/, 'object'],
  [/# (-|[<>]=?) | (-|[<>]=?) #/, 'number'],
  [/\bString\(#\)/, 'value'],
  [/\.arrayContaining\(#\)/, 'mutableList'],
  [/\.objectContaining\(#\)/, 'dictionary'],
  [/\.stringContaining\(#\)/, 'string'],
];

/** What a template does with one of its holes. `any` is for a use whose types are beyond telling. */
export function demandOn({ strings, holes }: Template, index: number): Demand | 'any' | undefined {
  const around = `${strings[index]}#${strings[index + 1]}`;
  const use = USES.find(([pattern]) => pattern.test(around))?.[1];
  if (use) return { keys: [], use };
  const method = /#\.(\w+)\(\)/.exec(around)?.[1];
  if (method) return { keys: [method], use: 'object' };
  const callee = holes[0]!;
  if (index === 1 && strings.join('#') === '#(#)' && 'start' in callee) return { keys: [], use: 'argument', callee };
  return /#\.(includes|indexOf)\(/.test(around) ? 'any' : undefined;
}

/** The kinds of literal that suit each use. */
export const SUITED: Record<Use, Kinds> = {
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
  argument: 0,
};

/** `any` would leave the parameters of a callback without a type, which `noImplicitAny` forbids. */
export const CASTS: Partial<Record<Use, string>> = { list: 'any[]', promise: 'PromiseLike<any>' };
