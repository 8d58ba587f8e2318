import { TARGET } from '../../code/target-api';
import type { DialectDocs, FindingDoc } from '../../model/docs';

export const LATE_REQUIRE: FindingDoc = {
  code: 'late-require',
  meaning: `A stubbed module is required inside a function. ${TARGET} cannot tell who asks, so every module gets that stub until the same file is loaded with stubs again.`,
  example: "exports.send = () => require('./transport').send();",
};

export const docs: DialectDocs = {
  name: 'proxyquire',
  title: 'proxyquire',
  preamble: "const proxyquire = require('proxyquire');",
  rules: [
    {
      id: 'proxyquire/load',
      summary:
        'proxyquire becomes a loader from the support file, with the same calls. One or two plain loads under noCallThru are written out in place.',
      examples: [],
    },
  ],
  findings: [LATE_REQUIRE],
};
