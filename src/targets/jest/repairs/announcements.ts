// The differences that nothing can repair. Each is announced at the line that will meet it.
import type { FindingDoc } from '../../../model/docs';
import type { CodeFile } from '../../../tooling/behaviour/code-file';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';
import { processListener } from '../../../tooling/behaviour/process-use';
import { announce, EXIT_IN_HOOK, FLAG_READ, type Announcement } from '../../shared/config/announcements';
import type { RepairRule } from './repair';
import { LONE_REJECTION } from './sandbox/rejections';

export const ANNOUNCEMENT_DOCS: FindingDoc[] = [
  {
    code: 'setup-sandbox',
    meaning: 'This line does something else in the process and the sandbox in which Jest runs a test file.',
    example: 'after(() => process.exit());',
  },
  {
    code: 'setup-realm',
    meaning:
      "A strict comparison meets an array or object that Node made outside Jest's sandbox, with other prototypes.",
    example: "assert.deepStrictEqual(fs.readdirSync(dir), ['a.txt']);",
  },
  {
    code: 'setup-modules',
    meaning: "This line changes or counts on Node's module loader, which Jest does not use.",
    example: "Module._extensions['.txt'] = loadText;",
  },
];

const testFiles = (code: LoadedCode): CodeFile[] => code.testSide.filter((file) => code.isTest(file));

const ANNOUNCEMENTS: Announcement[] = [
  {
    ...EXIT_IN_HOOK,
    message:
      'This hook ends the process. Jest runs it after the first file, so the other files never run and no result is printed. ' +
      'Remove the call, and set `forceExit: true` in the Jest config.',
  },
  {
    code: 'setup-sandbox',
    pattern: /\brequire\.main\s*===?\s*module\b|\bmodule\s*===?\s*require\.main\b|!module\.parent\b/,
    files: testFiles,
    message: 'Under Jest each test file is the main module, so this is now true. Add `&& !process.env.JEST_WORKER_ID`.',
  },
  {
    ...FLAG_READ,
    message:
      'Jest refuses flags that it does not know, and its workers see none. Read an environment variable instead.',
  },
  {
    code: 'setup-sandbox',
    pattern: /\bprocess\.kill\(\s*process\.pid\b(?!,\s*0)/,
    files: testFiles,
    message:
      "This signal goes to Jest's own process and ends it: listeners that tests add to `process` do not get it. " +
      'Call `process.emit` with the name of the signal instead.',
  },
  {
    code: 'setup-modules',
    pattern: /\b_extensions\[[^\]]+\]\s*=(?!=)/,
    files: (code) => code.testSide,
    message:
      'Jest ignores Module._extensions, and will run such files as JavaScript. ' +
      "Add a `transform` for them to the Jest config: a module whose `process(source)` returns `{ code: 'module.exports = …' }`.",
  },
  {
    code: 'setup-modules',
    pattern: /(?<=\w\(\s*)require(?=\s*,\s*['"]\.)/,
    files: (code) => (code.fileWith(/\bdelete (?!require\.)\w+\.cache\[/) ? code.testSide : []),
    message:
      'This hands `require` to code that deletes from its cache, which Jest ignores, so the module is not loaded anew. ' +
      'Call `jest.resetModules()` here.',
  },
  {
    code: 'setup-sandbox',
    pattern: /\.getLineNumber\(\)/,
    files: (code) => (testFiles(code).some(({ path }) => /\.[cm]?tsx?$/.test(path)) ? code.files : []),
    message:
      "This line number is one of the compiled code, which Jest's transform lays out differently. " +
      'A test that depends on it may need another expected value.',
  },
  {
    code: 'setup-modules',
    pattern: /\b(_resolveFilename|_nodeModulePaths|_findPath)\s*=(?!=)|\b_initPaths\(/,
    files: (code) => code.files,
    message:
      'Jest resolves modules itself, so this has no effect and those modules will not be found. ' +
      'Name them under `moduleNameMapper`, or their folder under `modulePaths`, in the Jest config.',
  },
];

/** Where the old runner ignored it, the wrapper of the test runner does too. */
const UNHANDLED: Announcement = {
  code: 'setup-sandbox',
  pattern: LONE_REJECTION,
  files: (code) => (processListener(code) ? [] : code.files),
  message:
    'Nothing handles this rejection, and Jest fails the test that is running. Return it, or add `.catch(() => {})`.',
};

export const announcements: RepairRule = ({ run, code }) => ({
  notes: announce(run.ignoresRejections ? ANNOUNCEMENTS : [...ANNOUNCEMENTS, UNHANDLED], code),
});
