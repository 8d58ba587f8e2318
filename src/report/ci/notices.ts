// What the CI formats list, whatever their syntax.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { plural } from '../../model/counts';
import type { FileReport, Report, SiteReport, Verification } from '../../engine/result';
import { edgeDocs, type EdgeDocs } from '../docs';
import { oneLine } from '../escape';
import type { RenderOptions } from '../options';
import { fileReason, isRunnerSite, keptReason, mayWeaken } from '../overview';
import { stricterSentence } from '../progress';
import { changeGroups, exitSentence } from '../verification';
import { FILE_DOCS } from '../wording';

/** Both most important first. */
const LEVELS = ['error', 'warning', 'note'] as const;
const KINDS = ['outcome', 'failed', 'failing', 'near', 'finding', 'kept', 'stricter', 'pending', 'skipped'] as const;
export type NoticeKind = (typeof KINDS)[number];
export type Level = (typeof LEVELS)[number];

export interface Region {
  line: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
}

/** Something that a CI service shows beside a line. Exact sites need no attention, and count only towards `pending`. */
export interface Notice {
  kind: NoticeKind;
  level: Level;
  /** A site's rule, a finding's code, or a code of `FILE_DOCS`. */
  rule: string;
  /** From the repository's root. */
  path: string;
  region: Region;
  /** One line, without control characters. */
  message: string;
  /** What tells this notice from the file's others, wherever in the file it moves. */
  identity: string;
  site?: SiteReport;
}

const MAX_MESSAGE = 1000;
const MAX_SOURCE = 200;

/** Most important first, then in the order of the report. */
export function noticesOf(report: Report, { pathPrefix = '', command, target }: RenderOptions): Notice[] {
  const levels: Record<NoticeKind, Level> = {
    outcome: 'error',
    failed: 'error',
    failing: 'error',
    // The near sites that may weaken.
    near: 'warning',
    finding: 'warning',
    kept: 'warning',
    // A file that would change is what fails a check.
    pending: command === 'check' ? 'error' : 'note',
    stricter: 'note',
    skipped: 'note',
  };
  const noticeAt = (path: string, { kind, rule, region, message, identity = '', site }: FileNotice): Notice => ({
    kind,
    level: levels[kind],
    rule,
    path: posix.join(pathPrefix, path),
    region,
    message: oneLine(message, MAX_MESSAGE),
    identity,
    site,
  });
  const edges = edgeDocs(target);
  const placed = [...(report.verification ? verificationNotices(report.verification) : []), ...stricterNotices(report)];
  const notices = [
    ...placed.map(([path, notice]) => noticeAt(path, notice)),
    ...report.files.flatMap((file) =>
      [...noticesOfFile(file, report.written, edges)].map((each) => noticeAt(file.path, each)),
    ),
  ];
  const kinds = LEVELS.flatMap((level) => KINDS.filter((kind) => levels[kind] === level));
  return kinds.flatMap((kind) => notices.filter((notice) => notice.kind === kind));
}

/** A notice before it has a path and a level. */
type FileNotice = Omit<Notice, 'level' | 'path' | 'identity'> & { identity?: string };

type PlacedNotice = [path: string, notice: FileNotice];

/** A notice needs a file. For one that has none, the one with the test script is the nearest. */
const MANIFEST = 'package.json';

function* verificationNotices(verification: Verification): Generator<PlacedNotice> {
  const outcome = { kind: 'outcome', region: { line: 1 } } as const;
  for (const { file = MANIFEST, sentence: message, identity } of changeGroups(verification)) {
    yield [file, { ...outcome, rule: FILE_DOCS.outcome.code, message, identity }];
  }
  const message = exitSentence(verification);
  if (message) yield [MANIFEST, { ...outcome, rule: FILE_DOCS.exit.code, message }];
}

/** One notice for all the near sites that can only start to fail, at the first of them. */
function* stricterNotices({ files }: Report): Generator<PlacedNotice> {
  const near = files.flatMap(({ path, sites }) =>
    sites.filter(({ grade }) => grade === 'near').map((site) => ({ path, site })),
  );
  const stricter = near.filter(({ site }) => !mayWeaken(site));
  const [first] = stricter;
  if (!first) return;
  const message = stricterSentence(stricter.length, near.length - stricter.length);
  yield [first.path, { kind: 'stricter', rule: FILE_DOCS.stricter.code, region: { line: first.site.line }, message }];
}

function* noticesOfFile(file: FileReport, written: boolean, edges: EdgeDocs): Generator<FileNotice> {
  if (file.status === 'failed' || file.status === 'skipped') {
    const region = { line: file.line ?? 1, column: file.column };
    yield { kind: file.status, rule: FILE_DOCS[file.status].code, region, message: fileReason(file) };
  }
  if (file.status === 'changed' && !written) {
    const rewritten = file.sites.filter((site) => site.grade !== 'kept');
    const what = rewritten.length > 0 ? `rewrite ${plural(rewritten.length, 'site')} in` : 'change';
    const message = `migrate-expect would ${file.deleted ? 'delete' : what} this file.`;
    yield { kind: 'pending', rule: FILE_DOCS.pending.code, region: { line: rewritten[0]?.line ?? 1 }, message };
  }
  for (const finding of file.findings) {
    yield { kind: 'finding', rule: finding.code, region: finding, message: finding.message, identity: finding.message };
  }
  for (const site of file.sites) {
    const notice = { rule: site.rule, region: site, identity: site.before, site };
    if (mayWeaken(site)) yield { ...notice, kind: 'near', message: nearMessage(site, edges) };
    if (site.grade === 'kept')
      yield { ...notice, kind: site.failsWhenReached ? 'failing' : 'kept', message: keptMessage(site) };
  }
}

function keptMessage(site: SiteReport): string {
  if (site.failsWhenReached) return `Each test that reaches this fails until someone edits it. ${keptReason(site)}`;
  return `${isRunnerSite(site) ? 'Kept as it is.' : 'Kept on the old library.'} ${keptReason(site)}`;
}

function nearMessage({ after, edges = [], unchecked }: SiteReport, docs: EdgeDocs): string {
  return [
    `Near rewrite that may weaken${after ? `: \`${oneLine(after, MAX_SOURCE)}\`` : ''}.`,
    ...edges.map((edge) => `Edge ${edge}: ${docs[edge].meaning}`),
    ...(unchecked ? ['It never ran under --verify.'] : []),
  ].join(' ');
}

/**
 * Gives each notice of a report a fingerprint of its own. Line numbers and white space play no part, so it survives
 * edits elsewhere in the file; notices that are otherwise equal are told apart by their order.
 */
export function createFingerprinter(): (notice: Notice) => string {
  const seen = new Map<string, number>();
  return ({ path, kind, rule, identity }) => {
    const key = JSON.stringify([path, kind, rule, identity.replace(/\s+/g, '')]);
    const occurrence = (seen.get(key) ?? 0) + 1;
    seen.set(key, occurrence);
    return `${createHash('sha256').update(key).digest('hex').slice(0, 32)}:${occurrence}`;
  };
}
