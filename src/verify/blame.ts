// Finds the rewritten sites of one plan that may have changed a test's outcome.
import type { SiteReport } from '../engine/result';
import { decode } from '../project/files/encoding';
import type { MigrationPlan } from '../project/plan';
import type { TestPair } from './compare';
import type { SiteIndex, IndexedSite } from './probes/site-index';
import { NO_TEST, testKey, type RunRecords } from './records';

interface Placed {
  site: IndexedSite;
  /** Its lines in the migrated text. */
  first: number;
  last: number;
}

const FRAME = /^\s*at (?:.*\()?(.+?):(\d+):\d+\)?$/gm;

const breaksIn = (text: string): number => text.split('\n').length - 1;

export class Blame {
  private readonly rewritten = new Map<string, Map<IndexedSite, SiteReport>>();
  private readonly placed = new Map<string, Placed[]>();
  private readonly ids = new Set<number>();

  /** `records` are those of the probed run. */
  constructor(
    private readonly plan: MigrationPlan,
    private readonly siteIndex: SiteIndex,
    private readonly records: RunRecords,
  ) {
    for (const { path, sites } of plan.reports) {
      const own = new Map(siteIndex.reported(path, sites).filter(([, { grade }]) => grade !== 'kept'));
      this.rewritten.set(path, own);
      for (const { id } of own.keys()) this.ids.add(id);
    }
  }

  /** The assertion at which the test fails now, or those at which it failed before. */
  pinpoint(pair: TestPair): number[] {
    if (pair.before === 'failed') return this.among(this.records.reaches.get(testKey(pair))?.failed);
    for (const [, file, line] of (pair.error ?? '').matchAll(FRAME)) {
      const location = decodeSafely(file!).replaceAll('\\', '/');
      const paths = [...this.rewritten.keys()].filter((each) => `/${location}`.endsWith(`/${each}`));
      const path = paths.sort((a, b) => b.length - a.length)[0];
      const around = (path ? this.placesIn(path) : []).filter(({ first, last }) => first <= +line! && +line! <= last);
      const shortest = Math.min(...around.map(({ first, last }) => last - first));
      const innermost = around.filter(({ first, last }) => last - first === shortest);
      if (innermost.length > 0) return innermost.map(({ site }) => site.id);
    }
    return [];
  }

  /** The sites that ran during the test and its hooks. */
  inTest(pair: TestPair): number[] {
    return this.among(this.records.reaches.get(testKey(pair))?.sites);
  }

  /** Those of its file, since one test can leave state for the next, and those that ran outside any test. */
  inFile({ file }: TestPair, testFiles: ReadonlySet<string>): number[] {
    const outside = this.among(this.records.reaches.get(NO_TEST)?.sites);
    const shared = outside.filter((id) => !testFiles.has(this.siteIndex.sites[id]!.path));
    return [...this.among(this.siteIndex.sitesIn(file).map(({ id }) => id)), ...shared];
  }

  private among(ids: Iterable<number> = []): number[] {
    return [...ids].filter((id) => this.ids.has(id));
  }

  private placesIn(path: string): Placed[] {
    if (this.placed.has(path)) return this.placed.get(path)!;
    const change = this.plan.changes.find((each) => each.path === path);
    const text = change ? decode(change.after).text : '';
    const places: Placed[] = [];
    let [offset, line] = [0, 1];
    for (const [site, { after }] of this.rewritten.get(path)!) {
      const start = site.isAssertion && after ? text.indexOf(after, offset) : -1;
      if (start < 0) continue;
      line += breaksIn(text.slice(offset, start + 1));
      offset = start + 1;
      places.push({ site, first: line, last: line + breaksIn(after!) });
    }
    this.placed.set(path, places);
    return places;
  }
}

/** The frames of an ES module name it by its URL. */
function decodeSafely(location: string): string {
  try {
    return location.startsWith('file:') ? decodeURI(location) : location;
  } catch {
    return location;
  }
}
