import { stripVTControlCharacters } from 'node:util';
import { createColors } from 'picocolors';
import type { Report } from '../../engine/result';
import { printDiff } from './diff';
import { extendedHint } from './extended-hint';
import { LOG_COMMAND, unicodeEscape } from '../../engine/json';
import type { RenderOptions } from '../options';
import { overviewOf } from '../overview';
import { TextSummary, type Room } from './summary';

const SCREEN = { rows: 44, minColumns: 60, maxColumns: 120 };

/** The summary takes the first of these with which it fits on the screen. */
const ROOMS: Omit<Room, 'columns'>[] = [
  { entries: 30, edges: 8, placeRows: 4, edgeMeanings: true },
  { entries: 12, edges: 8, placeRows: 2, edgeMeanings: true },
  ...[12, 8, 5].map((entries) => ({ entries, edges: 8, placeRows: 1, edgeMeanings: true })),
  ...[5, 4, 3, 2, 1].map((entries) => ({ entries, edges: 8, placeRows: 1, edgeMeanings: false })),
  { entries: 1, edges: 3, placeRows: 1, edgeMeanings: false },
];

/** The diffs, if the report has any, and then a summary. */
export function render(report: Report, options: RenderOptions): string {
  const colors = createColors(options.color);
  // A terminal of unknown size reports 0 columns.
  const columns = Math.min(Math.max(options.columns || Infinity, SCREEN.minColumns), SCREEN.maxColumns);
  const diffs = report.files.flatMap((file) => (file.diff ? [...printDiff(file.diff, colors), ''] : []));
  const overview = overviewOf(report, options.target);
  const hints = extendedHint(report, options);
  let summary: string[] = [];
  for (const room of ROOMS) {
    summary = new TextSummary(report, overview, colors, { ...room, columns }).lines(options, hints);
    if (rowsOnScreen(summary, columns) <= SCREEN.rows) break;
  }
  return `${[...diffs, ...summary].map(defuseLogCommands).join('\n')}\n`;
}

function rowsOnScreen(lines: string[], columns: number): number {
  return lines.reduce((rows, line) => rows + Math.ceil((stripVTControlCharacters(line).length || 1) / columns), 0);
}

// GitHub's runner also obeys a line that starts with `::name::`, wherever the text came from.
const LOG_COMMANDS = new RegExp(`:(?<=^\\s*:)(?=:[\\w-]+( .*)?::)|${LOG_COMMAND.source}`, 'g');

function defuseLogCommands(line: string): string {
  return line.replace(LOG_COMMANDS, unicodeEscape);
}
