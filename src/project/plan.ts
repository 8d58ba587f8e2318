import { resolve } from 'node:path';
import { relianceOf } from '../dialects/registry';
import { holdsTests } from '../dialects/surroundings';
import { untouched, type Outcome } from '../engine/migrate-text';
import type { Knowledge } from '../engine/options';
import type { PackedReport } from '../engine/packed';
import type { FileReport } from '../engine/result';
import { isVendored } from '../engine/vendored';
import type { Encoding } from './encoding';
import { Migrator, type Briefing } from './migrator';
import type { ProjectOptions } from './options';
import { Pool } from './pool';
import type { Scope } from './scope';
import { textIfReadable } from './read';
import { readSources, type Source } from './sources';
import { obstacleToWriting } from './write';

export interface FileChange {
  /** Relative to the plan's root, with `/`. */
  path: string;
  /** Undefined for a new file. */
  before: string | undefined;
  after: string;
  encoding: Encoding;
  /** Other files depend on it, so it is written last, and only if they all were. */
  isSetup: boolean;
}

/** A migration that is worked out and not yet written. */
export interface Plan {
  root: string;
  changes: FileChange[];
  reports: FileReport[];
  nextSteps: string[];
}

/**
 * Set-up that files share goes only if nothing relies on it. So a file that asked about some is migrated again whenever
 * another turns out to need it, until nothing changes.
 */
function settleNeeds(
  outcomes: Map<Source, Outcome>,
  staying: () => string[],
  migrate: (source: Source, needed: Set<string>) => Outcome,
): void {
  if (![...outcomes.values()].some(({ asked }) => asked.length > 0)) return;
  const needed = new Set<string>();
  const needsOf = ([{ text }, { report, needs }]: [Source, Outcome]): string[] =>
    report.status === 'failed' || (report.status === 'skipped' && !isVendored(text)) ? relianceOf(text) : needs;
  for (let found = [...staying(), ...[...outcomes].flatMap(needsOf)]; ;) {
    const fresh = new Set(found.filter((token) => !needed.has(token)));
    if (fresh.size === 0) return;
    for (const token of fresh) needed.add(token);
    const affected = [...outcomes].filter(([, { asked }]) => asked.some((token) => fresh.has(token)));
    found = affected.flatMap(([source]) => {
      outcomes.set(source, migrate(source, needed));
      return needsOf([source, outcomes.get(source)!]);
    });
  }
}

const isWorthReporting = ({ status, sites, findings, packed }: PackedReport): boolean =>
  status !== 'unchanged' || !!packed || sites.length + findings.length > 0;

/** Works out what becomes of each source file. With `review`, all the work stays on this thread. */
export async function planSources(
  scope: Scope,
  { onProgress, ...options }: ProjectOptions,
  review?: Knowledge['review'],
): Promise<Plan> {
  const { root } = scope;
  const pool = new Pool(review ? 1 : options.jobs, scope.targets.length);
  const { candidates, shared, refused } = readSources(scope, options);
  const briefing: Briefing = { root, options, shared };
  const migrator = new Migrator(
    briefing,
    candidates.map(({ path }) => path),
  );
  const checked = ({ path }: Source, outcome: Outcome): Outcome => {
    const reason = outcome.output !== undefined && !options.dryRun ? obstacleToWriting(resolve(root, path)) : undefined;
    return reason ? untouched(path, 'failed', { reason }) : outcome;
  };

  const outcomes = new Map<Source, Outcome>();
  await pool.migrateAll(
    candidates,
    briefing,
    ({ path, text }) => migrator.migrate(path, text, { review }),
    (source, outcome) => {
      outcomes.set(source, checked(source, outcome));
      onProgress?.(outcomes.size, candidates.length);
    },
  );
  const staying = (): string[] =>
    [...scope.bystanders, ...refused.map(({ report }) => resolve(root, report.path))].flatMap((path) => {
      const text = textIfReadable(path, 10 * (options.maxFileSize ?? 1e7)) ?? '';
      return isVendored(text) ? [] : relianceOf(text);
    });
  settleNeeds(outcomes, staying, (source, needed) =>
    checked(source, migrator.migrate(source.path, source.text, { needed, review })),
  );

  const sharedPaths = new Set(shared.map(({ path }) => path));
  const changes = candidates.flatMap((source): FileChange[] => {
    const { path, text, encoding } = source;
    const { output, asked } = outcomes.get(source)!;
    const isSetup = sharedPaths.has(path) && asked.length > 0 && !holdsTests(text);
    return output === undefined ? [] : [{ path, before: text, after: output, encoding, isSetup }];
  });
  const reports = [...outcomes.values(), ...refused].map(({ report }) => report).filter(isWorthReporting);
  return { root, changes, reports, nextSteps: [] };
}
