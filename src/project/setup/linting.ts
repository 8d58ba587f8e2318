// Hands the moved and the generated files to the project's linters.
import path from 'node:path';
import { manifestOf, scriptsOf, unique } from '../../packages/package-view';
import { perObject } from '../../syntax/per-object';
import type { Package } from '../../packages/find-packages';
import { isLintable, Linters } from '../../tooling/linters';
import { parseIfValid } from '../../tooling/source';
import { houseStyleOf } from '../../tooling/style/house-style';
import { restyle } from '../../tooling/style/restyle';
import type { Draft } from './draft';
import type { Destination, ScriptsPlan, SetupInput } from './types';

const SAMPLES = 5;
const LARGEST_SAMPLE = 40_000;

export function lintersOf(plans: readonly ScriptsPlan[], input: SetupInput, draft: Draft): Linters {
  const scriptsIn = perObject((pkg: Package) => scriptsOf(manifestOf(pkg) ?? pkg.manifest));
  return new Linters({
    files: input.files,
    read: (file) => draft.read(file),
    edit: (file, edit) => draft.edit(file, edit),
    textBefore: (file) => input.textBefore?.(file),
    packages: () => plans.map(({ pkg }) => ({ prefix: pkg.prefix, declared: pkg.declared, scripts: scriptsIn(pkg) })),
  });
}

/** The files that the old runner loaded for its runs, from the package's folder. */
export const loadedFilesOf = ({ moves }: Pick<ScriptsPlan, 'moves'>): string[] =>
  unique(
    moves.flatMap(({ before: { files, setupModules } }) => [
      ...files.tests,
      ...files.excluded.map((file) => file.path),
      ...setupModules.filter((module) => module.startsWith('./')).map((module) => module.slice(2)),
    ]),
  );

export function moveLintEnvironments(
  plans: readonly ScriptsPlan[],
  input: SetupInput,
  { writer }: Destination,
  linters: Linters,
): void {
  for (const runner of unique(plans.flatMap(({ moves }) => moves.map((move) => move.runner)))) {
    const moved = plans.flatMap(({ pkg, moves }) => {
      const own = moves.filter((move) => move.runner === runner);
      const rewritten =
        own.length > 0 ? pkg.ownFiles.filter((file) => input.textBefore?.(pkg.prefix + file) !== undefined) : [];
      return [...loadedFilesOf({ moves: own }), ...rewritten].map((file) => path.posix.join(pkg.prefix, file));
    });
    linters.moveEnvironment(
      runner.linting,
      writer.linting,
      unique(moved).filter((file) => !file.startsWith('../')),
    );
  }
}

/** Every file that the set-up adds gets the style of its package, and what its linters need to know. */
export function fitGeneratedFiles(
  plans: readonly ScriptsPlan[],
  input: SetupInput,
  { writer }: Destination,
  linters: Linters,
  draft: Draft,
): void {
  const ownerOf = (file: string): ScriptsPlan | undefined => plans.findLast(({ pkg }) => file.startsWith(pkg.prefix));
  const newFiles = (input.newFiles ?? []).filter((file) => !file.startsWith('../'));
  const generated = plans.map((plan) =>
    [
      ...[...plan.files.keys()].map((file) => plan.pkg.prefix + file),
      ...newFiles.filter((file) => ownerOf(file) === plan),
    ].filter(isLintable),
  );
  for (const [index, plan] of plans.entries()) {
    if (generated[index]!.length === 0) continue;
    const { pkg } = plan;
    // The package's other configs show best how a config is written.
    const configs = pkg.ownFiles.filter((file) => /^[^/.]+\.config\.[cm]?js$/.test(file));
    const samples = [...configs.slice(0, 1), ...loadedFilesOf(plan).filter(isLintable)]
      .slice(0, SAMPLES)
      .flatMap((file) => {
        const text = input.textBefore?.(pkg.prefix + file) ?? pkg.read(file) ?? '';
        return (text.length < LARGEST_SAMPLE && parseIfValid(file, text)) || [];
      });
    for (const file of generated[index]!) {
      draft.edit(file, (text) => {
        const source = parseIfValid(file, text);
        return source ? restyle(source, houseStyleOf(samples, linters.settingsFor(file))) : text;
      });
    }
  }
  if (generated.flat().length > 0) linters.admitGenerated(generated.flat(), writer.linting);
}
