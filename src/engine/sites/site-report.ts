// Turns a decided site into its entry in the report.
import { withTargetTitle } from '../../code/target-api';
import type { Writer } from '../../code/writer';
import { rangeOf, type Range } from '../../syntax/ast';
import type { Decided } from '../decided';
import type { SiteReport } from '../result';

/** `replaced`: the range that its rewrite took the place of, which may reach beyond the site. */
export function reportSite(
  { dialect, category, site, decision, noteOnKept }: Decided,
  replaced: Range | undefined,
  { file, edits, target }: Writer,
): SiteReport {
  const range = replaced ?? rangeOf(site.node);
  const { line, column } = file.lines.positionOf(site.node.start!);
  const end = file.lines.positionOf(site.node.end!);
  const { rule } = site;
  const before = file.textOf(range).trim();
  const report: SiteReport = {
    line,
    column,
    endLine: end.line,
    endColumn: end.column,
    dialect,
    category,
    rule,
    grade: decision.grade,
    before,
  };
  if (decision.grade === 'kept') {
    report.reason = withTargetTitle(noteOnKept ? `${decision.reason} ${noteOnKept}` : decision.reason, target);
    if (noteOnKept || (site.kind === 'kept' && site.failsWhenReached)) report.failsWhenReached = true;
    if (site.kind === 'kept' && site.failingTests) report.failingTests = site.failingTests;
    return report;
  }
  report.after = edits.render(range).trim();
  if (decision.edges.length > 0) report.edges = [...decision.edges];
  if (decision.mayWeaken) report.mayWeaken = true;
  if (decision.evidence) report.evidence = decision.evidence;
  if (decision.unchecked) report.unchecked = true;
  return report;
}
