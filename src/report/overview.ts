import type { Edge } from '../model/edges';
import type { FileReport, Finding, Grade, Report, SiteReport } from '../engine/result';
import type { Target } from '../model/target';
import { edgeDocs, type EdgeDocs } from './docs';

export type Counts = Record<Grade, number>;

export interface Located<Item> {
  path: string;
  item: Item;
}

/** Things that share a label, such as the kept sites with one reason. */
export interface Group<Item, Label = string> {
  label: Label;
  count: number;
  /** The first few, in the order of the report. */
  samples: Located<Item>[];
}

/** What the formats for people have in common. Groups come largest first. */
export interface Overview {
  assertions: Counts;
  mocha: Counts;
  /** The sites that never ran under `--verify`, if there are any. */
  unchecked?: Group<SiteReport>;
  nearByEdge: Group<SiteReport, Edge>[];
  edges: EdgeDocs;
  keptByReason: Group<SiteReport>[];
  findingsByMessage: Group<Finding>[];
  failed: FileReport[];
  skipped: FileReport[];
}

const MAX_SAMPLES = 50;

class Groups<Item, Label = string> {
  private readonly groups = new Map<Label, Group<Item, Label>>();

  add(label: Label, path: string, item: Item): void {
    let group = this.groups.get(label);
    if (!group) this.groups.set(label, (group = { label, count: 0, samples: [] }));
    if (++group.count <= MAX_SAMPLES) group.samples.push({ path, item });
  }

  largestFirst(): Group<Item, Label>[] {
    return [...this.groups.values()].sort((a, b) => b.count - a.count);
  }
}

export function noCounts(): Counts {
  return { exact: 0, near: 0, kept: 0 };
}

export function keptReason(site: SiteReport): string {
  return site.reason ?? 'No faithful rewrite is known.';
}

export function fileReason(file: FileReport): string {
  return file.reason ?? `The file ${file.status === 'failed' ? 'could not be migrated' : 'was skipped'}.`;
}

/** `path`, `path:line` or `path:line:column`, as far as a failure has a place. */
export function placeOf({ path, line, column }: FileReport): string {
  if (line === undefined) return path;
  return column === undefined ? `${path}:${line}` : `${path}:${line}:${column}`;
}

export function overviewOf(report: Report, target?: Target): Overview {
  const tally = { assertions: noCounts(), mocha: noCounts() };
  const near = new Groups<SiteReport, Edge>();
  const kept = new Groups<SiteReport>();
  const unchecked = new Groups<SiteReport>();
  const findings = new Groups<Finding>();
  for (const { path, sites, findings: found } of report.files) {
    for (const site of sites) {
      (site.dialect === 'mocha' ? tally.mocha : tally.assertions)[site.grade] += 1;
      if (site.unchecked) unchecked.add('Never ran, so not checked on real values.', path, site);
      if (site.grade === 'kept') kept.add(keptReason(site), path, site);
      if (site.grade === 'near') for (const edge of site.edges ?? []) near.add(edge, path, site);
    }
    for (const finding of found) findings.add(`${finding.code}: ${finding.message}`, path, finding);
  }
  return {
    ...tally,
    unchecked: unchecked.largestFirst()[0],
    nearByEdge: near.largestFirst(),
    edges: edgeDocs(target),
    keptByReason: kept.largestFirst(),
    findingsByMessage: findings.largestFirst(),
    failed: report.files.filter((file) => file.status === 'failed'),
    skipped: report.files.filter((file) => file.status === 'skipped'),
  };
}
