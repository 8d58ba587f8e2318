// A run that will only print its sites as JSON prints each file's at once. As objects, the sites of a large repository
// cost more to pass between threads and to keep on the heap than to find.
import { toJson } from './json';
import { gradesIn, type FileReport, type PackedReport } from './result';

export function pack(report: FileReport): PackedReport {
  if (report.sites.length === 0) return report;
  const packed = { json: Buffer.from(toJson(report.sites), 'ascii'), counts: gradesIn(report) };
  return { ...report, sites: [], packed };
}

export const hasSites = ({ sites, packed }: PackedReport): boolean => sites.length > 0 || packed !== undefined;

export const packedBytesOf = ({ packed }: PackedReport): Uint8Array | undefined => packed?.json;

/** A file's report as JSON, whether it is packed or not. */
export function jsonChunksOf({ packed, sites, ...rest }: PackedReport): (string | Uint8Array)[] {
  return [`${toJson(rest).slice(0, -1)},"sites":`, packed?.json ?? toJson(sites), '}'];
}
