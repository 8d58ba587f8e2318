// The `explain` command, and the docs that it shares with the reports and the manual.
import { OPT_IN_NAMES } from '../choices';
import type { DialectDocs } from '../model/docs';
import type { Target } from '../model/target';
import { DIALECTS, RUNNERS, targetNamed, TARGETS, type TargetName } from '../registry';
import { migrateText, type MigratedFile } from '../engine/migrate-text';
import type { SiteReport } from '../engine/result';
import { docsFor } from '../engine/suites';
import { MigrationError } from '../project/errors';
import { setupFindings } from '../project/setup/findings';
import { forTarget } from '../report/docs';
import { explain, topics } from '../report/explain';
import { explainCommand } from '../report/wording';

/** What every rule and finding means. Those of the set-up count as the first runner's. */
export function productDocs(target: Target = targetNamed()): DialectDocs[] {
  const docs = DIALECTS.map((dialect) => docsFor(dialect, target));
  const host = docs.find(({ name }) => name === RUNNERS[0].name);
  const all = docs.map((each) =>
    each === host ? { ...each, findings: [...each.findings, ...setupFindings(target)] } : each,
  );
  return forTarget(all, target);
}

export const migrateExample = ({ name, preamble }: DialectDocs, example: string, runner?: TargetName): MigratedFile =>
  migrateText('test.js', `${preamble}\n${example}\n`, { runner, also: OPT_IN_NAMES.filter((each) => each === name) });

function explainFor(topic: string, runner: TargetName | undefined): string | undefined {
  const target = targetNamed(runner);
  const rewrite = (dialect: DialectDocs, example: string): SiteReport[] =>
    migrateExample(dialect, example, runner).report.sites;
  return explain(topic, productDocs(target), rewrite, target);
}

/** Without a runner, a topic that the default target lacks is explained for the first that has it. */
function explainTopic(topic: string, runner: TargetName | undefined): string {
  for (const name of runner ? [runner] : TARGETS.map((target) => target.name)) {
    const text = explainFor(topic, name);
    if (text !== undefined) return text;
  }
  const command = explainCommand('', targetNamed(runner));
  throw new MigrationError(`"${topic}" is no rule, edge or finding. \`${command}\` lists them.`);
}

export function explainTopics(asked: readonly string[], runner?: TargetName): string {
  if (asked.length === 0) return `${topics(productDocs(targetNamed(runner))).join('\n')}\n`;
  return asked.map((topic) => explainTopic(topic, runner)).join('\n');
}
