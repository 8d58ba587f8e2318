// Moves a package from the old runner's types to the new one's.
import type { RunConfig, SetupWriter } from '../../model/run/run-config';
import type { Package } from '../../packages/find-packages';
import { unique } from '../../packages/package-view';
import { hasTestName, isTestPath } from '../../packages/test-names';
import { targetNamed } from '../../registry';
import { sourcesOfBuiltTests } from '../../tooling/behaviour/built-tests';
import { tsconfigFileOf } from '../../tooling/compilers/tsconfig';
import { withoutOldTypes } from '../../tooling/typescript/old-types';
import {
  withoutNewerTypes,
  withOwnTypes,
  withTypesReferenced,
  withListedTypesFound,
} from '../../tooling/typescript/own-types';
import { isTsconfig, withTypes } from '../../tooling/typescript/tsconfig-types';
import type { Draft } from './draft';
import type { Destination, ScriptsPlan } from './types';

export function dropOldTypes({ pkg, moves, left }: ScriptsPlan, { writer }: Destination, draft: Draft): void {
  const gone = unique(moves.map(({ runner }) => runner)).filter((runner) => !left.has(runner));
  // Every target reads the default one's namespace.
  const matchersNamespace = targetNamed().name;
  for (const { packageName, typesNamespace } of gone) {
    const move = {
      module: packageName,
      namespace: typesNamespace,
      newName: writer.types.tsconfigName,
      matchersNamespace,
    };
    for (const file of pkg.ownFiles.filter((each) => /\.[cm]?tsx?$/.test(each)))
      draft.edit(pkg.prefix + file, (text) => withoutOldTypes(text, file, move));
  }
}

/** A test of the run, or a helper beside the tests. */
function isMovedTypeScript(file: string, { files }: RunConfig): boolean {
  const isTypeScript = /(?<!\.d)\.[cm]?tsx?$/.test(file);
  return (
    isTypeScript &&
    (files.tests.includes(file) || files.setup.includes(file) || (isTestPath(file) && !hasTestName(file)))
  );
}

/** The types of two runners declare the same globals, so a package without TypeScript tests gets the new ones only in exchange. */
export function needsTypes(
  pkg: Package,
  { runner, before: { files } }: Pick<ScriptsPlan['moves'][number], 'runner' | 'before'>,
  removed: readonly string[],
): boolean {
  return (
    removed.includes(`@types/${runner.packageName}`) ||
    files.tests.some((file) => /\.[cm]?tsx?$/.test(file)) ||
    sourcesOfBuiltTests(pkg, files).length > 0
  );
}

/** TypeScript finds only the packages under `@types` by itself, and those only while there is no list. */
function listNewTypes(
  { pkg, moves }: ScriptsPlan,
  removed: readonly string[],
  types: SetupWriter['types'],
  draft: Draft,
): void {
  for (const { runner, before } of moves) {
    const isTyped = needsTypes(pkg, { runner, before }, removed);
    const file = tsconfigFileOf(pkg, before.compilers);
    const move = { pkg, compilers: before.compilers, removed, types, wasImported: runner.linting.globals.length === 0 };
    if (isTyped && pkg.read(file) !== undefined) draft.edit(pkg.prefix + file, (text) => withOwnTypes(text, move));
    if (pkg.read(file) !== undefined) draft.edit(pkg.prefix + file, (text) => withoutNewerTypes(text, move, isTyped));
    for (const source of isTyped ? pkg.ownFiles.filter((each) => isMovedTypeScript(each, before)) : [])
      draft.edit(pkg.prefix + source, (text) => withTypesReferenced(text, source, move));
  }
}

/** `plans` are those of a package and then of the ones inside it, which may extend its tsconfig.json. */
export function renameListedTypes(
  plans: readonly ScriptsPlan[],
  removed: readonly string[],
  { writer }: Destination,
  draft: Draft,
): void {
  const allMoves = plans.flatMap(({ moves }) => moves);
  const renamed = new Map(allMoves.map(({ runner }) => [runner.packageName, writer.types.tsconfigName]));
  const { pkg } = plans[0]!;
  for (const file of pkg.ownFiles.filter(isTsconfig))
    draft.edit(pkg.prefix + file, (text) => withTypes(text, renamed, removed));
  listNewTypes(plans[0]!, removed, writer.types, draft);
  // A package inside may list the types that this one declared.
  for (const inner of plans.slice(1).map((plan) => plan.pkg))
    for (const file of inner.workspace === pkg ? inner.ownFiles.filter(isTsconfig) : [])
      draft.edit(inner.prefix + file, (text) => withTypes(text, renamed, removed));
  for (const file of allMoves.length > 0 ? pkg.ownFiles.filter(isTsconfig) : [])
    draft.edit(pkg.prefix + file, (text) => withListedTypesFound(text, file, pkg, writer.types));
}
