// The entries of AVA's assertions in the manual.
import type { DialectDocs } from '../../model/docs';
import { docsOfRules } from '../shared/object-assertions/rule';
import { RULES, SNAPSHOT } from './rules';

const inTest = (code: string): string => `test('a', async (t) => { ${code}; })`;

export const docs: DialectDocs = {
  name: 'ava',
  title: 'AVA',
  preamble: "import test from 'ava';",
  rules: [
    ...docsOfRules('ava', RULES, inTest),
    { id: 'ava/skip', summary: 'A skipped assertion only counts as one.', examples: [inTest('t.is.skip(value, 1)')] },
    {
      id: 'ava/other',
      summary: 'A member with no counterpart keeps its file on AVA: try and passed.',
      examples: [inTest('await t.try(attempt)')],
    },
  ],
  findings: [
    {
      code: SNAPSHOT,
      meaning: "The file's snapshots will be written anew, as AVA's cannot be read.",
      example: inTest('t.snapshot(value)'),
    },
  ],
};
