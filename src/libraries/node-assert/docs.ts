// The entries of Node's assert in the manual.
import type { DialectDocs } from '../../model/docs';
import { DEAD_ASSERTION, FLOATING_ASSERTION } from '../shared/findings';
import { NO_COMPARISON } from './findings';
import { ruleId, RULES } from './rules';

export const docs: DialectDocs = {
  name: 'node-assert',
  title: "Node's assert",
  preamble: "import assert from 'node:assert';",
  rules: [
    ...RULES.map((rule) => ({
      id: ruleId(rule),
      summary: rule.negated ? `${rule.summary} Negated: ${rule.negated.join(', ')}.` : rule.summary,
      examples: rule.examples,
    })),
    {
      id: 'node-assert/indirect',
      summary: 'A method that is passed around, or that the project adds or replaces, stays as it is.',
      examples: ['save(assert.ifError)', 'assert.isEven(value)'],
    },
  ],
  findings: [DEAD_ASSERTION, FLOATING_ASSERTION, NO_COMPARISON],
};
