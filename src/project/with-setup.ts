// Adds the changes of the set-up to a plan.
import { isLeftOut } from '../engine/analyse';
import { DIALECTS } from '../registry';
import { resolve } from 'node:path';
import { bareReport, type FileReport } from '../engine/result';
import { decode, encode } from './files/encoding';
import { relativePath } from './files/paths';
import { readContents, textIfReadable } from './files/read';
import type { Scope } from './files/scope';
import { diffOfTexts } from './files/text-diff';
import type { FileChange, FileDeletion } from './files/write';
import type { ProjectOptions } from './options';
import type { MigrationPlan } from './plan';
import { planSetup, type SetupChange, type SetupFacts, type SetupPlan } from './setup';

/** A plan, with what only a set-up adds to it. */
export interface ProjectPlan extends MigrationPlan {
  deletions?: FileDeletion[];
  facts?: SetupFacts;
}

/** Gathers the set-ups of a run's projects. Its paths start from the root of the run. */
class PlanWithSetup {
  private readonly changes: Map<string, FileChange>;
  private readonly reports: Map<string, FileReport>;
  private readonly deletions: FileDeletion[] = [];
  private readonly nextSteps: string[];
  private readonly facts: SetupFacts = { testFiles: [], repairs: [], stayingPackages: [], notes: [] };

  constructor(
    private readonly plan: MigrationPlan,
    private readonly options: ProjectOptions,
  ) {
    this.changes = new Map(plan.changes.map((change) => [change.path, change]));
    this.reports = new Map(plan.reports.map((report) => [report.path, report]));
    this.nextSteps = [...plan.nextSteps];
    this.facts.repairs.push(...(plan.repairs ?? []));
  }

  addProject({ folder, files }: Scope['projects'][number]): void {
    const { root } = this.plan;
    const fromRoot = (path: string): string =>
      folder === root ? path : relativePath(root, resolve(folder, path)) || '.';
    const setup = planSetup({
      root: folder,
      files: files.map((file) => relativePath(folder, file)),
      textAfter: (path) => {
        const change = this.changes.get(fromRoot(path));
        return change ? decode(change.after).text : textIfReadable(resolve(folder, path));
      },
      textBefore: (path) => {
        const bytes = this.changes.get(fromRoot(path))?.before;
        return bytes && decode(bytes).text;
      },
      newFiles: this.plan.changes
        .filter(({ before }) => !before)
        .map(({ path }) => relativePath(folder, resolve(root, path))),
      runner: this.options.runner,
      leftOut: DIALECTS.filter((dialect) => isLeftOut(dialect, this.options)).map(({ name }) => name),
      stays: (path) => !!this.plan.staying?.paths.has(fromRoot(path)),
      copyOf: (path) => this.plan.staying?.copies.get(fromRoot(path)),
    });
    for (const change of setup.changes) this.change({ ...change, path: fromRoot(change.path) });
    for (const { path } of setup.deletions) this.delete(fromRoot(path));
    for (const { path, ...finding } of setup.findings)
      this.amend(fromRoot(path), ({ findings }) => ({ findings: [...findings, finding] }));
    this.nextSteps.push(...setup.nextSteps);
    this.addFacts(setup, fromRoot);
  }

  finish(): ProjectPlan {
    const { deletions, nextSteps, facts } = this;
    // Runs that share a config share its repairs.
    facts.repairs = [...new Map(facts.repairs.map((repair) => [`${repair.code} ${repair.what}`, repair])).values()];
    const [changes, reports] = [[...this.changes.values()], [...this.reports.values()]];
    return { ...this.plan, changes, deletions, reports, nextSteps, facts };
  }

  private addFacts(
    { testFiles, repairs, stayingPackages, notes }: SetupPlan,
    fromRoot: (path: string) => string,
  ): void {
    this.facts.testFiles.push(
      ...testFiles.map((each) => ({
        ...each,
        package: fromRoot(each.package),
        setup: each.setup.map(fromRoot),
        excluded: each.excluded.map((file) => ({ ...file, path: fromRoot(file.path) })),
      })),
    );
    this.facts.stayingPackages.push(...stayingPackages.map((each) => ({ ...each, package: fromRoot(each.package) })));
    this.facts.repairs.push(...repairs);
    this.facts.notes.push(...notes);
  }

  private amend(path: string, edit: (report: FileReport) => Partial<FileReport>): void {
    const report = this.reports.get(path) ?? bareReport(path, 'unchanged');
    this.reports.set(path, { ...report, ...edit(report) });
  }

  private markChanged(path: string, before: Uint8Array | undefined, after: string | undefined): void {
    const diff = this.options.diff && { diff: diffOfTexts(path, before && decode(before).text, after) };
    this.amend(path, () => ({ status: 'changed', ...(after === undefined && { deleted: true }), ...diff }));
  }

  private bytesOnDisk(path: string): Buffer {
    return readContents(resolve(this.plan.root, path)).bytes!;
  }

  private change({ path, before, after }: SetupChange): void {
    const planned = this.changes.get(path);
    const encoding = before === undefined ? 'utf8' : decode(planned?.after ?? this.bytesOnDisk(path)).encoding;
    // If the file has sites, `before` has them rewritten already.
    const original = planned ? planned.before : before === undefined ? before : encode({ text: before, encoding });
    this.changes.set(path, { path, before: original, after: encode({ text: after, encoding }), isSetup: true });
    this.markChanged(path, original, after);
  }

  private delete(path: string): void {
    const before = this.changes.get(path)?.before ?? this.bytesOnDisk(path);
    this.changes.delete(path);
    this.deletions.push({ path, before });
    this.markChanged(path, before, undefined);
  }
}

/** The plan with the changes to package.json and the tools' configs, for each project that the run covers whole. */
export function withSetup(plan: MigrationPlan, { projects }: Scope, options: ProjectOptions): ProjectPlan {
  const whole = new PlanWithSetup(plan, options);
  for (const project of projects) whole.addProject(project);
  return whole.finish();
}
