// The report as a pull request comment or a job summary.
import { number } from '../model/counts';
import { posix } from 'node:path';
import type { FileReport, Finding, Report, SiteReport } from '../engine/result';
import { LOG_COMMAND } from '../engine/json';
import { characterReference, clip, oneLine, visible } from './escape';
import { byFolder } from './folders';
import type { RenderOptions } from './options';
import { fileReason, overviewOf, placeOf, type Tally, type Overview } from './overview';
import { countRows, lossClause, sitesPhrase, stricterSentence, weakerTitle } from './progress';
import { projectSections } from './project-sections';
import { changeGroups, exitSentence, remarksOf, verdictSentence, type ChangeGroup } from './verification';
import * as words from './wording';

/** Fourteen sections of this size stay under the 65,536 characters of a pull request comment, and so far under 1 MiB. */
const SECTION_BYTES = 4500;
const MAX_FOLDERS = 20;
const MAX_SAMPLES = 5;
const MAX_PROSE = 650;
const MAX_SOURCE = 120;
const MAX_PATH = 250;

type Locate = (path: string) => string;

export function render(report: Report, { pathPrefix = '', target }: RenderOptions): string {
  const overview = overviewOf(report, target);
  const locate: Locate = (path) => code(clip(visible(posix.join(pathPrefix, path)), MAX_PATH));
  const fileItem = (file: FileReport): string => `- ${locate(placeOf(file))}: ${prose(fileReason(file))}`;
  const groupItem = (group: Tally<SiteReport | Finding>, title = prose(group.label)): string =>
    [`- ${title} (${number(group.count)})`, ...sampleItems(group, locate)].join('\n');
  const changeItem = ({ file, sentence }: ChangeGroup): string =>
    `- ${file === undefined ? '' : `${locate(file)}: `}${prose(sentence)}`;
  const sentenceItem = (sentence: string): string => `- ${prose(sentence)}`;
  const { verification } = report;
  const remarks = [
    ...(overview.unchecked ? [groupItem(overview.unchecked)] : []),
    ...(verification ? remarksOf(verification).map(sentenceItem) : []),
  ];
  const changes = verification
    ? [...[exitSentence(verification)].filter(Boolean).map(sentenceItem), ...changeGroups(verification).map(changeItem)]
    : [];

  const blocks = [
    '## migrate-expect',
    words.headline(report),
    ...(verification ? [`**${verdictSentence(verification, report.summary.kept, 'below')}**`] : []),
    ...counts(report, overview),
    ...section('Changed outcomes', changes, (item) => item),
    ...section('Failed', overview.failed, fileItem),
    ...section('Will fail until edited', overview.failingByReason, groupItem),
    ...section(weakerTitle(overview.weaker), overview.weakerByEdge, (group) =>
      groupItem(group, `**${group.label}**: ${prose(overview.edges[group.label].meaning)}`),
    ),
    ...[stricterSentence(overview.stricter, overview.weaker)].filter(Boolean),
    ...section('Findings', overview.findingsByMessage, groupItem),
    ...section('Kept', overview.keptByReason, groupItem),
    ...projectSections(report).flatMap(({ title, sentences }) => section(title, sentences, sentenceItem)),
    ...section('Verification', remarks, (item) => item),
    ...folderTable(report, locate),
    ...section('Skipped', overview.skipped, fileItem),
    ...section('Next', report.nextSteps, sentenceItem),
  ];
  if (report.files.length > 0) blocks.push('`--format html` and `--format json` list every site.');
  return `${blocks.join('\n\n')}\n`;
}

function counts(report: Report, overview: Overview): string[] {
  const { assertions, runnerApi, runnerTitle } = overview;
  const loss = lossClause(report);
  const blocks: string[] = [];
  if (words.total(assertions) > 0) {
    const rows = countRows(overview).map(({ name, count, brief }) => tableRow([name, number(count), brief]));
    blocks.push(
      `**${words.percentRewritten(assertions)}** of ${sitesPhrase(overview)} rewritten${loss && `, **${loss}**`}.`,
      ['| Grade | Sites | Meaning |', '| --- | ---: | --- |', ...rows].join('\n'),
    );
  } else if (loss) blocks.push(`No assertion to migrate, **${loss}**.`);
  if (words.total(runnerApi) > 0) blocks.push(words.runnerSentence(runnerTitle, runnerApi));
  return blocks;
}

function folderTable(report: Report, locate: Locate): string[] {
  const folders = byFolder(report.files, MAX_FOLDERS).filter(({ counts }) => words.total(counts) > 0);
  if (folders.length < 2) return [];
  const header = ['| Folder | Exact | Near | Kept | Rewritten |', '| --- | ---: | ---: | ---: | ---: |'];
  return section('By folder', folders, print, { header, maxItems: MAX_FOLDERS });

  function print({ path, counts }: (typeof folders)[number]): string {
    const grades = words.GRADE_NAMES.map((grade) => number(counts[grade]));
    return tableRow([locate(path), ...grades, words.percentRewritten(counts)]);
  }
}

function tableRow(cells: string[]): string {
  return `| ${cells.join(' | ')} |`;
}

function sampleItems({ samples, count }: Tally<SiteReport | Finding>, locate: Locate): string[] {
  const items = samples.slice(0, MAX_SAMPLES).map(({ path, item }) => {
    const texts = 'before' in item ? [item.before, item.after ?? ''].map((text) => oneLine(text, MAX_SOURCE)) : [];
    return `  - ${locate(`${path}:${item.line}`)} ${texts.filter(Boolean).map(code).join(' → ')}`.trimEnd();
  });
  return count > MAX_SAMPLES ? [...items, `  - and ${number(count - MAX_SAMPLES)} more`] : items;
}

/** A heading, and as many items as its bytes allow. */
function section<Item>(
  title: string,
  items: readonly Item[],
  print: (item: Item) => string,
  { header = [] as string[], maxItems = Infinity } = {},
): string[] {
  if (items.length === 0) return [];
  const lines: string[] = [];
  let bytes = 0;
  for (const item of items) {
    const line = print(item);
    bytes += Buffer.byteLength(line) + 1;
    if (bytes > SECTION_BYTES || lines.length === maxItems) break;
    lines.push(line);
  }
  const rest = items.length > lines.length ? [`And ${number(items.length - lines.length)} more.`] : [];
  return [`### ${title}`, [...header, ...lines].join('\n'), ...rest];
}

/** One line as code. Where a code span could end early or split a table's cell, character references are used. */
function code(text: string): string {
  if (/^[^`|<]+$/.test(text) && !LOG_COMMAND.test(text)) return `\`${text}\``;
  return `<code>${text.replace(/[!#$&*:.<>@[\\\]_`|~]/g, characterReference)}</code>`;
}

// What a sentence has in backticks, and words that a forge would turn into a mention, a reference or a link.
const CODE_IN_PROSE = /`([^`]+)`|[\w.+/:-]*(?:@[\w.+-]|#\d|:\/\/|www\.)(?:[^\s`]*[\w/])?/gi;

/** A sentence that may quote the user's source. Only its code spans are markup. */
function prose(sentence: string): string {
  const text = oneLine(sentence, MAX_PROSE);
  let result = '';
  let end = 0;
  for (const match of text.matchAll(CODE_IN_PROSE)) {
    // Two code spans that touch would read as one with a longer fence.
    const gap = match.index === end && end > 0 ? ' ' : plain(text.slice(end, match.index));
    result += gap + code(match[1] ?? match[0]);
    end = match.index + match[0].length;
  }
  // At the start of a list item, these would open a heading, a rule or another list.
  return (result + plain(text.slice(end))).replace(/(?<=^\d+)[.)]|^[-+#]/, characterReference);
}

function plain(text: string): string {
  return text.replace(/[$&*<>[\\\]_`|~]/g, characterReference);
}
