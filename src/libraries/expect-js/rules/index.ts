// All the methods of expect.js.
import type { Rule } from '../rule';
import { CONTENTS } from './contents';
import { PROPERTIES } from './properties';
import { THROWING } from './throwing';
import { VALUES } from './values';

export const RULES: readonly Rule[] = [...VALUES, ...CONTENTS, ...PROPERTIES, ...THROWING];

export const RULE_OF: ReadonlyMap<string, Rule> = new Map(
  RULES.flatMap((rule) => rule.names.map((name) => [name, rule])),
);

export const ruleId = ({ names }: Rule): string => `expect-js/${names[0]}`;
