// Under Mocha, one `.only` switches off the tests of every file.
import { TARGET } from '../../../../code/target-api';
import type { Note } from '../../../../model/setup-notes';
import type { FolderView } from '../../../../packages/package-view';

const FOCUS = /(?<=^[ \t]*)(describe|context|suite|it|specify|test)\.only\b/m;

function focusIn(text: string): number {
  if (!text.includes('.only')) return -1;
  return text.replace(/^[ \t]*\/\*[^]*?\*\//gm, (comment) => ' '.repeat(comment.length)).search(FOCUS);
}

export function notesOnFocus(folder: FolderView, tests: readonly string[]): Note[] {
  const focused = tests
    .map((path) => ({ path, offset: focusIn(folder.read(path) ?? '') }))
    .filter(({ offset }) => offset >= 0);
  if (focused.length === tests.length) return [];
  const message = `Under Mocha this \`.only\` switched off every other file too. ${TARGET} runs those files, so remove it or name this file on the command line.`;
  return focused.map((place) => ({ code: 'setup-focused-test', ...place, message }));
}
