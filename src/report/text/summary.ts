// The summary for a terminal, cut to the room that it is given.
import { number, plural } from '../../model/counts';
import type { Colors } from 'picocolors/types';
import type { FileReport, Position, Report } from '../../engine/result';
import { oneLine, visible } from '../escape';
import type { RenderOptions } from '../options';
import { fileReason, placeOf, type Tally, type Overview } from '../overview';
import { countRows, lossClause, sitesPhrase, stricterSentence, weakerTitle } from '../progress';
import { projectSections } from '../project-sections';
import { changeGroups, exitSentence, foundChange, remarksOf, verdictSentence } from '../verification';
import * as words from '../wording';
import { fill, wrap } from './wrap';

const MAX_SENTENCE = 350;
/** A cause quotes an error, and a test's title follows it. */
const MAX_CAUSE = 650;
/** A step may hold a long command, which is of use only whole. */
const MAX_STEP = 2000;
/** However little room there is, this many are shown. */
const ALWAYS = { steps: 10, failedFiles: 3, causes: 10, remarks: 4, failingReasons: 3, projectSentences: 8 };
const MARGIN = '  ';

export interface Room {
  columns: number;
  /** For each section. */
  entries: number;
  edges: number;
  /** For the places of one entry. */
  placeRows: number;
  edgeMeanings: boolean;
}

export class TextSummary {
  /** Whether anything was left out for want of room. */
  private shortened = false;

  constructor(
    private readonly report: Report,
    private readonly overview: Overview,
    private readonly colors: Colors,
    private readonly room: Room,
  ) {}

  lines(options: RenderOptions, hints: string[]): string[] {
    const { report, overview, colors } = this;
    const blocks = [
      [...wrap(words.headline(report), this.room.columns).map(colors.bold), ...this.counts()],
      section(
        colors.red('Will fail until edited'),
        this.groups(overview.failingByReason, 'site', ALWAYS.failingReasons),
      ),
      [...section(colors.yellow(weakerTitle(overview.weaker)), this.edges()), ...this.stricter()],
      section(colors.magenta('Kept'), this.groups(overview.keptByReason, 'site')),
      section(colors.yellow('Findings'), this.groups(overview.findingsByMessage, 'finding')),
      section(colors.red('Failed'), this.files(overview.failed, Math.max(ALWAYS.failedFiles, this.room.entries))),
      section('Skipped', this.files(overview.skipped, this.room.entries)),
      ...projectSections(report).map(({ title, sentences }) => section(title, this.bullets(sentences))),
      section(colors.red('Changed outcomes'), this.changes(Math.max(ALWAYS.causes, this.room.entries))),
      section('Verification', this.remarks()),
      // After the lists, as its advice depends on what they left out.
      section('Next', this.steps(options, hints)),
      this.verdict(),
    ];
    return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ['', ...block] : block));

    function section(title: string, body: string[]): string[] {
      return body.length === 0 ? [] : [colors.bold(title), ...body.map((line) => MARGIN + line)];
    }
  }

  private counts(): string[] {
    const { assertions, runnerApi, runnerTitle } = this.overview;
    const { green, yellow, magenta, red, dim } = this.colors;
    const paint = { exact: green, near: yellow, kept: magenta, fails: red };
    const all = words.total(assertions);
    const loss = lossClause(this.report);
    const lines: string[] = [];
    if (all > 0) {
      const progress = `${sitesPhrase(this.overview)}, ${words.percentRewritten(assertions)} rewritten`;
      lines.push(...(loss ? wrap(`${progress}, ${loss}:`, this.room.columns).map(red) : [`${progress}:`]));
      for (const { name, count, brief } of countRows(this.overview)) {
        const figure = number(count).padStart(number(all).length);
        lines.push(`  ${paint[name](`${figure} ${name.padEnd(5)}`)}  ${dim(brief)}`);
      }
    } else if (loss) lines.push(...wrap(`No assertion to migrate, ${loss}.`, this.room.columns).map(red));
    if (words.total(runnerApi) > 0) lines.push(words.runnerSentence(runnerTitle, runnerApi));
    return lines;
  }

  private edges(): string[] {
    const groups = this.overview.weakerByEdge.slice(0, this.room.edges);
    const countWidth = number(groups[0]?.count ?? 0).length;
    const nameWidth = Math.max(0, ...groups.map(({ label }) => label.length));
    const indent = ' '.repeat(countWidth + nameWidth + 3);
    const lines = groups.flatMap((group) => {
      const name = `${number(group.count).padStart(countWidth)} ${group.label.padEnd(nameWidth)}  `;
      const meaning = this.room.edgeMeanings
        ? this.sentence(this.overview.edges[group.label].meaning, indent.length)
        : [];
      const rows = [...meaning, ...this.places(group, indent.length)];
      return rows.map((row, index) => (index === 0 ? name : indent) + row);
    });
    return [...lines, ...this.more(this.overview.weakerByEdge.length - groups.length, 'edge')];
  }

  private stricter(): string[] {
    const { stricter, weaker } = this.overview;
    const margin = weaker > 0 ? MARGIN : '';
    return this.sentence(stricterSentence(stricter, weaker), 0).map((row) => margin + row);
  }

  private groups(groups: Tally<Position>[], noun: string, fewest = 0): string[] {
    const entries = Math.max(fewest, this.room.entries);
    const lines = groups.slice(0, entries).flatMap((group) => [...this.places(group, 0), ...this.detail(group.label)]);
    const hidden = groups.slice(entries).reduce((sum, group) => sum + group.count, 0);
    return [...lines, ...this.more(hidden, noun)];
  }

  private bullets(sentences: string[]): string[] {
    const shown = sentences.slice(0, Math.max(ALWAYS.projectSentences, this.room.entries));
    return [...shown.flatMap((each) => this.bullet(each)), ...this.more(sentences.length - shown.length, 'line')];
  }

  private files(files: FileReport[], entries: number): string[] {
    const lines = files.slice(0, entries).flatMap((file) => this.placed(placeOf(file), fileReason(file)));
    return [...lines, ...this.more(files.length - entries, 'file')];
  }

  private changes(entries: number): string[] {
    const { verification } = this.report;
    if (!verification) return [];
    const exit = exitSentence(verification);
    const groups = changeGroups(verification);
    const lines = groups
      .slice(0, entries)
      .flatMap(({ file, sentence }) =>
        file === undefined ? this.bullet(sentence, MAX_CAUSE) : this.placed(file, sentence, MAX_CAUSE),
      );
    const hidden = groups.slice(entries).reduce((sum, { count }) => sum + count, 0);
    return [...lines, ...this.more(hidden, 'test'), ...(exit ? this.bullet(exit, MAX_CAUSE) : [])];
  }

  private remarks(): string[] {
    const { unchecked } = this.overview;
    const remarks = this.report.verification ? remarksOf(this.report.verification) : [];
    const entries = Math.max(ALWAYS.remarks, this.room.entries);
    return [
      ...this.groups(unchecked ? [unchecked] : [], 'site'),
      ...remarks.slice(0, entries).flatMap((remark) => this.bullet(remark)),
      ...this.more(remarks.length - entries, 'note'),
    ];
  }

  private verdict(): string[] {
    const { verification, summary } = this.report;
    if (!verification) return [];
    const paint = foundChange(verification) ? this.colors.red : this.colors.green;
    return wrap(verdictSentence(verification, summary.kept, 'above'), this.room.columns).map(paint);
  }

  /** As many of a group's places as fit, and at least one. */
  private places({ samples, count }: Tally<Position, unknown>, indent: number): string[] {
    const places = samples.map(({ path, item }) => `${visible(path)}:${item.line}`);
    for (let shown = places.length; ; shown--) {
      const rest = shown < count ? [`and ${number(count - shown)} more`] : [];
      const rows = fill([...places.slice(0, shown), ...rest], this.width(indent), '  ');
      if (rows.length > this.room.placeRows && shown > 1) continue;
      this.shortened ||= shown < count;
      return rows.map((row) => this.colors.cyan(row));
    }
  }

  private more(count: number, noun: string): string[] {
    if (count <= 0) return [];
    this.shortened = true;
    return [this.colors.dim(`and ${plural(count, `more ${noun}`)}`)];
  }

  private steps({ command, target }: RenderOptions, hints: string[]): string[] {
    const { nextSteps, summary, written, verification } = this.report;
    const steps = nextSteps.slice(0, ALWAYS.steps);
    const hidden = this.more(nextSteps.length - steps.length, 'step');
    // The project's steps, such as an install, make sense only once the changes are written.
    if (summary.changed > 0 && !written) steps.unshift(words.applySentence(command));
    if (summary.changed > 0 && written)
      steps.push('Review the changes and run your tests. Line numbers above are from before the rewrite.');
    steps.push(...hints);
    const edge = this.overview.weakerByEdge[0]?.label;
    if (edge) {
      const verify = `\`--verify\`${written ? ', on the old files,' : ''} checks near sites on real values.`;
      steps.push(`\`${words.explainCommand(edge, target)}\` shows an edge. ${verification ? '' : verify}`.trim());
    }
    if (this.shortened) {
      const what = written && summary.changed > 0 ? 'all that remains' : 'everything';
      steps.push(`To see ${what}, run with \`--dry-run --format html --output report.html\`, or \`--format json\`.`);
    }
    return [...steps.flatMap((step) => this.bullet(step, MAX_STEP)), ...hidden];
  }

  /** On one row if they fit. */
  private placed(place: string, sentence: string, maxLength = MAX_SENTENCE): string[] {
    const name = this.colors.cyan(visible(place));
    const text = oneLine(sentence, maxLength);
    return text.length <= this.width(visible(place).length + 2)
      ? [`${name}  ${text}`]
      : [name, ...this.detail(sentence, maxLength)];
  }

  private bullet(sentence: string, maxLength?: number): string[] {
    return this.sentence(sentence, 2, maxLength).map((row, index) => (index === 0 ? '- ' : '  ') + row);
  }

  private detail(sentence: string, maxLength?: number): string[] {
    return this.sentence(sentence, 2, maxLength).map((row) => `  ${row}`);
  }

  private sentence(text: string, indent: number, maxLength = MAX_SENTENCE): string[] {
    return wrap(oneLine(text, maxLength), this.width(indent));
  }

  /** What is left of a row that starts `indent` columns into a section's body. */
  private width(indent: number): number {
    return this.room.columns - MARGIN.length - indent;
  }
}
