// Works out what becomes of each source file, and writes nothing.
import { resolve } from 'node:path';
import { holdsTests } from '../model/holds-tests';
import { untouched } from '../engine/migrate-text';
import type { ProjectContext } from '../engine/options';
import { hasSites } from '../engine/packed';
import type { FileReport, RepairReport } from '../engine/result';
import { targetNamed } from '../registry';
import { Migrator, type WorkerConfig, type Migrated } from './migrator';
import { settleNeeds } from './needs';
import { DEFAULT_MAX_FILE_SIZE, type RunOptions } from './options';
import type { LeavingRun, StayingFiles } from './starts/staying';
import { withSupportFiles } from './support-files';
import { Pool } from './workers/pool';
import { relativePath } from './files/paths';
import type { Scope } from './files/scope';
import { readSources, type Source } from './files/sources';
import { obstacleToWriting, type FileChange } from './files/write';

/** A migration that is worked out and not yet written. */
export interface MigrationPlan {
  root: string;
  changes: FileChange[];
  reports: FileReport[];
  nextSteps: string[];
  /** What `--also` would convert. */
  offers?: string[];
  /** The support files that the rewrites brought along. */
  repairs?: RepairReport[];
  /** The files that stay on a self-contained runner which the others leave. */
  staying?: Pick<StayingFiles, 'paths' | 'copies'>;
}

const isWorthReporting = (report: FileReport): boolean =>
  report.status !== 'unchanged' || report.findings.length > 0 || hasSites(report);

/** Works out what becomes of each source file. With `review`, all the work stays on this thread. */
export async function planSources(
  scope: Scope,
  { onRead, onProgress, ...options }: RunOptions,
  review?: ProjectContext['review'],
  meanwhile?: () => void,
): Promise<MigrationPlan> {
  const { root } = scope;
  const pool = new Pool(review ? 1 : options.jobs, scope.targets.length);
  const { candidates, shared, refused, offers } = readSources(scope, options);
  let leavingRuns: LeavingRun[] = [];
  if (candidates.length > 0 && targetNamed(options.runner).runner) {
    const { decideFileRunners } = require('./starts/file-runners') as typeof import('./starts/file-runners');
    leavingRuns = decideFileRunners(scope, candidates, options);
  }
  // Not sooner: a worker that starts after V8's flags have changed takes twice as long to start.
  onRead?.(candidates);
  const setUpFolders = options.setup === false ? [] : scope.projects.map(({ folder }) => folder);
  const workerConfig: WorkerConfig = { root, options, shared, mayAddFiles: true, setUpFolders };
  const migrator = new Migrator(
    workerConfig,
    candidates.map(({ path }) => path),
  );
  // A file that cannot be written stays as it is, and so goes on needing its set-up.
  const ifWritable = (source: Source, outcome: Migrated): Migrated => {
    const { path } = source;
    const reason = outcome.output && !options.dryRun ? obstacleToWriting(resolve(root, path), source) : undefined;
    return reason ? untouched(path, 'failed', { reason }) : outcome;
  };

  const outcomes = new Map<Source, Migrated>();
  await pool.migrateAll(
    candidates,
    workerConfig,
    (source) => migrator.migrate(source, { review }),
    (source, outcome) => {
      outcomes.set(source, ifWritable(source, outcome));
      onProgress?.(outcomes.size, candidates.length);
    },
    meanwhile,
  );
  const unread = {
    files: [...scope.bystanders, ...refused.map(({ path }) => resolve(root, path))],
    limit: 10 * (options.maxFileSize ?? DEFAULT_MAX_FILE_SIZE),
  };
  let staying: StayingFiles | undefined;
  if (leavingRuns.length > 0) {
    const { StayingFiles } = require('./starts/staying') as typeof import('./starts/staying');
    // In a run over some paths, the user moves the others next.
    const leftOut = new Set(scope.projects.length > 0 ? unread.files.map((file) => relativePath(root, file)) : []);
    const again = (source: Source): Migrated => migrator.migrate(source, { review });
    staying = new StayingFiles(leavingRuns, outcomes, leftOut, targetNamed(options.runner).name, again);
  }
  // The files that stay have needs, and a need may keep a site.
  staying?.settle();
  settleNeeds(outcomes, unread, (source, needed) => ifWritable(source, migrator.migrate(source, { needed, review })));
  staying?.settle();

  const helpers = new Set(shared.filter(({ text }) => !holdsTests(text)).map(({ path }) => path));
  const changes = candidates.flatMap((source): FileChange[] => {
    const { path, bytes } = source;
    const { output, asked } = outcomes.get(source)!;
    return output ? [{ path, before: bytes, after: output, isSetup: helpers.has(path) && asked.length > 0 }] : [];
  });
  const reports = [...outcomes.values()].map(({ report }) => report).filter(isWorthReporting);
  const plan = { root, changes, reports: reports.concat(refused), nextSteps: [], staying, offers: offers.notes };
  const copies = staying?.newFiles(!!options.diff);
  plan.changes.unshift(...(copies?.changes ?? []));
  plan.reports.push(...(copies?.reports ?? []));
  return withSupportFiles(plan, outcomes.values(), options);
}
