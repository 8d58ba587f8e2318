// A run that will only print its sites as JSON prints each file's at once. As objects, the sites of a large repository
// cost more to pass between threads and to keep on the heap than to find.
import { toJson } from './json';
import { gradesIn, type FileReport, type PackedReport, type SiteReport } from './result';

/** As one text, the sites of a large file would be in memory three times. */
const SITES_AT_ONCE = 500;

function jsonOf(sites: readonly SiteReport[]): Buffer {
  if (sites.length <= SITES_AT_ONCE) return Buffer.from(toJson(sites), 'ascii');
  const parts: Buffer[] = [];
  for (let i = 0; i < sites.length; i += SITES_AT_ONCE) {
    const items = toJson(sites.slice(i, i + SITES_AT_ONCE)).slice(1, -1);
    parts.push(Buffer.from((i === 0 ? '[' : ',') + items, 'ascii'));
  }
  return Buffer.concat([...parts, Buffer.from(']')]);
}

export function pack(report: FileReport): PackedReport {
  if (report.sites.length === 0) return report;
  const packed = { json: jsonOf(report.sites), counts: gradesIn(report) };
  return { ...report, sites: [], packed };
}

export const hasSites = ({ sites, packed }: PackedReport): boolean => sites.length > 0 || packed !== undefined;

export const packedBytesOf = ({ packed }: PackedReport): Uint8Array | undefined => packed?.json;

/** A file's report as JSON, whether it is packed or not. */
export function jsonChunksOf({ packed, sites, ...rest }: PackedReport): (string | Uint8Array)[] {
  return [`${toJson(rest).slice(0, -1)},"sites":`, packed?.json ?? toJson(sites), '}'];
}
