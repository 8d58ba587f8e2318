// Deletes the configs of the old tools, where all that they said has been carried over.
import path from 'node:path';
import type { RunConfig } from '../../model/run/run-config';
import type { Note } from '../../model/run/setup-notes';
import { removeJson } from '../../packages/json-edit';
import { unique } from '../../packages/package-view';
import { CONFIGURED_COVERAGE_TOOLS } from '../../tooling/coverage';
import type { Draft } from './draft';
import type { ScriptsPlan } from './types';

/** The codes of the notes which say that something in a config was not carried over. */
const LOSSES = /^setup-(option-dropped|dynamic-config|unreadable|.*-config-lacks)$/;

/** A flag that a script gave is no part of a config. */
function isLossFromConfig({ code, message }: Note, { pkg }: ScriptsPlan): boolean {
  const flag = /--[\w-]+/.exec(message)?.[0];
  const isFromScript =
    code === 'setup-option-dropped' && flag && JSON.stringify(pkg.manifest.scripts ?? {}).includes(flag);
  return LOSSES.test(code) && !isFromScript;
}

interface OldTool {
  /** The keys that it may have in package.json. */
  keys: readonly string[];
  configsOf(run: RunConfig): readonly string[];
  /** Something goes on reading its configs. */
  isStillRead: boolean;
}

function oldToolsIn(plans: readonly ScriptsPlan[], isInUse: (name: string) => boolean): OldTool[] {
  const moves = plans.flatMap(({ moves }) => moves);
  const runners = unique(moves.map(({ runner }) => runner)).map((runner): OldTool => ({
    keys: [runner.packageName],
    configsOf: (run) => run.configFiles.filter((file) => path.posix.basename(file) !== 'package.json'),
    isStillRead: isInUse(runner.packageName) || plans.some(({ left }) => left.has(runner)),
  }));
  const coverages = moves.flatMap(({ before }) => before.coverage ?? []);
  const coverage: OldTool = {
    keys: CONFIGURED_COVERAGE_TOOLS,
    configsOf: (run) => run.coverage?.configFiles ?? [],
    // The Babel plugin that instruments code reads the same config.
    isStillRead: CONFIGURED_COVERAGE_TOOLS.some(isInUse) || coverages.some((each) => each.isPreinstrumented),
  };
  return coverages.length > 0 ? [...runners, coverage] : runners;
}

/**
 * `plans` are those of a package and then of the ones inside it, which may share its configs. Returns the configs that
 * nothing reads any more, and that stay as they hold something that was not carried over.
 */
export function deleteOldConfigs(
  plans: readonly ScriptsPlan[],
  isInUse: (name: string) => boolean,
  draft: Draft,
): string[] {
  const { pkg } = plans[0]!;
  const manifestPath = `${pkg.prefix}package.json`;
  const isWhole = !plans.some((plan) => plan.notes.some((note) => isLossFromConfig(note, plan)));
  const leftovers: string[] = [];
  for (const { keys, configsOf } of oldToolsIn(plans, isInUse).filter(({ isStillRead }) => !isStillRead)) {
    const paths = plans.flatMap((plan) =>
      plan.moves.flatMap(({ before }) => configsOf(before).map((file) => path.posix.join(plan.pkg.prefix, file))),
    );
    const own = unique(paths).filter(
      (file) => file.startsWith(pkg.prefix) && pkg.ownFiles.includes(file.slice(pkg.prefix.length)),
    );
    const ownKeys = keys.filter((key) => Object.hasOwn(pkg.manifest, key));
    if (!isWhole) {
      leftovers.push(...own, ...ownKeys.map((key) => `"${key}" in ${manifestPath}`));
      continue;
    }
    for (const file of own) draft.write(file, draft.read(file), undefined);
    for (const key of ownKeys) draft.edit(manifestPath, (text) => removeJson(text, [key]));
  }
  return leftovers;
}
