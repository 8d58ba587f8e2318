// The table of flags. The parser, the help, completion and docs/cli.md all read it.
import { CHOICES, OPT_IN_NAMES } from '../choices';
import { LIBRARIES, TARGETS, targetNamed } from '../registry';
import { FORMATS } from '../report';
import { titlesOf } from '../report/wording';

export interface FlagSpec {
  name: string;
  group: string;
  help: string;
  /** What its value is called. A flag with neither this nor choices is a switch. */
  value?: string;
  choices?: readonly string[];
  short?: string;
}

const defaultTarget = targetNamed();
const targetsHelp = TARGETS.map((each) => `${each.name}${each === defaultTarget ? ' (default)' : ''} ${each.help}`);
const shimmed = titlesOf(LIBRARIES.filter(({ hasShim }) => hasShim));

const FLAG_GROUPS = {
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
    exact: { help: 'Rewrite only the sites whose verdict stays the same on every value' },
    also: {
      value: 'NAMES',
      help: `Also move libraries that would go on working unchanged, as in --also ${OPT_IN_NAMES.join(',')}`,
    },
    runner: {
      choices: CHOICES.runner,
      help: `Where the tests end up, not what they use now: ${targetsHelp.join('; ')}`,
    },
    globals: {
      choices: CHOICES.globals,
      help: `Use ${defaultTarget.title}'s globals (default), or import them from ${defaultTarget.globalsPackage}`,
    },
    messages: {
      choices: CHOICES.messages,
      help: 'Custom failure messages: as a comment, as expect(value, message), or dropped. Default: kept where the runner takes them, else a comment',
    },
    matchers: {
      choices: CHOICES.matchers,
      help: `${defaultTarget.title}'s own matchers only, or also those of ${defaultTarget.extendedMatchers} (default: extended, if the project has that package)`,
    },
    'keep-with': {
      choices: CHOICES.keepWith,
      help: `What kept ${shimmed} sites run on: the old library (default) or the shim, migrate-expect/compat`,
    },
    types: { help: 'Use types as evidence in JavaScript too, not only in TypeScript' },
    'no-types': { help: 'Never load the type checker' },
    'no-setup': { help: "Leave package.json and the runner's config alone" },
    'no-formatter': { help: "Do not run the project's formatter on the changed files" },
  },
  Files: {
    ignore: { value: 'GLOB', help: 'Leave these files alone, besides those in .gitignore; may be repeated' },
    'max-file-size': { value: 'SIZE', help: 'Refuse larger files, as in 500kb or 20mb (default: 10mb)' },
    'babel-config': { help: "Parse with the project's own Babel config, which runs its code" },
    jobs: { value: 'N', short: 'j', help: 'Work on N threads (default: by the size of the project)' },
  },
  Report: {
    format: { value: 'FORMAT', choices: FORMATS, help: 'The format of the report (default: text)' },
    output: { value: 'FILE', short: 'o', help: 'Write the report there, and print the text summary' },
  },
  Other: {
    completion: { help: 'Print a script that completes flags and topics in bash or zsh' },
    help: { short: 'h', help: 'Show this help' },
    version: { short: 'v', help: 'Show the version' },
  },
} satisfies Record<string, Record<string, Omit<FlagSpec, 'name' | 'group'>>>;

type Groups = typeof FLAG_GROUPS;
export type FlagName = { [Title in keyof Groups]: keyof Groups[Title] }[keyof Groups];

export const FLAGS: readonly FlagSpec[] = Object.entries(FLAG_GROUPS).flatMap(([group, flags]) =>
  Object.entries(flags).map(([name, flag]) => ({ name, group, ...flag })),
);

export const takesValue = ({ value, choices }: FlagSpec): boolean => Boolean(value ?? choices);
