// All of chai's words, by name.
import { words } from '../../../syntax/analysis/chains';
import type { ChainFlag, ChaiRule } from '../rule';
import { EQUALITY } from './equality';
import { INCLUSION } from './inclusion';
import { KEYS } from './keys';
import { MEMBERS } from './members';
import { NUMBERS } from './numbers';
import { PROMISES } from './promises';
import { PROPERTIES } from './properties';
import { SPIES } from './spies';
import { THROWING } from './throwing';
import { TYPES } from './types';

export const RULES: readonly ChaiRule[] = [
  ...EQUALITY,
  ...TYPES,
  ...NUMBERS,
  ...INCLUSION,
  ...PROPERTIES,
  ...KEYS,
  ...MEMBERS,
  ...THROWING,
  ...SPIES,
  ...PROMISES,
];

export const ruleId = (rule: ChaiRule): string => `chai/${rule.names[0]}`;

export const ASSERTIONS: ReadonlyMap<string, ChaiRule> = new Map(
  RULES.flatMap((rule) => rule.names.map((name) => [name, rule] as const)),
);

/** Words that are there to be read, and do nothing. */
export const FILLERS = words(
  'to be been is and has have with that which at of same but does still also a an all eventually',
);

/** What a word sets when it is not called. */
export const FLAGS: ReadonlyMap<string, ChainFlag> = new Map([
  ...(['not', 'deep', 'nested', 'own', 'ordered', 'any', 'itself', 'always', 'length'] as const).map(
    (flag) => [flag, flag] as const,
  ),
  ...['include', 'includes', 'contain', 'contains'].map((name) => [name, 'contains'] as const),
  ['lengthOf', 'length'] as const,
]);

export const isWord = (name: string): boolean => FILLERS.has(name) || FLAGS.has(name) || ASSERTIONS.has(name);
