// The texts of `migrate-expect explain`.
import type { DialectDocs, FindingDoc, RuleDoc } from '../model/docs';
import type { Edge } from '../model/edges';
import type { Target } from '../model/target';
import type { SiteReport } from '../engine/result';
import { edgeDocs, findingDocs } from './docs';
import { keptReason } from './overview';
import { GRADES, SITE_FIELDS } from './wording';

type Rewrite = (dialect: DialectDocs, example: string) => SiteReport[];

interface Topic {
  id: string;
  print(rewrite: Rewrite): string;
}

/** Every name that `explain` knows, in full: grades, fields, edges, finding codes, then rule ids. */
export function topics(docs: readonly DialectDocs[]): string[] {
  return [...new Set(topicsIn(docs).map((each) => each.id))];
}

/**
 * The meaning of a grade, an edge, a finding or a rule, with an example; undefined for an unknown topic.
 * A rule's `dialect/` may be left off, and then each dialect's rule of that name is explained.
 */
export function explain(
  topic: string,
  docs: readonly DialectDocs[],
  rewrite: Rewrite,
  target?: Target,
): string | undefined {
  const wanted = topic.toLowerCase();
  const matches = topicsIn(docs, target).filter(({ id }) => {
    const name = id.toLowerCase();
    return name === wanted || name.slice(name.indexOf('/') + 1) === wanted;
  });
  // Dialects may document the same finding in the same words.
  const texts = new Set(matches.map((each) => each.print(rewrite)));
  return texts.size === 0 ? undefined : `${[...texts].join('\n\n')}\n`;
}

function topicsIn(docs: readonly DialectDocs[], target?: Target): Topic[] {
  return [
    ...Object.entries(GRADES).map(([name, doc]) => plainTopic(name, 'grade', doc)),
    ...Object.entries(SITE_FIELDS).map(([name, doc]) => plainTopic(name, 'field of a site', doc)),
    ...Object.entries(edgeDocs(target)).map(([name, doc]) => plainTopic(name, 'edge', doc)),
    ...findingDocs(docs, target).map((doc) => plainTopic(doc.code, 'finding', doc)),
    ...docs.flatMap((dialect) =>
      dialect.rules.map((rule): Topic => ({
        id: rule.id,
        print: (rewrite) => printRule(rule, dialect, rewrite, target),
      })),
    ),
  ];
}

function plainTopic(id: string, kind: string, { meaning, example }: Omit<FindingDoc, 'code'>): Topic {
  return { id, print: () => `${id} (${kind})\n\n${meaning}\n\nExample:\n${prefixLines('  ', example)}` };
}

function printRule(rule: RuleDoc, dialect: DialectDocs, rewrite: Rewrite, target?: Target): string {
  const edges = new Set<Edge>();
  const examples = rule.examples.map((example) => {
    const sites = rewrite(dialect, example);
    for (const site of sites) for (const edge of site.edges ?? []) edges.add(edge);
    return [prefixLines('  - ', example), ...sites.flatMap(printOutcome)].join('\n');
  });
  const docs = edgeDocs(target);
  const meanings = [...edges].map((edge) => `${edge}: ${docs[edge].meaning}\n  ${docs[edge].example}`);
  return [`${rule.id} (rule for ${dialect.title})`, rule.summary, ...examples, ...meanings].join('\n\n');
}

function printOutcome(site: SiteReport): string[] {
  if (site.grade === 'kept') return [`    kept: ${keptReason(site)}`];
  const grade = site.edges?.length ? `${site.grade}: ${site.edges.join(', ')}` : site.grade;
  return [
    ...(site.after ? [prefixLines('  + ', site.after)] : []),
    `    ${grade}${site.mayWeaken ? ' (may weaken)' : ''}`,
  ];
}

function prefixLines(prefix: string, text: string): string {
  return text.trimEnd().replace(/^/gm, prefix);
}
