import type { Report } from '../../engine/result';
import { toJson } from '../../engine/json';
import type { RenderOptions } from '../options';
import { createFingerprinter, noticesOf, type NoticeKind } from './notices';

const SEVERITIES: Record<NoticeKind, string> = {
  outcome: 'critical',
  failed: 'critical',
  failing: 'critical',
  near: 'major',
  finding: 'major',
  kept: 'minor',
  pending: 'minor',
  stricter: 'info',
  skipped: 'info',
};

/** GitLab's Code Quality report. */
export function render(report: Report, options: RenderOptions): string {
  const fingerprint = createFingerprinter();
  const entries = noticesOf(report, options).map((notice) => ({
    description: notice.message,
    check_name: notice.rule,
    fingerprint: fingerprint(notice),
    severity: SEVERITIES[notice.kind],
    location: { path: notice.path, lines: { begin: notice.region.line } },
  }));
  return `${toJson(entries)}\n`;
}
