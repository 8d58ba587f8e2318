// The `explain` command, and the docs that it shares with the reports and the manual.
import type { DialectDocs } from '../model/docs';
import type { Target } from '../model/target';
import { DIALECTS, RUNNERS, targetNamed } from '../registry';
import { migrateText, type MigratedFile } from '../engine/migrate-text';
import { docsFor } from '../engine/suites';
import { MigrationError } from '../project/errors';
import { SETUP_FINDINGS } from '../project/setup';
import { forTarget } from '../report/docs';
import { explain, topics } from '../report/explain';

/** What every rule and finding means. Those of the set-up count as the first runner's. */
export function productDocs(target: Target = targetNamed()): DialectDocs[] {
  const docs = DIALECTS.map((dialect) => docsFor(dialect, target));
  const host = docs.find(({ name }) => name === RUNNERS[0].name);
  const all = docs.map((each) => (each === host ? { ...each, findings: [...each.findings, ...SETUP_FINDINGS] } : each));
  return forTarget(all, target);
}

export const migrateExample = ({ preamble }: DialectDocs, example: string): MigratedFile =>
  migrateText('example.js', `${preamble}\n${example}\n`);

export function explainTopics(asked: readonly string[]): string {
  const docs = productDocs();
  if (asked.length === 0) return `${topics(docs).join('\n')}\n`;
  const texts = asked.map((topic) => {
    const text = explain(topic, docs, (dialect, example) => migrateExample(dialect, example).report.sites);
    if (text === undefined)
      throw new MigrationError(`"${topic}" is no rule, edge or finding. \`migrate-expect explain\` lists them.`);
    return text;
  });
  return texts.join('\n');
}
