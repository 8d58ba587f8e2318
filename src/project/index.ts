// A run over a project on disk: open it, plan it, write it.
import type { ProjectContext } from '../engine/options';
import { bareReport, summarize, type FileReport, type Report } from '../engine/result';
import { targetNamed } from '../registry';
import { requireCleanTree } from './files/git';
import type { ProjectOptions } from './options';
import { planSources } from './plan';
import type { ProjectPlan } from './with-setup';
import { scopeOf, type Scope } from './files/scope';
import { writeChanges } from './files/write';

/** Finds the files of a run, and makes sure that it may write them. */
export function openProject(options: ProjectOptions): Scope {
  const scope = scopeOf(options);
  if (!options.dryRun && !options.force) requireCleanTree(scope.folders);
  return scope;
}

/** The set-up has many modules. Loaded after the sources are done, they would leave the other cores idle. */
function loadSetup({ runner }: ProjectOptions): typeof import('./with-setup') {
  targetNamed(runner).runner?.setupWriter();
  return require('./with-setup') as typeof import('./with-setup');
}

/** Works out the whole migration, and writes nothing. */
export async function planProject(
  scope: Scope,
  options: ProjectOptions,
  review?: ProjectContext['review'],
): Promise<ProjectPlan> {
  if (options.setup === false || scope.projects.length === 0) return planSources(scope, options, review);
  const plan = await planSources(scope, options, review, () => loadSetup(options));
  return loadSetup(options).withSetup(plan, scope, options);
}

/** Writes a plan, unless the run is dry, and reports on it. */
export async function carryOut(
  { root, changes, deletions, reports, nextSteps, repairs = [], offers = [], facts }: ProjectPlan,
  { dryRun, formatter }: ProjectOptions,
): Promise<Report> {
  const failures = dryRun ? undefined : await writeChanges(changes, root, deletions);
  const files = reports
    .map((report): FileReport => {
      const reason = failures?.get(report.path);
      return reason ? bareReport(report.path, 'failed', { reason }) : report;
    })
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  const written = changes.filter(({ path }) => !failures?.has(path));
  const formatting =
    formatter !== false &&
    written.length > 0 &&
    new (require('./format') as typeof import('./format')).Formatting(root, written, files);
  const notes = [...(facts?.notes ?? []), ...(formatting ? await formatting.run(!!dryRun) : []), ...offers];
  const lists = Object.entries({ repairs, ...facts, notes }).filter(([, list]) => list.length > 0);
  return {
    version: 1,
    written: !dryRun,
    files,
    summary: summarize(files),
    nextSteps: failures?.size ? [] : nextSteps,
    ...Object.fromEntries(lists),
  };
}

/** Migrates files on disk. It rejects with a MigrationError if it cannot run, and has then written nothing. */
export async function migrateProject(options: ProjectOptions = {}): Promise<Report> {
  return carryOut(await planProject(openProject(options), options), options);
}
