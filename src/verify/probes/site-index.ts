// Collects a project's sites as the engine decides them, and puts probes in their files.
import { rootBinding } from '../../model/library/bindings';
import type { Site } from '../../model/site';
import { rewriteWith, type Decision } from '../../engine/choose';
import type { Position, SiteReport } from '../../engine/result';
import { SyntaxEvidence } from '../../evidence/syntax';
import type { SourceFile } from '../../syntax/source-file';
import type { ProbeSpec } from '../protocol';
import { describeSite } from './describe';
import { instrument, type Mark } from './instrument';

/** A site that may be rewritten. It outlasts the syntax tree. */
export interface IndexedSite {
  id: number;
  path: string;
  isAssertion: boolean;
  /** Absent if it has no probe. */
  spec?: ProbeSpec;
  /** Whether the run shows that it is reached. */
  isWatched: boolean;
  /** For a site in doubt, the variable that may hold the library. */
  source?: string;
}

const placeOf = (rule: string, start: Position, end: Position): string =>
  `${start.line}:${start.column}-${end.line}:${end.column} ${rule}`;

const keyOf = ({ node, rule }: Site, { lines }: SourceFile): string =>
  placeOf(rule, lines.positionOf(node.start!), lines.positionOf(node.end!));

/** Whether any evidence could get the site rewritten. */
function isOpen(site: Site, decision: Decision, file: SourceFile): boolean {
  if (site.kind !== 'assertion' || decision.grade !== 'kept') return decision.grade !== 'kept';
  const most = Math.max(...site.steps.map(({ candidates }) => candidates.length));
  return Array.from({ length: most }, (_, rank) => rank).some((rank) => {
    const picks = site.steps.flatMap(({ candidates }) => candidates[rank] ?? candidates.at(-1) ?? []);
    return picks.length === site.steps.length && rewriteWith(site, picks, [], file).grade !== 'kept';
  });
}

export class SiteIndex {
  /** By id. A file that is migrated twice leaves gaps. */
  readonly sites: (IndexedSite | undefined)[] = [];
  /** The text of each file that has probes, by path. */
  readonly probed = new Map<string, string>();
  /** The text that each of them had. */
  readonly originals = new Map<string, string>();
  private readonly byPath = new Map<string, Map<string, IndexedSite>>();
  private open: { file: SourceFile; syntax: SyntaxEvidence; marks: Mark[] } | undefined;

  readonly review = (site: Site, decision: Decision, file: SourceFile): Decision => {
    if (this.open?.file !== file) this.begin(file);
    if (!isOpen(site, decision, file)) return decision;
    const { syntax, marks } = this.open!;
    const isAssertion = site.kind === 'assertion';
    const probe = isAssertion ? describeSite(site, file, syntax) : undefined;
    const { path } = file;
    const id = this.sites.length;
    const listed: IndexedSite = { id, path, isAssertion, isWatched: false };
    if (probe) listed.spec = probe.spec;
    const binding = isAssertion && site.uncertainOrigin ? site.uses?.[0]?.via : undefined;
    const declaration = binding && rootBinding(binding).binding?.declarations[0];
    if (declaration) listed.source = `${declaration.start} ${path}`;
    this.sites.push(listed);
    this.byPath.get(path)!.set(keyOf(site, file), listed);
    marks.push({ id, node: site.node, slots: probe?.slots.all });
    return decision;
  };

  /** To be called once the last site is reviewed. */
  close(): void {
    if (this.open?.marks.length) {
      const { file, marks } = this.open;
      const { text, placed } = instrument(file, marks);
      this.probed.set(file.path, text);
      this.originals.set(file.path, file.text);
      for (const { id } of placed) this.sites[id]!.isWatched = true;
    }
    this.open = undefined;
  }

  find(site: Site, file: SourceFile): IndexedSite | undefined {
    return this.byPath.get(file.path)?.get(keyOf(site, file));
  }

  /** Pairs the reports on a file's sites with their entries, where they have one. */
  reported(path: string, reports: readonly SiteReport[]): [IndexedSite, SiteReport][] {
    return reports.flatMap((report) => {
      const end = { line: report.endLine, column: report.endColumn };
      const listed = this.byPath.get(path)?.get(placeOf(report.rule, report, end));
      return listed ? [[listed, report]] : [];
    });
  }

  sitesIn(path: string): IndexedSite[] {
    return [...(this.byPath.get(path)?.values() ?? [])];
  }

  private begin(file: SourceFile): void {
    this.close();
    for (const { id } of this.sitesIn(file.path)) this.sites[id] = undefined;
    this.probed.delete(file.path);
    this.byPath.set(file.path, new Map());
    this.open = { file, syntax: new SyntaxEvidence(file), marks: [] };
  }
}
