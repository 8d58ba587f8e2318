// What the shell and the script's variables hand to Mocha.
import { TARGET } from '../../../code/target-api';
import type { Note } from '../../../model/run/setup-notes';
import { globMatcher } from '../../../packages/globs';
import { relativeTo, type PackageView } from '../../../packages/package-view';
import { chainOf, type RunCommand } from '../../../packages/commands/run-commands';
import { splitCommands, type Word } from '../../../packages/commands/shell';

/** These take one word, so the shell's other matches of a glob after them become specs. */
const TAKES_ONE_FILE = /^(--ignore|--exclude|--file|--require|-r)$/;

/** `$(find test -name '*.js')`, the usual way to recurse before Mocha had globs, as the globs that it stands for. */
function globsOfFind(word: Word): string[] | undefined {
  const [words, ...more] = splitCommands(/^(?:\$\(|`)(find .*)[)`]$/.exec(word.value)?.[1] ?? '');
  const text = words?.map(({ value }) => value).join(' ') ?? '';
  const [, folders, name] = /^find ((?:[^-\s]\S* )+)-name (\S+)$/.exec(text.replace(' -type f', '')) ?? [];
  return more.length > 0 ? undefined : folders?.match(/\S+/g)?.map((folder) => `${folder}/**/${name}`);
}

function expandedByShell(view: PackageView, glob: string): string[] {
  const matches = view.files.filter(globMatcher(relativeTo(view, glob).replace(/\*{2,}/g, '*'))).sort();
  return matches.length === 0 ? [glob] : matches.map((file) => (glob.startsWith('./') ? `./${file}` : file));
}

function leftBecause(cause: string): Note {
  const message = `${cause}, so the script still runs Mocha. Change that or make it run ${TARGET}, and run the migration again.`;
  return { code: 'setup-script-left', message };
}

/** The notes say what cannot be known of them. */
export function argumentsOf(view: PackageView, command: RunCommand | undefined): { args: string[]; notes: Note[] } {
  const notes: Note[] = [];
  if (command?.folder) notes.push(leftBecause(`Mocha is started in ${command.folder}`));
  if (command?.variables.get('MOCHA_OPTIONS')?.includes('$')) notes.push(leftBecause('MOCHA_OPTIONS is computed'));
  // To ts-mocha, `-p` is the project. To Mocha it is `--parallel`.
  const forTsMocha = command?.program === 'ts-mocha' ? chainOf(command)[0]!.args : [];
  const args = (command?.args ?? []).flatMap((word, index, words) => {
    if (word.value === '-p' && forTsMocha.includes(word)) return ['--project'];
    if (word.globbed && TAKES_ONE_FILE.test(words[index - 1]?.value ?? '')) return expandedByShell(view, word.value);
    const expanded = word.dynamic ? globsOfFind(word) : [word.value];
    if (!expanded) notes.push(leftBecause(`Mocha's arguments depend on ${word.value}`));
    return expanded ?? [''];
  });
  return { args, notes };
}
