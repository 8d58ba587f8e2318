import { toJson } from './json';
import type { FileReport, Grade } from './result';

/**
 * A file's report with its sites already printed, for a run that will only print them. As objects, the sites of a large
 * repository cost more to pass between threads and to keep on the heap than to find.
 */
export interface PackedReport extends FileReport {
  /** Stands in for `sites`, which is empty. */
  packed?: { json: Uint8Array; counts: Record<Grade, number> };
}

export function pack(report: FileReport): PackedReport {
  if (report.sites.length === 0) return report;
  const counts = { exact: 0, near: 0, kept: 0 };
  for (const { grade } of report.sites) counts[grade] += 1;
  return { ...report, sites: [], packed: { json: Buffer.from(toJson(report.sites)), counts } };
}
