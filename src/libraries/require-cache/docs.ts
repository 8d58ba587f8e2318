import { TARGET, TARGET_MOCKS } from '../../code/target-api';
import type { DialectDocs, FindingDoc } from '../../model/docs';
import { MODULE_PARENT } from '../shared/module-mocks/findings';

export const LOADER_PATCH: FindingDoc = {
  code: 'loader-patch',
  meaning: `${TARGET} does not use Node's module loader, so a change to that has no effect and the real module is loaded. Use ${TARGET_MOCKS}.doMock or ${TARGET_MOCKS}.resetModules.`,
  example: 'Module._load = function (name) { … };',
};

export const docs: DialectDocs = {
  name: 'require-cache',
  title: 'require.cache',
  preamble: '',
  rules: [
    { id: 'require-cache/delete', summary: 'Deleting an entry forgets that one module.', examples: [] },
    { id: 'require-cache/clear', summary: 'A loop that deletes every entry resets the modules.', examples: [] },
    {
      id: 'require-cache/change',
      summary: 'Any other use, in a file that changes the cache, goes to the cache of the support file.',
      examples: [],
    },
    {
      id: 'require-cache/package',
      summary: 'decache, import-fresh, clear-module and clear-require forget or reload what they did.',
      examples: [],
    },
    {
      id: 'require-cache/other',
      summary: 'A use that is no plain call of a known method is kept, and so are the others in its file.',
      examples: [],
    },
  ],
  findings: [MODULE_PARENT, LOADER_PATCH],
};
