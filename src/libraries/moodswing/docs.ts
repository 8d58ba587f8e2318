import type { DialectDocs } from '../../model/docs';
import { DEAD_ASSERTION } from '../shared/findings';
import { DIRECTIVE, EXTENSION } from './chain';
import { ruleId, RULES } from './rules';

export const docs: DialectDocs = {
  name: 'moodswing',
  title: 'moodswing',
  preamble: "const { expect, dontExpect, Expectation } = require('moodswing');",
  rules: [
    ...RULES.map((rule) => ({
      id: ruleId(rule),
      summary: `${rule.summary} Names: ${rule.names.join(', ')}.`,
      examples: rule.examples,
    })),
    {
      id: DIRECTIVE,
      summary: 'A directive that is computed, that names no method, or on which moodswing throws stays on moodswing.',
      examples: ['expect(value).to(directive)', 'expect(value).to({ be: { deeply: [1, 2, 3] } })'],
    },
    {
      id: EXTENSION,
      summary: 'A method that the project adds to Expectation.prototype, or names through alias, stays on moodswing.',
      examples: ["Expectation.alias({ beEqual: ['equal'] }); expect(value).to({ equal: 1 })"],
    },
  ],
  findings: [DEAD_ASSERTION],
};
