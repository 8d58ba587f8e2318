// Under a runner that loads all files together, one focused test switches off the tests of every file.
import { TARGET } from '../../../code/target-api';
import type { Note } from '../../../model/run/setup-notes';
import type { FolderView } from '../../../packages/package-view';

const FOCUS = /(?<=^[ \t]*)((describe|context|suite|it|specify|test)\.only\b|f(describe|it)(?= ?[('"]))/m;

function focusIn(text: string): number {
  if (!/\.only|\bf(describe|it)\b/.test(text)) return -1;
  return text.replace(/^[ \t]*\/\*[^]*?\*\//gm, (comment) => ' '.repeat(comment.length)).search(FOCUS);
}

export function notesOnFocus(folder: FolderView, tests: readonly string[], runnerTitle: string): Note[] {
  const focused = tests
    .map((path) => ({ path, offset: focusIn(folder.read(path) ?? '') }))
    .filter(({ offset }) => offset >= 0);
  if (focused.length === tests.length) return [];
  return focused.map((place) => {
    const [word] = /\.only|^f\w+/.exec(folder.read(place.path)!.slice(place.offset))!;
    const message = `Under ${runnerTitle} this \`${word}\` switched off every other file too. ${TARGET} runs those files, so remove it or name this file on the command line.`;
    return { code: 'setup-focused-test', ...place, message };
  });
}
