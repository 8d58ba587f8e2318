// What the run did to the project as a whole, as lists of sentences for the formats that people read.
import { number, plural } from '../model/counts';
import type { Report, StayingPackage, TestFiles } from '../engine/result';
import { append } from '../syntax/lists';
import { inSentence } from './wording';

export interface ProjectSection {
  title: string;
  /** Names are in backticks. */
  sentences: string[];
}

/** A workspace with more test commands than this gets one sentence for all of them. */
const MOST_COMMANDS = 3;
const MOST_NAMES = 4;

export function projectSections(report: Report): ProjectSection[] {
  const { testFiles = [], repairs = [], stayingPackages = [], notes = [] } = report;
  const sections: [title: string, sentences: string[]][] = [
    ['Test files', [...matchSentences(testFiles), ...exclusionSentences(testFiles)]],
    ['Repairs', repairs.map(({ what, why }) => `${what}: ${why}`)],
    ['Packages that stay', staySentences(stayingPackages)],
    ['Notes', [...deletionSentences(report), ...notes]],
  ];
  // The packages of a workspace often need the same.
  return sections.flatMap(([title, all]) => (all.length === 0 ? [] : { title, sentences: [...new Set(all)] }));
}

function names(all: readonly string[]): string {
  const distinct = [...new Set(all)];
  const shown = distinct.slice(0, MOST_NAMES).map((name) => `\`${name}\``);
  const rest = distinct.length - shown.length;
  return inSentence(rest > 0 ? [...shown, `${number(rest)} more`] : shown);
}

const inPackage = (folder: string): string => (folder === '.' ? '' : ` in \`${folder}\``);

function matchSentences(commands: readonly TestFiles[]): string[] {
  if (commands.length > MOST_COMMANDS) return [matchSentence(plural(commands.length, 'script'), commands)];
  return commands.map((each) => matchSentence(`The script \`${each.script}\`${inPackage(each.package)}`, [each]));
}

function matchSentence(subject: string, commands: readonly TestFiles[]): string {
  const sum = (field: 'matched' | 'tests'): number => commands.reduce((all, each) => all + each[field], 0);
  const setup = commands.flatMap((each) => each.setup);
  const excluded = commands.flatMap((each) => each.excluded);
  if (sum('matched') === sum('tests')) return `${subject} matched ${plural(sum('tests'), 'test file')}.`;
  const parts = [
    plural(sum('tests'), 'test file'),
    ...(setup.length > 0 ? [`${plural(setup.length, 'setup file')} (${names(setup)})`] : []),
    ...(excluded.length > 0 ? [`${number(excluded.length)} excluded`] : []),
  ];
  return `${subject} matched ${plural(sum('matched'), 'file')}: ${inSentence(parts)}.`;
}

function exclusionSentences(commands: readonly TestFiles[]): string[] {
  const byReason = new Map<string, string[]>();
  for (const { path, reason } of commands.flatMap((each) => each.excluded)) append(byReason, reason, path);
  return [...byReason].map(([reason, paths]) => `Excluded ${names(paths)}: ${reason}`);
}

function staySentences(packages: readonly StayingPackage[]): string[] {
  const alike = new Map<string, StayingPackage[]>();
  for (const each of packages) append(alike, JSON.stringify([each.package, each.reason]), each);
  return [...alike.values()].map((group) => {
    const { package: folder, reason } = group[0]!;
    return `${names(group.map(({ name }) => name))}${inPackage(folder)}: ${reason}`;
  });
}

function deletionSentences({ files, written }: Report): string[] {
  const paths = files.filter(({ deleted }) => deleted).map(({ path }) => path);
  return paths.length === 0 ? [] : [`${written ? 'Deleted' : 'Would delete'} ${names(paths)}.`];
}
