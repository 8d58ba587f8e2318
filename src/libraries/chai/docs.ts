import { TARGET } from '../../code/target-api';
import type { DialectDocs } from '../../model/docs';
import { DEAD_ASSERTION, FLOATING_ASSERTION } from '../shared/findings';
import { IN_WORDS } from './on-target/in-words';
import { ruleId, RULES } from './rules';

export const docs: DialectDocs = {
  name: 'chai',
  title: 'chai',
  preamble: "import chai, { assert, expect } from 'chai'; const should = chai.should();",
  rules: [
    ...RULES.map((rule) => ({
      id: ruleId(rule),
      summary: [
        rule.summary,
        rule.names.length > 1 && `Names: ${rule.names.join(', ')}.`,
        rule.plugin && `From ${rule.plugin}.`,
      ]
        .filter(Boolean)
        .join(' '),
      examples: rule.examples,
    })),
    { id: 'chai/fail', summary: `Fails the test. ${TARGET} has no such function.`, examples: ["expect.fail('why')"] },
    {
      id: 'chai/assert',
      summary: 'In TypeScript, an assertion that narrows a type for the code below it becomes an `if` that throws.',
      examples: [],
    },
    {
      id: 'chai/own-plugin',
      summary: `A plugin of the project's own that only adds methods and properties built on \`this.assert\` becomes ${TARGET} matchers, with all its uses or not at all.`,
      examples: [],
    },
    {
      id: IN_WORDS,
      summary:
        "Where the target's `expect` takes chai's words, a chain with no other rewrite moves to it as it is, from chai 4 on.",
      examples: [],
    },
    {
      id: 'chai/plugin',
      summary: 'A word that another plugin adds or redefines stays on chai.',
      examples: ['expect(value).to.be.equalTo([1])'],
    },
    {
      id: 'chai/indirect',
      summary:
        '`fail`, or a method that takes one value, becomes an arrow function where it is a callback. Any other that is passed around, or a chain that is built in steps, stays on chai.',
      examples: ['values.forEach(assert.isString)', 'promise.then(should.fail)', 'values.reduce(assert.equal)'],
    },
  ],
  findings: [DEAD_ASSERTION, FLOATING_ASSERTION],
};
