// The entries of tape's assertions in the manual.
import type { DialectDocs } from '../../model/docs';
import { docsOfRules } from '../shared/object-assertions/rule';
import { RULES } from './rules';

const inTest = (code: string): string => `test('a', async (t) => { ${code}; })`;

export const docs: DialectDocs = {
  name: 'tape',
  title: 'tape',
  preamble: "const test = require('tape');",
  rules: [
    ...docsOfRules('tape', RULES, inTest),
    {
      id: 'tape/other',
      summary:
        'A member with no counterpart keeps its file on tape: capture, captureFn, intercept, assertion, and events.',
      examples: [inTest("t.capture(store, 'save')")],
    },
  ],
  findings: [],
};
