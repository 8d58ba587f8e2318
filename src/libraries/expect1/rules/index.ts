// All of expect@1's matchers, by name.
import type { MatcherRule } from '../rule';
import { CALLS } from './calls';
import { EQUALITY } from './equality';
import { INCLUSION } from './inclusion';
import { MATCH } from './match';
import { TYPES } from './types';

export const RULES: readonly MatcherRule[] = [...EQUALITY, ...TYPES, ...MATCH, ...INCLUSION, ...CALLS];

export const ruleId = (rule: MatcherRule): string => `expect1/${rule.names[0]}`;

/** Every matcher and alias of expect 1.20.2. */
export const MATCHERS: ReadonlyMap<string, { rule: MatcherRule; not: boolean }> = new Map(
  RULES.flatMap((rule) => [
    ...rule.names.map((name) => [name, { rule, not: false }] as const),
    ...(rule.negations ?? []).map((name) => [name, { rule, not: true }] as const),
  ]) as [string, { rule: MatcherRule; not: boolean }][],
);
