import { TARGET } from '../../code/target-api';
import type { DialectDocs, FindingDoc } from '../../model/docs';

export const OTHER_SPELLING: FindingDoc = {
  code: 'mock-by-file',
  meaning: `mockery mocked a name, and ${TARGET} mocks a file. A module that requires the file by another name now gets the mock too.`,
  example: "mockery.registerMock('./transport', fake); // lib/admin/index.js has require('../transport')",
};

export const docs: DialectDocs = {
  name: 'mockery',
  title: 'mockery',
  preamble: "const mockery = require('mockery');",
  rules: [
    {
      id: 'mockery/enable',
      summary: 'enable, disable and resetCache switch the mocks, and reset the modules under useCleanCache.',
      examples: [],
    },
    {
      id: 'mockery/register',
      summary:
        'registerMock and registerSubstitute mock the files that the name stands for in the modules that the test loads.',
      examples: [],
    },
    {
      id: 'mockery/deregister',
      summary: 'deregisterMock, deregisterSubstitute and deregisterAll end mocks.',
      examples: [],
    },
    {
      id: 'mockery/warnings',
      summary: 'Calls that only decide what mockery warns of go. A module that is allowed with `unhook` is forgotten.',
      examples: [],
    },
    {
      id: 'mockery/other',
      summary: 'A use that is no plain call of a known method is kept, and so are the others in its file.',
      examples: [],
    },
  ],
  findings: [OTHER_SPELLING],
};
