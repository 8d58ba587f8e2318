// Finds the formatters that a project has, and the files that each is responsible for.
import { basename, dirname } from 'node:path';
import { installedFrom, manifestAt } from '../../packages/installed';
import { declaredIn, scriptsOf, type Manifest } from '../../packages/package-view';
import { splitCommands } from '../../packages/commands/shell';
import { append } from '../../syntax/lists';
import type { Formatter, Installation } from './formatter';
import { biome, standards } from './in-place';
import { linters } from './lint';
import { prettier } from './prettier';

/** In the order in which they run. */
const FORMATTERS = [prettier, biome, ...standards, ...linters];

export interface FormatterRun {
  formatter: Formatter;
  /** Undefined if it is declared and not installed. */
  installation: Installation | undefined;
  /** Absolute. */
  paths: string[];
}

const commandsOf = ({ command }: Formatter, manifest: Manifest): string[][] =>
  [...scriptsOf(manifest).values()].flatMap(splitCommands).flatMap((words) => {
    const at = words.findIndex(({ value }) => basename(value) === command);
    return at < 0 ? [] : [words.slice(at + 1).map(({ value }) => value)];
  });

function installationOf(formatter: Formatter, home: string, manifest: Manifest): Installation | undefined {
  const folder = installedFrom(home, formatter.packageName);
  return folder ? { home, folder, commands: commandsOf(formatter, manifest) } : undefined;
}

/** A linter may come with a shared config, and so need not be declared. */
const isUsedBy = (formatter: Formatter, manifest: Manifest): boolean =>
  formatter.needsScript ? commandsOf(formatter, manifest).length > 0 : declaredIn(manifest).has(formatter.packageName);

/** A file belongs to the nearest package around it that uses the formatter, within its repository. */
export function formatterRunsFor(paths: readonly string[], isTop: (folder: string) => boolean): FormatterRun[] {
  const manifests = new Map<string, [string, Manifest][]>();
  const manifestsAround = (folder: string): [string, Manifest][] => {
    if (!manifests.has(folder)) {
      const own = manifestAt(folder);
      const outer = isTop(folder) || dirname(folder) === folder ? [] : manifestsAround(dirname(folder));
      manifests.set(folder, own ? [[folder, own], ...outer] : outer);
    }
    return manifests.get(folder)!;
  };
  const byFolder = new Map<string, string[]>();
  for (const path of paths) append(byFolder, dirname(path), path);
  return FORMATTERS.flatMap((formatter) => {
    const runs = new Map<string, FormatterRun>();
    for (const [folder, files] of byFolder) {
      const [home, manifest] = manifestsAround(folder).find(([, each]) => isUsedBy(formatter, each)) ?? [];
      if (!home || !manifest) continue;
      if (!runs.has(home))
        runs.set(home, { formatter, installation: installationOf(formatter, home, manifest), paths: [] });
      runs.get(home)!.paths.push(...files);
    }
    return [...runs.values()].filter(({ installation }) => installation || !formatter.needsScript);
  });
}
