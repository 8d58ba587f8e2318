import { stripVTControlCharacters } from 'node:util';
import { createColors } from 'picocolors';
import type { Colors } from 'picocolors/types';
import { EDGES } from '../dialects/edges';
import type { FileReport, Position, Report } from '../engine/result';
import { printDiff } from './diff';
import { oneLine, unicodeEscape, visible } from './escape';
import type { RenderOptions } from './index';
import { fileReason, overviewOf, placeOf, type Group, type Overview } from './overview';
import * as words from './wording';

const SCREEN = { rows: 44, columns: 120 };
const MAX_SENTENCE = 3 * SCREEN.columns - 10;
const MAX_STEPS = 10;

interface Room {
  /** For each section. */
  entries: number;
  /** For the places of one entry. */
  placeRows: number;
  edgeMeanings: boolean;
}

/** The summary takes the first of these with which it fits on the screen. */
const ROOMS: Room[] = [
  { entries: 30, placeRows: 4, edgeMeanings: true },
  { entries: 12, placeRows: 2, edgeMeanings: true },
  ...[12, 8, 5].map((entries) => ({ entries, placeRows: 1, edgeMeanings: true })),
  ...[5, 4, 3, 2, 1].map((entries) => ({ entries, placeRows: 1, edgeMeanings: false })),
];

export function render(report: Report, options: RenderOptions): string {
  const colors = createColors(options.color);
  const diffs = report.files.flatMap((file) => (file.diff ? [...printDiff(file.diff, colors), ''] : []));
  const overview = overviewOf(report);
  let summary: string[] = [];
  for (const room of ROOMS) {
    summary = new Summary(report, overview, colors, room).lines(options.command);
    if (rowsOnScreen(summary) <= SCREEN.rows) break;
  }
  return `${[...diffs, ...summary].map(defuseLogCommand).join('\n')}\n`;
}

function rowsOnScreen(lines: string[]): number {
  return lines.reduce(
    (rows, line) => rows + Math.ceil((stripVTControlCharacters(line).length || 1) / SCREEN.columns),
    0,
  );
}

/** A CI runner obeys a log line that starts with `::name::`, or holds `##[name]`, wherever the text came from. */
function defuseLogCommand(line: string): string {
  return line.replace(/(?<=^\s*):(?=:[\w-]+( .*)?::)|#(?=#\[)/g, unicodeEscape);
}

class Summary {
  /** Whether anything was left out for want of room. */
  private shortened = false;

  constructor(
    private readonly report: Report,
    private readonly overview: Overview,
    private readonly colors: Colors,
    private readonly room: Room,
  ) {}

  lines(command: RenderOptions['command']): string[] {
    const { report, overview, colors } = this;
    const blocks = [
      [colors.bold(words.headline(report)), ...this.counts()],
      section(colors.yellow('Near, by edge'), this.edges()),
      section(colors.magenta('Kept'), this.groups(overview.keptByReason, 'site')),
      section(colors.yellow('Findings'), this.groups(overview.findingsByMessage, 'finding')),
      section(colors.red('Failed'), this.files(overview.failed, Math.max(3, this.room.entries))),
      section('Skipped', this.files(overview.skipped, this.room.entries)),
      // Last, as its advice depends on what the others left out.
      section('Next', this.steps(command)),
    ];
    return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ['', ...block] : block));

    function section(title: string, body: string[]): string[] {
      return body.length === 0 ? [] : [colors.bold(title), ...body.map((line) => `  ${line}`)];
    }
  }

  private counts(): string[] {
    const { assertions, mocha, unchecked } = this.overview;
    const { green, yellow, magenta, dim } = this.colors;
    const paint = { exact: green, near: yellow, kept: magenta };
    const all = words.total(assertions);
    const lines: string[] = [];
    if (all > 0) {
      lines.push(`${words.plural(all, 'site')}, ${words.percentRewritten(assertions)} rewritten:`);
      for (const grade of words.GRADE_NAMES) {
        const count = words.number(assertions[grade]).padStart(words.number(all).length);
        lines.push(`  ${paint[grade](`${count} ${grade.padEnd(5)}`)}  ${dim(words.GRADES[grade].brief)}`);
      }
    }
    if (words.total(mocha) > 0) lines.push(words.mochaSentence(mocha));
    if (unchecked > 0) lines.push(words.uncheckedSentence(unchecked));
    return lines;
  }

  private edges(): string[] {
    const groups = this.overview.nearByEdge;
    const countWidth = words.number(groups[0]?.count ?? 0).length;
    const nameWidth = Math.max(...groups.map(({ label }) => label.length));
    const indent = ' '.repeat(countWidth + nameWidth + 3);
    return groups.flatMap((group) => {
      const name = `${words.number(group.count).padStart(countWidth)} ${group.label.padEnd(nameWidth)}  `;
      const meaning = this.room.edgeMeanings ? wrap(EDGES[group.label].meaning.split(' '), indent.length) : [];
      const rows = [...meaning, ...this.places(group, indent.length)];
      return rows.map((row, index) => (index === 0 ? name : indent) + row);
    });
  }

  private groups(groups: Group<Position>[], noun: string): string[] {
    const lines = groups
      .slice(0, this.room.entries)
      .flatMap((group) => [
        ...this.places(group, 0),
        ...wrap(oneLine(group.label, MAX_SENTENCE).split(' '), 2).map((row) => `  ${row}`),
      ]);
    const hidden = groups.slice(this.room.entries).reduce((sum, group) => sum + group.count, 0);
    return [...lines, ...this.more(hidden, noun)];
  }

  private files(files: FileReport[], entries: number): string[] {
    const lines = files
      .slice(0, entries)
      .map((file) => `${this.colors.cyan(visible(placeOf(file)))}  ${oneLine(fileReason(file), MAX_SENTENCE)}`);
    return [...lines, ...this.more(files.length - entries, 'file')];
  }

  /** As many of a group's places as fit, and at least one. */
  private places({ samples, count }: Group<Position, unknown>, indent: number): string[] {
    const places = samples.map(({ path, item }) => `${visible(path)}:${item.line}`);
    for (let shown = places.length; ; shown--) {
      const rest = shown < count ? [`and ${words.number(count - shown)} more`] : [];
      const rows = wrap([...places.slice(0, shown), ...rest], indent, '  ');
      if (rows.length > this.room.placeRows && shown > 1) continue;
      this.shortened ||= shown < count;
      return rows.map((row) => this.colors.cyan(row));
    }
  }

  private more(count: number, noun: string): string[] {
    if (count <= 0) return [];
    this.shortened = true;
    return [this.colors.dim(`and ${words.plural(count, `more ${noun}`)}`)];
  }

  private steps(command: RenderOptions['command']): string[] {
    const { nextSteps, summary, written } = this.report;
    const steps = nextSteps.slice(0, MAX_STEPS).map((step) => oneLine(step, MAX_SENTENCE));
    steps.push(...this.more(nextSteps.length - MAX_STEPS, 'step'));
    if (summary.changed > 0) {
      steps.push(
        written
          ? 'Review the changes and run your tests. Line numbers above are from before the rewrite.'
          : words.applySentence(command),
      );
    }
    const edge = this.overview.nearByEdge[0]?.label;
    if (edge) {
      const verify = `\`--verify\`${written ? ', on the old files,' : ''} checks near sites on real values.`;
      steps.push(`\`migrate-expect explain ${edge}\` shows an edge. ${this.overview.verified ? '' : verify}`.trim());
    }
    if (this.shortened) {
      const what = written && summary.changed > 0 ? 'all that remains' : 'everything';
      steps.push(`To see ${what}, run with \`--dry-run --format html --output report.html\`, or \`--format json\`.`);
    }
    return steps.flatMap((step) => wrap(step.split(' '), 2).map((row, index) => (index === 0 ? '- ' : '  ') + row));
  }
}

/** Fills rows of a section's body, which start `indent` columns further in. A piece is never split. */
function wrap(pieces: string[], indent: number, gap = ' '): string[] {
  const width = SCREEN.columns - 2 - indent;
  const rows: string[] = [];
  for (const piece of pieces) {
    const last = rows.at(-1);
    if (last !== undefined && last.length + gap.length + piece.length <= width) rows[rows.length - 1] += gap + piece;
    else rows.push(piece);
  }
  return rows;
}
