// All of should.js's words, by name, and the versions that have them.
import { words } from '../../../syntax/analysis/chains';
import type { Installed } from '../installed';
import type { Rule } from '../rule';
import { CONTAINING } from './containing';
import { EQUALITY } from './equality';
import { KEYS } from './keys';
import { MATCHING } from './matching';
import { NUMBERS } from './numbers';
import { PROMISES } from './promises';
import { PROPERTIES } from './properties';
import { THROWING } from './throwing';
import { TYPES } from './types';

export const RULES: readonly Rule[] = [
  ...EQUALITY,
  ...TYPES,
  ...NUMBERS,
  ...PROPERTIES,
  ...KEYS,
  ...CONTAINING,
  ...MATCHING,
  ...THROWING,
  ...PROMISES,
];

export const ruleId = (rule: Rule): string => `should-js/${rule.names[0]}`;

export const ASSERTIONS: ReadonlyMap<string, Rule> = new Map(
  RULES.flatMap((rule) => rule.names.map((name) => [name, rule] as const)),
);

const LINKS = words('an of a and be been has have with is which the it not any only eventually finally');

/** A word that asserts nothing: it is there to be read, or sets a flag. */
export const isLinkWord = (name: string): boolean => LINKS.has(name);

const ADDED: [major: number, minor: number, names: Set<string>][] = [
  [5, 2, words('matchAny')],
  [7, 0, words('deepEqual matchSome matchEvery')],
  [7, 1, words('aboveOrEqual belowOrEqual greaterThanOrEqual lessThanOrEqual oneOf equalOneOf')],
  [8, 0, words('Promise fulfilled rejected fulfilledWith rejectedWith eventually finally')],
  [8, 1, words('Date')],
  [11, 0, words('been value size')],
  [11, 2, words('only')],
  [12, 0, words('equals eqls')],
  [13, 1, words('resolved resolvedWith')],
];

/** False for a word that came later, or that has gone. */
export function existsIn(name: string, installed: Installed): boolean {
  if (name.startsWith('enumerable')) return installed.major < 13;
  return ADDED.every(([major, minor, names]) => !names.has(name) || installed.isAtLeast(major, minor));
}

const TAKE_MESSAGE = words('true True false False empty');

export const takesNoArguments = (name: string, installed: Installed): boolean =>
  ASSERTIONS.get(name)?.arity === 0 && !TAKE_MESSAGE.has(name) && installed.isAtLeast(13, 1);
