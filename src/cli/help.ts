// What yargs makes of the table of flags: the help, and completion in a shell.
import yargs from 'yargs/yargs';
import type { Argv } from 'yargs';
import { ASSERTION_LIBRARIES, RUNNERS, TARGETS } from '../registry';
import { titlesOf } from '../report/wording';
import { PARSING } from './arguments';
import { FLAGS } from './flags';

const WIDEST = 120;
/** More than these would leave no room for the descriptions, so yargs lists them after one. */
const MOST_CHOICES_BESIDE_FLAG = 3;

const NEW_RUNNERS = TARGETS.flatMap(({ runner, title }) => (runner ? title : [])).join(' or ');

const USAGE = `Moves tests to ${NEW_RUNNERS}. What passed still passes, and what would have failed still fails.
It finds out what they use today: ${titlesOf([...RUNNERS, ...ASSERTION_LIBRARIES])}.
A site is a place to migrate, such as one assertion. Start with --dry-run.

Usage
  $0 [paths…] [flags]   Rewrite in place, by default under the current folder
  $0 explain [topic]    Explain a rule, an edge or a finding, for the target that --runner names`;

const EXIT_CODES = `Exit codes
  0  Done
  1  --check found work, --verify found a changed outcome or exit code, or a file could not be migrated
  2  It could not run, and wrote nothing`;

/** In English whatever the locale, as the rest of the output is. */
const program = (): Argv =>
  yargs().scriptName('migrate-expect').locale('en').help(false).version(false).parserConfiguration(PARSING);

export async function help(): Promise<string> {
  const columns = Math.min(process.stdout.columns || WIDEST, WIDEST);
  const page = program().usage(USAGE).epilogue(EXIT_CODES).wrap(columns);
  for (const { name, value, choices, short, group, help: describe } of FLAGS) {
    const fits = choices && choices.length <= MOST_CHOICES_BESIDE_FLAG;
    // yargs has no place for the name of a value but the flag's own.
    const label = `${name} ${fits ? choices.join('|') : (value ?? '')}`.trim();
    page.option(label, { alias: short, group, describe, choices: fits ? undefined : choices });
  }
  return `${await page.getHelp()}\n`;
}

/** For bash, or for zsh if that is the user's shell. */
export function printCompletionScript(): void {
  // yargs' types leave out these parameters.
  const shell = program() as { showCompletionScript(name: string, command: string): void };
  shell.showCompletionScript('migrate-expect', '--completion');
}

/** What may stand for the last of the words, which the script hands over. With no answer, the shell offers paths. */
export async function completions(words: string[]): Promise<string> {
  const [, command, ...rest] = words;
  if (command === 'explain' && rest.length > 0)
    return (require('./explain') as typeof import('./explain')).explainTopics([]);
  const [previous, current = ''] = words.slice(-2);
  const isChoice = FLAGS.some(({ name, choices }) => choices && previous === `--${name}`);
  // Anything else is a path. To offer `explain` would hide a folder such as `examples`.
  if (!isChoice && !current.startsWith('-')) return '';
  const shell = program();
  for (const { name, choices, help: describe } of FLAGS) shell.option(name, { choices, describe });
  return (await shell.getCompletion(words.slice(-2))).map((offer) => `${offer}\n`).join('');
}
