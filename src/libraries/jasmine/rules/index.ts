// The rules for Jasmine's matchers, by name.
import type { MatcherRule } from '../rule';
import { CALLS } from './calls';
import { CONTENTS } from './contents';
import { PROMISES } from './promises';
import { THROWING } from './throwing';
import { VALUES } from './values';

const byName = (rules: MatcherRule[]): ReadonlyMap<string, MatcherRule> =>
  new Map(rules.map((rule) => [rule.name, rule]));

export const MATCHERS = byName([...VALUES, ...CONTENTS, ...THROWING, ...CALLS]);

export const ASYNC_MATCHERS = byName(PROMISES);
