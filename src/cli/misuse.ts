// Refuses a wrong flag. yargs cannot say how one was typed, lets `--output --check` pass, and suggests only commands.
import { MigrationError } from '../project/errors';
import { FLAGS, takesValue, type FlagSpec } from './flags';

const SWITCH_LETTERS = FLAGS.map((flag) => (takesValue(flag) ? '' : (flag.short ?? ''))).join('');
const LONG_FLAG = /^--(?<name>.[^=]*)(=(?<attached>.*))?$/s;
/** Switches may come first, as in `-vj2`. */
const SHORT_FLAG = new RegExp(`^-[${SWITCH_LETTERS}]*(?<letter>.)(?<attached>.+)?$`, 's');

/** Throws at the first wrong flag. Returns the words for yargs, which needs `-o=file` for `-ofile`. */
export function checkFlags(typedWords: readonly string[]): string[] {
  const words = [...typedWords];
  for (let i = 0; i < words.length && words[i] !== '--'; i++) {
    const word = words[i]!;
    const { name, letter, attached } = (LONG_FLAG.exec(word) ?? SHORT_FLAG.exec(word))?.groups ?? {};
    if (!name && !letter) continue;
    const typed = name ? `--${name}` : `-${letter}`;
    const flag = FLAGS.find((each) => (name ? each.name === name : each.short === letter));
    if (!flag) throw new MigrationError(`Unknown flag ${typed}.${suggestion(name ?? '')} See --help.`);
    if (takesValue(flag)) checkValue(typed, flag, attached ?? valueIn(words[++i]));
    else if (attached !== undefined) throw new MigrationError(`${typed} takes no value.`);
    if (letter && attached) words[i] = `${word.slice(0, -attached.length)}=${attached}`;
  }
  return words;
}

const valueIn = (nextWord = ''): string => (nextWord.startsWith('--') ? '' : nextWord);

function checkValue(typed: string, { value, choices }: FlagSpec, text: string): void {
  if (!text) throw new MigrationError(`${typed} needs a value: ${choices?.join(', ') ?? value}.`);
  if (choices && !choices.includes(text))
    throw new MigrationError(`${typed} takes ${choices.join(', ')}; not "${text}".`);
}

function suggestion(typed: string): string {
  const { diffChars } = require('diff') as typeof import('diff');
  const distance = (name: string): number => {
    if (name.startsWith(typed)) return 1;
    const changes = diffChars(typed.toLowerCase(), name).filter((part) => part.added || part.removed);
    return changes.reduce((sum, part) => sum + part.value.length, 0);
  };
  const [nearest] = FLAGS.map(({ name }) => name).sort((a, b) => distance(a) - distance(b));
  return typed.length > 2 && distance(nearest!) <= 3 ? ` Did you mean --${nearest}?` : '';
}
