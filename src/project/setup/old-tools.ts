// What the registry's libraries and runners say about a package's set-up.
import type { SourceSearch } from '../../model/library/setup';
import type { Library } from '../../model/library';
import type { PackageView } from '../../packages/package-view';
import { isSource } from '../../packages/usage';
import { majorOf } from '../../packages/versions';
import { LIBRARIES, RUNNERS, TARGETS } from '../../registry';

export const LIBRARY_SETUPS = LIBRARIES.flatMap(({ setup }) => setup ?? []);

export const TOOL_NAMES = [
  ...LIBRARY_SETUPS.map(({ keyword }) => keyword),
  ...TARGETS.flatMap(({ runner, mockObject }) => (runner ? mockObject : [])),
];

/** Each runner's name and title, with its reader. */
export const OLD_RUNNERS = RUNNERS.map((runner) => ({
  name: runner.name,
  title: runner.title,
  identity: runner.identity,
  ...runner.configReader(),
}));

export type OldRunner = (typeof OLD_RUNNERS)[number];

/** The old library that a declared package belongs to. */
export const libraryOf = (name: string, range: string | undefined): Library | undefined =>
  LIBRARIES.find((library) => library.ownsPackage(name, majorOf(range)));

/** The words by which a script or a config can start a runner. */
export const commandsOf = ({ packageName, otherCommands }: OldRunner): string[] => [packageName, ...otherCommands];

const searchIn =
  (view: PackageView): SourceSearch =>
  (test) =>
    view.files.some((file) => isSource(file) && test(view.read(file) ?? ''));

export const isSparePreload = (view: PackageView, module: string): boolean =>
  LIBRARY_SETUPS.some((setup) => setup.isSparePreload?.(module, searchIn(view)));

export const moduleOnlyPackagesIn = (view: PackageView): string[] =>
  LIBRARY_SETUPS.flatMap(
    (setup) => setup.moduleOnlyPackages?.((name) => majorOf(view.declared.get(name)), searchIn(view)) ?? [],
  );
