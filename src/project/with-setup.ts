// Adds the changes of the set-up to a plan.
import { resolve } from 'node:path';
import { unifiedDiff } from '../engine/diff';
import { bareReport, type FileReport } from '../engine/result';
import { decode, encode } from './files/encoding';
import type { ProjectOptions } from './options';
import { relativePath } from './files/paths';
import type { MigrationPlan } from './plan';
import { readContents, textIfReadable } from './files/read';
import type { Scope } from './files/scope';
import { planSetup } from './setup';

/** The plan with the changes to package.json and the runner's config, for each project that the run covers whole. */
export function withSetup(plan: MigrationPlan, { root, projects }: Scope, options: ProjectOptions): MigrationPlan {
  const changes = new Map(plan.changes.map((change) => [change.path, change]));
  const reports = new Map(plan.reports.map((report) => [report.path, report]));
  const nextSteps = [...plan.nextSteps];
  const amend = (path: string, edit: (report: FileReport) => Partial<FileReport>): void => {
    const report = reports.get(path) ?? bareReport(path, 'unchanged');
    reports.set(path, { ...report, ...edit(report) });
  };
  for (const { folder, files } of projects) {
    const fromRoot = (path: string): string => (folder === root ? path : relativePath(root, resolve(folder, path)));
    const setup = planSetup({
      root: folder,
      files: files.map((file) => relativePath(folder, file)),
      textAfter(path) {
        const change = changes.get(fromRoot(path));
        return change ? decode(change.after).text : textIfReadable(resolve(folder, path));
      },
      runner: options.runner,
    });
    for (const { path: own, before, after } of setup.changes) {
      const path = fromRoot(own);
      const encoding = before === undefined ? 'utf8' : decode(readContents(resolve(root, path)).bytes!).encoding;
      // If the file has sites, `before` has them rewritten already.
      const original =
        changes.get(path)?.before ?? (before === undefined ? before : encode({ text: before, encoding }));
      changes.set(path, { path, before: original, after: encode({ text: after, encoding }), isSetup: true });
      const oldText = original && decode(original).text;
      const whole = { start: 0, end: oldText?.length ?? 0, text: after };
      amend(path, () => ({ status: 'changed', ...(options.diff && { diff: unifiedDiff(path, oldText, [whole]) }) }));
    }
    for (const { path, ...finding } of setup.findings)
      amend(fromRoot(path), ({ findings }) => ({ findings: [...findings, finding] }));
    nextSteps.push(...setup.nextSteps);
  }
  return { root, changes: [...changes.values()], reports: [...reports.values()], nextSteps };
}
