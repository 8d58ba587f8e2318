// Counts a report's sites by folder.
import { noCounts, type FileReport, type GradeCounts } from '../engine/result';
import { isRunnerSite } from './overview';

export interface FolderSummary {
  path: string;
  /** Of assertions; uses of a runner's API are left out. */
  counts: GradeCounts;
  files: FileReport[];
}

/**
 * Groups files by folder, as deep as gives at most `maxFolders`. It goes on where less depth would give a single
 * folder, so a caller must still cap the list. Folders with the most work left come first.
 */
export function byFolder(files: readonly FileReport[], maxFolders: number): FolderSummary[] {
  const maxDepth = files.reduce((depth, file) => Math.max(depth, file.path.split('/').length - 1), 1);
  let groups = groupAtDepth(files, 1);
  for (let depth = 2; depth <= maxDepth; depth++) {
    const deeper = groupAtDepth(files, depth);
    if (deeper.size > maxFolders && groups.size > 1) break;
    groups = deeper;
  }
  return [...groups]
    .map(([path, members]) => ({ path, counts: countAssertions(members), files: members }))
    .sort((a, b) => b.counts.kept - a.counts.kept || b.counts.near - a.counts.near);
}

function groupAtDepth(files: readonly FileReport[], depth: number): Map<string, FileReport[]> {
  const groups = new Map<string, FileReport[]>();
  for (const file of files) {
    const folder = file.path.split('/').slice(0, -1).slice(0, depth).join('/') || '.';
    const members = groups.get(folder);
    if (members) members.push(file);
    else groups.set(folder, [file]);
  }
  return groups;
}

function countAssertions(files: readonly FileReport[]): GradeCounts {
  const counts = noCounts();
  for (const file of files) {
    for (const site of file.sites) if (!isRunnerSite(site)) counts[site.grade] += 1;
  }
  return counts;
}
