import type { DialectDocs } from '../../model/docs';

export const docs: DialectDocs = {
  name: 'mock-require',
  title: 'mock-require',
  preamble: "const mock = require('mock-require');",
  rules: [
    {
      id: 'mock-require/mock',
      summary: 'A call mocks the module for all that require it, with a value or with another module.',
      examples: [],
    },
    { id: 'mock-require/stop', summary: 'stop and stopAll end mocks.', examples: [] },
    { id: 'mock-require/reRequire', summary: 'reRequire loads one module anew.', examples: [] },
    {
      id: 'mock-require/other',
      summary: 'A use that is no plain call of a known method is kept, and so are the others in its file.',
      examples: [],
    },
  ],
  findings: [],
};
