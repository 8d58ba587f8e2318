// The findings that moving a Mocha run can give.
import { TARGET } from '../../../code/target-api';
import type { FindingDoc } from '../../../model/docs';

export const findingDocs: FindingDoc[] = [
  {
    code: 'setup-unreadable',
    meaning: 'A package.json or a Mocha config cannot be parsed, so nothing that depends on it is changed.',
    example: '{ "spec": "test/*.js" "timeout": 5000 }',
  },
  {
    code: 'setup-dynamic-config',
    meaning: "A value in Mocha's config is computed. Configs are never executed, so it is not carried over.",
    example: 'module.exports = { timeout: process.env.CI ? 9000 : 2000 };',
  },
  {
    code: 'setup-script-left',
    meaning: `Mocha is started in a way that cannot be moved to ${TARGET}. The message says what to change.`,
    example: '"test": "mocha $TEST_FILES"',
  },
  {
    code: 'setup-option-dropped',
    meaning: `An option of Mocha or of the coverage tool has no counterpart in ${TARGET}.`,
    example: 'mocha --check-leaks',
  },
  {
    code: 'setup-shell-glob',
    meaning: `The shell expanded an unquoted \`**\` as \`*\`, so some files never ran. They do not run under ${TARGET} either.`,
    example: 'mocha test/**/*.js',
  },
  {
    code: 'setup-no-tests',
    meaning:
      'No test can be seen in a file that Mocha loads, or in any, as when they are built into an ignored folder.',
    example: 'mocha build/test',
  },
  {
    code: 'setup-linked-test',
    meaning: `A file that Mocha loads is a symbolic link out of the package, which ${TARGET} does not follow.`,
    example: 'ln -s ../../other/test/a.js test/a.js',
  },
  {
    code: 'setup-focused-test',
    meaning: `Under Mocha, \`.only\` switched off the other files too. Under ${TARGET} they run.`,
    example: "it.only('adds', () => {});",
  },
  {
    code: 'setup-transform',
    meaning: `Files need compiling in a way that could not be carried over to a ${TARGET} transform.`,
    example: 'mocha --loader ./my-loader.mjs',
  },
];
