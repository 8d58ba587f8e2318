// Module mocks under Jest: inline where its own functions do the same, and else through one support file.
import type { ModuleMockWriter } from '../../../code/module-mocks';
import type { Writer } from '../../../code/writer';
import { removeStatements } from '../../../syntax/edit/prune';
import { canInline, writeInline } from './inline';
import { SUPPORT_NAME, supportFiles } from './support';
import { partsFor, writeWithSupport } from './with-support';

export const moduleMockWriter: ModuleMockWriter = {
  supportName: SUPPORT_NAME,
  partsFor,
  canInline,
  write(operations, writer: Writer, support) {
    const gone = support ? writeWithSupport(operations, writer, support) : writeInline(operations, writer);
    removeStatements(gone, writer.file, writer.edits);
  },
  supportFiles,
  repair: {
    code: 'module-mocks',
    what: `${SUPPORT_NAME} mocks and reloads single modules`,
    why: 'Jest can reset only all modules at once, and the tests share the others with the code that they load.',
  },
};
