import { FORMATS } from '../report';

export interface Flag {
  help: string;
  /** What its value is called. A flag with neither this nor choices is a switch. */
  value?: string;
  choices?: readonly string[];
  multiple?: true;
  short?: string;
}

/** The parser, `--help` and docs/cli.md all read this table. */
export const FLAG_GROUPS = {
  'What to do': {
    'dry-run': { help: 'Write nothing; show the diff' },
    check: { help: 'Write nothing; exit 1 if a file would change' },
    'max-kept': { value: 'N', help: 'With --check, also exit 1 if more than N sites stay on the old library' },
    force: { help: 'Write although the tree is dirty or not under git' },
  },
  Verifying: {
    verify: { help: "Run the tests in a copy: rewrite by the real values, and compare every test's outcome" },
    'test-command': { value: 'COMMAND', help: 'What runs the tests as they are now (default: the test script)' },
    timeout: { value: 'TIME', help: 'How long each run may take, in seconds or as in 5m (default: 10m)' },
    'keep-sandbox': { help: 'Leave the copy in place, and say where it is' },
  },
  'How to rewrite': {
    exact: { help: 'Rewrite exact sites only, and keep near ones' },
    runner: {
      choices: ['jest', 'mocha'],
      help: "jest (default) also moves Mocha's API and set-up; mocha changes assertions only",
    },
    globals: { choices: ['use', 'import'], help: "Use Jest's globals (default), or import them from @jest/globals" },
    messages: {
      choices: ['comment', 'keep', 'drop'],
      help: 'Custom failure messages: as a comment (default), as expect(value, message), or dropped',
    },
    'keep-with': {
      choices: ['legacy', 'compat'],
      help: 'What kept expect@1 and moodswing sites run on: the old library (default) or the shim',
    },
    types: { help: 'Use types as evidence in JavaScript too, not only in TypeScript' },
    'no-types': { help: 'Never load the type checker' },
    'no-setup': { help: "Leave package.json and the runner's config alone" },
  },
  Files: {
    ignore: {
      value: 'GLOB',
      multiple: true,
      help: 'Leave these files alone, besides those in .gitignore; may be repeated',
    },
    'max-file-size': { value: 'SIZE', help: 'Refuse larger files, as in 500kb or 20mb (default: 10mb)' },
    'babel-config': { help: "Parse with the project's own Babel config, which runs its code" },
    jobs: { value: 'N', short: 'j', help: 'Work on N threads (default: as many as repay their start)' },
  },
  Report: {
    format: { choices: FORMATS, help: 'The format of the report (default: text)' },
    output: { value: 'FILE', short: 'o', help: 'Write the report there, and print the text summary' },
  },
  Other: {
    help: { short: 'h', help: 'Show this help' },
    version: { short: 'v', help: 'Show the version' },
  },
} as const satisfies Record<string, Record<string, Flag>>;

export const FLAGS: Readonly<Record<string, Flag>> = Object.assign({}, ...Object.values(FLAG_GROUPS)) as Record<
  string,
  Flag
>;

export const usageOf = (name: string, { value, choices, short }: Flag): string =>
  `${short ? `-${short}, ` : ''}--${name} ${value ?? choices?.join('|') ?? ''}`.trimEnd();
