// The entries of should.js in the manual.
import { TARGET } from '../../code/target-api';
import type { DialectDocs } from '../../model/docs';
import { DEAD_ASSERTION, FLOATING_ASSERTION } from '../shared/findings';
import { ruleId, RULES } from './rules';

export const docs: DialectDocs = {
  name: 'should-js',
  title: 'should.js',
  preamble: "import should from 'should';",
  rules: [
    ...RULES.map((rule) => ({
      id: ruleId(rule),
      summary: rule.names.length > 1 ? `${rule.summary} Names: ${rule.names.join(', ')}.` : rule.summary,
      examples: rule.examples,
    })),
    {
      id: 'should-js/fail',
      summary: `Fails the test. ${TARGET} has no such function.`,
      examples: ['should.fail()', 'promise.then(should.fail)'],
    },
    {
      id: 'should-js/custom',
      summary:
        'An assertion that the project or a plugin adds stays on should.js. So do those that run inside one, or inside a function that `match` calls.',
      examples: ['response.should.have.status(200)'],
    },
    {
      id: 'should-js/indirect',
      summary:
        'A function that is passed around, a chain that is built in steps, and anything on a version before 5, stays on should.js.',
      examples: ['values.forEach(should.exist)'],
    },
  ],
  findings: [
    { ...DEAD_ASSERTION, example: 'value.should.be.true;' },
    { ...FLOATING_ASSERTION, example: 'promise.should.eventually.equal(1);' },
  ],
};
