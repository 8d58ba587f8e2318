// Counts and groups a report's sites and findings, for the formats that people read.
import type { Edge } from '../model/edges';
import {
  noCounts,
  type FileReport,
  type Finding,
  type GradeCounts,
  type Report,
  type SiteReport,
} from '../engine/result';
import type { Target } from '../model/target';
import { RUNNERS } from '../registry';
import { edgeDocs, type EdgeDocs } from './docs';
import { titlesOf } from './wording';

export interface Located<Item> {
  path: string;
  item: Item;
}

/** Things that share a label, such as the kept sites with one reason. */
export interface Tally<Item, Label = string> {
  label: Label;
  count: number;
  /** The first few, in the order of the report. */
  samples: Located<Item>[];
}

/** What the formats for people have in common. Tallies come largest first. */
export interface Overview {
  /** Of assertions and uses of mocks. */
  assertions: GradeCounts;
  /** How many of those are uses of mocks. */
  mocks: number;
  /** How many of the kept ones among those fail when they are reached. */
  failingAssertions: number;
  /** The uses of an old runner's own API. */
  runnerApi: GradeCounts;
  /** Whose API that is, as in a sentence. */
  runnerTitle: string;
  /** The sites that never ran under `--verify`, if there are any. */
  unchecked?: Tally<SiteReport>;
  nearByEdge: Tally<SiteReport, Edge>[];
  /** Of the near sites, those that may weaken. */
  weakerByEdge: Tally<SiteReport, Edge>[];
  /** How many near sites may weaken, and how many can only start to fail. */
  weaker: number;
  stricter: number;
  edges: EdgeDocs;
  /** The kept sites that work, and those that fail when they are reached. */
  keptByReason: Tally<SiteReport>[];
  failingByReason: Tally<SiteReport>[];
  findingsByMessage: Tally<Finding>[];
  failed: FileReport[];
  skipped: FileReport[];
}

const MAX_SAMPLES = 50;

class Tallies<Item, Label = string> {
  private readonly groups = new Map<Label, Tally<Item, Label>>();

  add(label: Label, path: string, item: Item): void {
    let group = this.groups.get(label);
    if (!group) this.groups.set(label, (group = { label, count: 0, samples: [] }));
    if (++group.count <= MAX_SAMPLES) group.samples.push({ path, item });
  }

  largestFirst(): Tally<Item, Label>[] {
    return [...this.groups.values()].sort((a, b) => b.count - a.count);
  }
}

/** Whether a site is a use of an old runner's own API. In a stored report without categories, its dialect tells. */
export function isRunnerSite({ category, dialect }: SiteReport): boolean {
  return category ? category === 'runner' : RUNNERS.some(({ name }) => name === dialect);
}

/** The release whose sites have no category did not say which way an edge cuts, so none of its near sites is safe. */
export function mayWeaken(site: SiteReport): boolean {
  return site.grade === 'near' && (site.mayWeaken ?? !site.category);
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
  const tally = {
    assertions: noCounts(),
    runnerApi: noCounts(),
    mocks: 0,
    failingAssertions: 0,
    weaker: 0,
    stricter: 0,
  };
  const runners = new Set<string>();
  const near = new Tallies<SiteReport, Edge>();
  const weaker = new Tallies<SiteReport, Edge>();
  const failing = new Tallies<SiteReport>();
  const kept = new Tallies<SiteReport>();
  const unchecked = new Tallies<SiteReport>();
  const findings = new Tallies<Finding>();
  for (const { path, sites, findings: found } of report.files) {
    for (const site of sites) {
      const isRunner = isRunnerSite(site);
      (isRunner ? tally.runnerApi : tally.assertions)[site.grade] += 1;
      if (isRunner) runners.add(site.dialect);
      if (site.unchecked) unchecked.add('Never ran, so not checked on real values.', path, site);
      if (site.category === 'mock') tally.mocks += 1;
      if (site.grade === 'kept') {
        (site.failsWhenReached ? failing : kept).add(keptReason(site), path, site);
        if (site.failsWhenReached && !isRunner) tally.failingAssertions += 1;
      } else if (site.grade === 'near') {
        const weakens = mayWeaken(site);
        tally[weakens ? 'weaker' : 'stricter'] += 1;
        for (const edge of site.edges ?? []) {
          near.add(edge, path, site);
          if (weakens) weaker.add(edge, path, site);
        }
      }
    }
    for (const finding of found) findings.add(`${finding.code}: ${finding.message}`, path, finding);
  }
  return {
    ...tally,
    runnerTitle: titlesOf(RUNNERS.filter(({ name }) => runners.has(name))),
    unchecked: unchecked.largestFirst()[0],
    nearByEdge: near.largestFirst(),
    weakerByEdge: weaker.largestFirst(),
    failingByReason: failing.largestFirst(),
    edges: edgeDocs(target),
    keptByReason: kept.largestFirst(),
    findingsByMessage: findings.largestFirst(),
    failed: report.files.filter((file) => file.status === 'failed'),
    skipped: report.files.filter((file) => file.status === 'skipped'),
  };
}
