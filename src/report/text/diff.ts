import type { Colors } from 'picocolors/types';
import { visible } from '../escape';

/** A unified diff for a terminal. A CRLF line end stays as it is, so that the plain diff still applies. */
export function printDiff(diff: string, colors: Colors): string[] {
  let inHunks = false;
  return diff
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => {
      const end = line.endsWith('\r') ? '\r' : '';
      const text = visible(end ? line.slice(0, -1) : line);
      inHunks ||= text.startsWith('@@');
      return (inHunks ? paintHunkLine(text, colors) : colors.bold(text)) + end;
    });
}

function paintHunkLine(text: string, colors: Colors): string {
  if (text.startsWith('+')) return colors.green(text);
  if (text.startsWith('-')) return colors.red(text);
  return text.startsWith('@@') ? colors.cyan(text) : text;
}
