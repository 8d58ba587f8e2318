// The entries of expect.js in the manual.
import { TARGET } from '../../code/target-api';
import type { DialectDocs, FindingDoc } from '../../model/docs';
import { DEAD_ASSERTION } from '../shared/findings';
import { CUSTOM } from './chain';
import { ruleId, RULES } from './rules';

export const IGNORED_ARGUMENT: FindingDoc = {
  code: 'ignored-argument',
  meaning:
    'An argument that looks as if it were checked, and is not: a text or a class after `throwError`, or a value after `own.property`. The rewrite keeps the verdict, and so leaves it out.',
  example: 'expect(run).to.throwError(TypeError);',
};

export const docs: DialectDocs = {
  name: 'expect-js',
  title: 'expect.js',
  preamble: "import expect from 'expect.js';",
  rules: [
    ...RULES.map((rule) => ({
      id: ruleId(rule),
      summary: rule.names.length > 1 ? `${rule.summary} Names: ${rule.names.join(', ')}.` : rule.summary,
      examples: rule.examples,
    })),
    {
      id: 'expect-js/fail',
      summary: `Fails the test. ${TARGET} has no such function.`,
      examples: ["expect().fail('why')"],
    },
    {
      id: CUSTOM,
      summary: 'A method that the project adds to `Assertion.prototype`, or replaces there, stays on expect.js.',
      examples: ['expect(value).to.be.even()'],
    },
    {
      id: 'expect-js/indirect',
      summary: 'A chain that is built in steps, or has a word where expect.js has none, stays as it is.',
      examples: ['const chain = expect(value).to', 'expect(value).to.be.not.ok()'],
    },
  ],
  findings: [DEAD_ASSERTION, IGNORED_ARGUMENT],
};
