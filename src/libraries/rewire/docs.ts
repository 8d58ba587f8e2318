import { TARGET, TARGET_MOCKS } from '../../code/target-api';
import type { DialectDocs, FindingDoc } from '../../model/docs';

export const APART: FindingDoc = {
  code: 'rewire-apart',
  meaning: `rewire loads a module outside ${TARGET}'s sandbox, so what that module requires is not the instance that the test requires. Take it from \`__get__\`, or pass it in with \`__set__\`.`,
  example: "stub(require('./transport'), 'send'); rewire('./mailer');",
};

export const UNKNOWN_TARGET: FindingDoc = {
  code: 'rewire-const',
  meaning: `Under ${TARGET} rewire cannot assign a const, and the code does not show whether this is one. If it is, declare it with let, or use ${TARGET_MOCKS}.mock.`,
  example: 'mailer.__set__(name, value);',
};

export const docs: DialectDocs = {
  name: 'rewire',
  title: 'rewire',
  preamble: "const rewire = require('rewire');",
  rules: [
    {
      id: 'rewire/set',
      summary:
        "`__set__` and `__with__` stay. Where they may assign a const, rewire is loaded through Node's own `require`.",
      examples: [],
    },
    {
      id: 'rewire/get',
      summary: 'Where a module is rewired only to `__get__` what it requires, the test requires that itself.',
      examples: [],
    },
    { id: 'rewire/load', summary: 'A call of rewire stays. It fails on a module that must be compiled.', examples: [] },
  ],
  findings: [APART, UNKNOWN_TARGET],
};
