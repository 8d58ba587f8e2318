// What a rule for a method of the test's object is given, and what it hands back.
import type { Expectation } from '../../../code/assertion';
import type { Code } from '../../../code/code';
import type { Candidate } from '../../../model/candidate';
import type { RuleDoc } from '../../../model/docs';
import type { Context, RawFinding, Site, Step } from '../../../model/site';
import type { BodyTest } from '../../../syntax/analysis/swallowing';
import type { Call, Node } from '../../../syntax/ast';

export interface ObjectCall {
  call: Call;
  /** At least as many as the rule's `required`. */
  args: readonly [Node, Node, ...Node[]];
  /** The method is one of the rule's `negated`. */
  not: boolean;
  /** Of the runner's package. */
  major: number;
  context: Context;
  isBody: BodyTest;
  findings: RawFinding[];
}

export interface Reading {
  steps: Step[];
  operands: Node[];
  /** The failure message, if it is not simply the argument after the required ones. `null` for none. */
  message?: Node | null;
}

type WithoutRule<Each> = Each extends Site ? Omit<Each, 'rule'> : never;

export type WholeSite = WithoutRule<Site>;

export interface ObjectRule {
  names: string[];
  negated?: string[];
  required: number;
  summary: string;
  examples: string[];
  /** A text is the reason for keeping the site. Each old assertion must become one new one, as a plan counts them. */
  read(call: ObjectCall): Reading | WholeSite | string;
  /** What it asserts of a value that it is called back with, if it may be passed as a callback. */
  asCallback?(value: Code, not: boolean): Expectation;
}

export const checking = (operands: Node[], candidates: Candidate[], otherwise?: string): Reading => ({
  steps: [{ candidates, otherwise }],
  operands,
});

export const ruleIdOf = (library: string, { names }: ObjectRule): string => `${library}/${names[0]}`;

/** `inTest` puts a statement into a test. */
export function docsOfRules(
  library: string,
  rules: readonly ObjectRule[],
  inTest: (code: string) => string,
): RuleDoc[] {
  const docOf = (rule: ObjectRule): RuleDoc => {
    const { names, negated = [], summary, examples } = rule;
    const others = names.length > 1 ? ` Names: ${names.join(', ')}.` : '';
    const negations = negated.length > 0 ? ` Negated: ${negated.join(', ')}.` : '';
    return { id: ruleIdOf(library, rule), summary: summary + others + negations, examples: examples.map(inTest) };
  };
  const leftover = {
    id: `${library}/leftover`,
    summary: 'A variable goes if it held only an argument that is left out.',
    examples: [inTest("const why = 'a'; t.is(value, 1, why)")],
  };
  return [...rules.map(docOf), leftover];
}
