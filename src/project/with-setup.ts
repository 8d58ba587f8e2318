import { resolve } from 'node:path';
import { unifiedDiff } from '../engine/diff';
import type { FileReport } from '../engine/result';
import type { ProjectOptions } from './options';
import { relativePath } from './paths';
import type { FileChange, Plan } from './plan';
import type { Scope } from './scope';
import { planSetup } from './setup';
import { readSource, textIfReadable } from './read';

/** The plan with the changes to package.json and the runner's config, for each project that the run covers whole. */
export function withSetup(plan: Plan, { root, projects }: Scope, options: ProjectOptions): Plan {
  const changes = new Map(plan.changes.map((change) => [change.path, change]));
  const reports = new Map(plan.reports.map((report) => [report.path, report]));
  const nextSteps = [...plan.nextSteps];
  const amend = (path: string, edit: (report: FileReport) => Partial<FileReport>): void => {
    const report = reports.get(path) ?? { path, status: 'unchanged', sites: [], findings: [] };
    reports.set(path, { ...report, ...edit(report) });
  };
  for (const { folder, files } of projects) {
    const fromRoot = (path: string): string => (folder === root ? path : relativePath(root, resolve(folder, path)));
    const setup = planSetup({
      root: folder,
      files: files.map((file) => relativePath(folder, file)),
      textAfter: (path) => changes.get(fromRoot(path))?.after ?? textIfReadable(resolve(folder, path)),
      runner: options.runner ?? 'jest',
    });
    for (const { path: own, before, after } of setup.changes) {
      const path = fromRoot(own);
      const read = before === undefined ? undefined : readSource(resolve(root, path));
      const encoding = typeof read === 'object' ? read.encoding : 'utf8';
      const change: FileChange = { path, before, encoding, ...changes.get(path), after, isSetup: true };
      changes.set(path, change);
      const whole = { start: 0, end: change.before?.length ?? 0, text: after };
      amend(path, () => ({
        status: 'changed',
        ...(options.diff && { diff: unifiedDiff(path, change.before, [whole]) }),
      }));
    }
    for (const { path, ...finding } of setup.findings)
      amend(fromRoot(path), ({ findings }) => ({ findings: [...findings, finding] }));
    nextSteps.push(...setup.nextSteps);
  }
  return { root, changes: [...changes.values()], reports: [...reports.values()], nextSteps };
}
