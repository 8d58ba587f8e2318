// The rows of the page's list, and the compact form in which its script gets them.
import type { FileReport, SiteReport } from '../../engine/result';
import { edgeDocs, findingDocs } from '../docs';
import type { RenderOptions } from '../options';
import { clip, visible, visibleLines } from '../escape';
import type { FolderSummary } from '../folders';
import { fileReason, isRunnerSite, keptReason, mayWeaken } from '../overview';
import { FILE_DOCS } from '../wording';

/** In the order of the page's list: what needs a person comes first. */
export const ROW_KINDS = [
  'failed',
  'fails',
  'weaker',
  'finding',
  'kept',
  'near',
  'exact',
  'runner',
  'changed',
  'skipped',
] as const;
export type RowKind = (typeof ROW_KINDS)[number];

/** One entry of the list. */
export interface Row {
  /** The filter that it falls under. A use of a runner's API is no assertion, so it does not count under its grade. */
  kind: RowKind;
  badge: string;
  path: string;
  /** An index into the page's folders. */
  folder: string;
  place: string;
  rule: string;
  /** Joined by spaces. */
  edges: string;
  before: string;
  after: string;
  note: string;
  /** `yes` for a site that never ran under `--verify`. */
  unchecked: '' | 'yes';
}

export interface PageData {
  /** Each distinct value once, as paths, rules and reasons repeat thousands of times. */
  strings: string[];
  fields: (keyof Row)[];
  /** For each row and then each of `fields`, an index into `strings`. */
  cells: number[];
  /** What a rule, a finding or an edge means. */
  meanings: [name: string, meaning: string][];
}

const FIELDS: (keyof Row)[] = [
  'kind',
  'badge',
  'path',
  'folder',
  'place',
  'rule',
  'edges',
  'before',
  'after',
  'note',
  'unchecked',
];
const NO_SITE = { edges: '', before: '', after: '', unchecked: '' } as const;
const MAX_TEXT = 4000;
const EVIDENCE_NOTES = { syntax: '', types: 'Relies on the types.', run: 'Relies on the values seen in a run.' };

export function rowsOf(files: readonly FileReport[], folders: readonly FolderSummary[]): Row[] {
  const folderOf = new Map(folders.flatMap((folder, index) => folder.files.map((file) => [file, String(index)])));
  const rows = files.flatMap((file) => rowsOfFile(file, folderOf.get(file) ?? ''));
  return ROW_KINDS.flatMap((kind) => rows.filter((row) => row.kind === kind));
}

function rowsOfFile(file: FileReport, folder: string): Row[] {
  const path = visible(file.path);
  const rows = file.sites.map((site) => siteRow(site, path, folder));
  const addRemark = (kind: RowKind, rule: string, place: string, note: string): void => {
    rows.push({ ...NO_SITE, kind, badge: kind, path, folder, place, rule, note: shown(note) });
  };
  for (const { code, line, message } of file.findings) addRemark('finding', code, `:${line}`, message);
  if (file.status === 'failed' || file.status === 'skipped') {
    addRemark(file.status, FILE_DOCS[file.status].code, file.line ? `:${file.line}` : '', fileReason(file));
  }
  if (changesNoSite(file)) {
    const note = file.deleted ? 'The file is deleted.' : 'The file changes, but none of its sites does.';
    rows.push({
      ...NO_SITE,
      kind: 'changed',
      badge: 'changed',
      path,
      folder,
      place: '',
      rule: '',
      before: hunksOf(file),
      note,
    });
  }
  return rows;
}

/** A configuration file, say, or one in which only the import is renamed. No site's entry would show the change. */
export function changesNoSite({ status, sites }: FileReport): boolean {
  return status === 'changed' && sites.every((site) => site.grade === 'kept');
}

function hunksOf({ diff = '' }: FileReport): string {
  return shown(diff.slice(Math.max(diff.search(/^@@/m), 0)).trimEnd());
}

function kindOf(site: SiteReport): RowKind {
  if (site.grade === 'kept' && site.failsWhenReached) return 'fails';
  if (mayWeaken(site)) return 'weaker';
  return isRunnerSite(site) ? 'runner' : site.grade;
}

function siteRow(site: SiteReport, path: string, folder: string): Row {
  const kind = kindOf(site);
  const evidence = site.unchecked ? 'Never ran under --verify.' : EVIDENCE_NOTES[site.evidence ?? 'syntax'];
  return {
    kind,
    badge: kind === 'runner' ? site.grade : kind,
    path,
    folder,
    place: `:${site.line}`,
    rule: site.rule,
    edges: site.edges?.join(' ') ?? '',
    before: dedent(shown(site.before)),
    after: dedent(shown(site.after ?? '')),
    note: site.grade === 'kept' ? shown(keptReason(site)) : evidence,
    unchecked: site.unchecked ? 'yes' : '',
  };
}

function shown(text: string): string {
  return visibleLines(clip(text, MAX_TEXT));
}

/** A site's text starts at its first token, while its later lines still carry the file's indentation. */
function dedent(code: string): string {
  const indents = code.match(/(?<=\n)[ \t]*(?=\S)/g);
  if (!indents) return code;
  const shared = Math.min(...indents.map((indent) => indent.length));
  return code.replace(new RegExp(`\n[ \t]{${shared}}`, 'g'), '\n');
}

export function pageData(rows: readonly Row[], { docs, target }: RenderOptions): PageData {
  const indexes = new Map<string, number>();
  const cells: number[] = [];
  for (const row of rows) {
    for (const field of FIELDS) {
      let index = indexes.get(row[field]);
      if (index === undefined) indexes.set(row[field], (index = indexes.size));
      cells.push(index);
    }
  }
  const meanings: PageData['meanings'] = [];
  for (const [edge, { meaning }] of Object.entries(edgeDocs(target))) meanings.push([edge, meaning]);
  for (const { code, meaning } of findingDocs(docs, target)) meanings.push([code, meaning]);
  for (const { id, summary } of docs.flatMap((dialect) => dialect.rules)) meanings.push([id, summary]);
  return { strings: [...indexes.keys()], fields: FIELDS, cells, meanings };
}
