// Finds the files that the runner reaches through symbolic links, which a project's list of files leaves out.
import fs from 'node:fs';
import path from 'node:path';
import { relativeTo, type FolderView } from '../../../packages/package-view';

export interface LinkedFile {
  /** The path by which the runner finds it. */
  path: string;
  /** The file that Node loads. Absent if that lies outside the package. */
  real?: string;
  /** How many folders lie between the link and the file. */
  depth: number;
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The linked files at or below a path, down to so many folders. */
export function linkedFilesIn(view: FolderView, top: string, levels: number): LinkedFile[] {
  const home = { ...view, dir: attempt(() => fs.realpathSync(view.dir)) ?? view.dir };
  const found: LinkedFile[] = [];
  const followed = new Set<string>();

  function follow(file: string, levelsLeft: number, depth: number): void {
    const target = attempt(() => fs.realpathSync(path.join(view.dir, file)));
    if (!target) return;
    if (fs.statSync(target).isFile()) {
      const real = relativeTo(home, target);
      if (real !== file)
        found.push({ path: file, real: /^\.\.\/|node_modules\//.test(real) ? undefined : real, depth });
    } else if (!followed.has(target)) {
      followed.add(target);
      list(file, levelsLeft, relativeTo(home, target) === file ? undefined : depth + 1);
    }
  }

  /** `depth` is absent until a link has been followed. */
  function list(folder: string, levelsLeft: number, depth: number | undefined): void {
    const entries =
      levelsLeft < 0 ? [] : attempt(() => fs.readdirSync(path.join(view.dir, folder), { withFileTypes: true }));
    for (const entry of entries ?? []) {
      if (entry.name === 'node_modules' || entry.name === '.git') continue;
      const file = path.posix.join(folder, entry.name);
      if (entry.isSymbolicLink() || depth !== undefined) follow(file, levelsLeft - 1, depth ?? -1);
      else if (entry.isDirectory()) list(file, levelsLeft - 1, undefined);
    }
  }

  follow(top, levels, -1);
  return found;
}
