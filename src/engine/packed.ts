import { toJson } from './json';
import type { FileReport, Grade } from './result';

type Counts = Record<Grade, number>;

/**
 * A file's report with its sites already printed, for a run that will only print them. As objects, the sites of a large
 * repository cost more to pass between threads and to keep on the heap than to find.
 */
interface PackedReport extends FileReport {
  /** Stands in for `sites`, which is empty. */
  packed?: { json: Uint8Array; counts: Counts };
}

/** How many sites have each grade, whether the report is packed or not. */
export function gradesIn({ sites, packed }: PackedReport): Counts {
  if (packed) return packed.counts;
  const counts = { exact: 0, near: 0, kept: 0 };
  for (const { grade } of sites) counts[grade] += 1;
  return counts;
}

export function pack(report: FileReport): FileReport {
  if (report.sites.length === 0) return report;
  const packed = { json: Buffer.from(toJson(report.sites), 'ascii'), counts: gradesIn(report) };
  return { ...report, sites: [], packed } as PackedReport;
}

export const packedBytesOf = ({ packed }: PackedReport): Uint8Array | undefined => packed?.json;

/** A file's report as JSON, whether it is packed or not. */
export function jsonChunksOf({ packed, sites, ...rest }: PackedReport): (string | Uint8Array)[] {
  return [`${toJson(rest).slice(0, -1)},"sites":`, packed?.json ?? toJson(sites), '}'];
}
