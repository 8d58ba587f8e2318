import type { FindingDoc } from '../../model/docs';

const DOCS = {
  'setup-unreadable': {
    meaning: 'A package.json or a Mocha config cannot be parsed, so nothing that depends on it is changed.',
    example: '{ "spec": "test/*.js" "timeout": 5000 }',
  },
  'setup-dynamic-config': {
    meaning: "A value in Mocha's config is computed. Configs are never executed, so it is not carried over.",
    example: 'module.exports = { timeout: process.env.CI ? 9000 : 2000 };',
  },
  'setup-script-left': {
    meaning: 'Mocha is started in a way that cannot be rewritten. Start Jest there by hand.',
    example: '"test": "mocha $TEST_FILES"',
  },
  'setup-option-dropped': {
    meaning: 'An option of Mocha or of the coverage tool has no counterpart in Jest.',
    example: 'mocha --check-leaks',
  },
  'setup-shell-glob': {
    meaning: 'The shell expanded an unquoted `**` as `*`, so some files never ran. They do not run under Jest either.',
    example: 'mocha test/**/*.js',
  },
  'setup-no-tests': {
    meaning:
      'No test can be seen in a file that Mocha loads, or in any, as when they are built into an ignored folder.',
    example: 'mocha build/test',
  },
  'setup-transform': {
    meaning: 'Files need compiling in a way that could not be carried over to a Jest transform.',
    example: 'mocha --loader ./my-loader.mjs',
  },
  'setup-jest-config-lacks': {
    meaning: 'An existing Jest config is left as it is, and lacks a setting that the Mocha run had.',
    example: 'module.exports = { verbose: true };',
  },
  'setup-old-expect': {
    meaning: "Under `--runner mocha` the package `expect` becomes Jest's, and a file still takes it for expect@1.",
    example: "const expect = require('expect');",
  },
  'setup-karma': {
    meaning: 'Karma runs tests in a browser, where Jest does not run. Its set-up is left as it is.',
    example: "config.set({ frameworks: ['mocha'] });",
  },
} as const;

export const SETUP_FINDINGS: FindingDoc[] = Object.entries(DOCS).map(([code, doc]) => ({ code, ...doc }));

/** A finding that has no position yet. */
export interface Note {
  code: keyof typeof DOCS;
  message: string;
  /** Relative to the package. Without it, the note is about the script that runs Mocha. */
  path?: string;
  /** Text in that file to point at. */
  near?: string;
  script?: string;
}
