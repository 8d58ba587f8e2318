// Tests that a build writes to another folder before they run.
import { posix } from 'node:path';
import type { RunConfig } from '../../../model/run/run-config';
import type { PackageView } from '../../../packages/package-view';
import { isSource } from '../../../packages/usage';
import { tsconfigSection } from '../../../tooling/compilers/tsconfig';

/** What a build has made is ignored or not there yet, or else lies in TypeScript's `outDir`. */
export function runsBuiltTests(view: PackageView, { files, compilers }: RunConfig): boolean {
  if (!files.tests.some((file) => view.files.includes(file))) return true;
  const { outDir } = tsconfigSection(view, compilers, 'compilerOptions');
  return typeof outDir === 'string' && files.tests.some((file) => file.startsWith(posix.join(outDir, '/')));
}

/** The sources that load a support file by a relative path, where the run is of what a build makes of them. */
export function builtLoadersOf(supportName: string, view: PackageView, run: RunConfig): string[] {
  if (view.read(supportName) === undefined || !runsBuiltTests(view, run)) return [];
  return view.files.filter((file) => isSource(file) && view.read(file)?.includes(`./${supportName}`));
}
