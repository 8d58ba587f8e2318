import type { Log, Notification, ReportingDescriptor, Result } from 'sarif';
import { number } from '../../model/counts';
import type { Report } from '../../engine/result';
import { toJson } from '../../engine/json';
import { clip } from '../escape';
import { findingDocs } from '../docs';
import type { RenderOptions } from '../options';
import { mayWeaken } from '../overview';
import { createFingerprinter, noticesOf, type Notice } from './notices';
import { explainCommand, GRADES } from '../wording';

/** GitHub refuses a run with more. */
const MAX_RESULTS = 25_000;
const MAX_DESCRIPTION = 1000;
const MAX_SNIPPET = 200;

export function render(report: Report, options: RenderOptions): string {
  const all = noticesOf(report, options);
  const notices = all.slice(0, MAX_RESULTS);
  const ruleIds = [...new Set(notices.map((notice) => notice.rule))].sort();
  const ruleIndexes = new Map(ruleIds.map((id, index) => [id, index]));
  const fingerprint = createFingerprinter();

  const notifications: Notification[] = report.nextSteps.map((step) => ({ level: 'note', message: messageOf(step) }));
  if (all.length > notices.length) {
    const text = `Only the ${number(MAX_RESULTS)} most important of ${number(all.length)} results are listed.`;
    notifications.unshift({ level: 'warning', message: { text } });
  }

  const log: Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: {
          driver: {
            name: 'migrate-expect',
            version: options.toolVersion,
            rules: ruleIds.map((id) => describeRule(id, options)),
          },
        },
        invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
        columnKind: 'utf16CodeUnits',
        results: notices.map((notice) => resultOf(notice, ruleIndexes.get(notice.rule), fingerprint(notice))),
        properties: { summary: report.summary },
      },
    ],
  };
  return `${toJson(log)}\n`;
}

function describeRule(id: string, { docs, target }: RenderOptions): ReportingDescriptor {
  const finding = findingDocs(docs, target).find(({ code }) => code === id);
  const rule = docs.flatMap((dialect) => dialect.rules).find((candidate) => candidate.id === id);
  const summary = finding?.meaning ?? rule?.summary ?? `Reported by migrate-expect as ${id}.`;
  const example = finding?.example ?? rule?.examples[0];
  const help = [summary];
  if (example) help.push(`Example: ${example}`);
  if (rule) help.push(`Near: ${GRADES.near.meaning}`, `Kept: ${GRADES.kept.meaning}`);
  if (example) help.push(`More: npx ${explainCommand(id, target)}`);
  return {
    id,
    shortDescription: { text: clip(rule ? `${id}: ${summary}` : summary, MAX_DESCRIPTION) },
    fullDescription: { text: clip(summary, MAX_DESCRIPTION) },
    help: { text: help.join('\n\n') },
    properties: { tags: ['testing', 'maintainability'] },
  };
}

function resultOf(notice: Notice, ruleIndex: number | undefined, fingerprint: string): Result {
  const { line, column = 1, endLine = line, endColumn = column + 1 } = notice.region;
  const { site } = notice;
  const snippet = site && site.before.length <= MAX_SNIPPET ? { text: site.before } : undefined;
  return {
    ruleId: notice.rule,
    ruleIndex,
    level: notice.level,
    message: messageOf(notice.message),
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: toUri(notice.path), uriBaseId: '%SRCROOT%' },
          region: { startLine: line, startColumn: column, endLine, endColumn, snippet },
        },
      },
    ],
    // The only key that GitHub reads.
    partialFingerprints: { primaryLocationLineHash: fingerprint },
    properties: site && { grade: site.grade, edges: site.edges, mayWeaken: mayWeaken(site), evidence: site.evidence },
  };
}

/** In a SARIF message `{0}` is a placeholder and `[text](target)` a link. */
function messageOf(text: string): { text: string } {
  const unlinked = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
  return { text: unlinked.replace(/[{}]/g, '$&$&') };
}

function toUri(path: string): string {
  // Going through UTF-8 replaces a lone surrogate, on which encodeURIComponent throws.
  return Buffer.from(path).toString().split('/').map(encodeURIComponent).join('/');
}
