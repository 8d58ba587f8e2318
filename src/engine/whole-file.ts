// A file of a self-contained runner moves whole or not at all: its assertions do not work under any other runner.
import { withTargetTitle } from '../code/target-api';
import { Writer } from '../code/writer';
import { kept } from '../model/site';
import type { Analysis } from './analyse';
import { refusal } from './choose';
import type { Decided } from './decided';
import type { SelfContainedRunner } from './file-runner';
import type { FileReport } from './result';
import { reportSite } from './sites/site-report';

export const FILE_STAYS = 'file-stays';

/** A kept site of another library goes on working under the new runner, unless it says otherwise. */
const holdsFile = ({ dialect, site, decision, noteOnKept }: Decided, runner: SelfContainedRunner): boolean =>
  decision.grade === 'kept' &&
  (dialect === runner.name || !!noteOnKept || (site.kind === 'kept' && !!site.failsWhenReached));

/** The report of a file that stays on its runner, or undefined if it can move. `because` is a cause outside the file. */
export function reportIfStaying(
  { context, decided }: Analysis,
  runner: SelfContainedRunner,
  because: string | undefined,
): FileReport | undefined {
  const { file, target, options } = context;
  const inOrder = decided.toSorted((a, b) => a.site.node.start! - b.site.node.start!);
  const cause = inOrder.find((each) => holdsFile(each, runner));
  const why = cause?.decision.grade === 'kept' ? cause.decision.reason : because;
  if (why === undefined) return undefined;

  const writer = new Writer(file, target, options, new Set());
  const withFile = refusal(`Its file stays on ${runner.title} as a whole. The finding ${FILE_STAYS} says why.`);
  const sites = inOrder
    .filter(({ isIgnored }) => !isIgnored)
    .map((each) => {
      const decision = holdsFile(each, runner) ? each.decision : withFile;
      // Nothing fails, as the old runner goes on running the file.
      const site = kept(each.site.node, each.site.rule, '');
      return reportSite({ ...each, site, decision, noteOnKept: undefined }, undefined, writer);
    });
  const message = withTargetTitle(`This file stays on ${runner.title}, as it cannot be half moved. ${why}`, target);
  const finding = { ...file.lines.positionOf(cause?.site.node.start ?? 0), code: FILE_STAYS, message };
  return { path: file.path, status: 'unchanged', sites, findings: [finding] };
}
