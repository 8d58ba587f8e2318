// Which dependencies a migration leaves unused, and why the others stay.
import { namesInCommands } from '../../packages/commands/command-names';
import { declaredIn, manifestOf, scriptsOf, type Manifest } from '../../packages/package-view';
import { COVERAGE_TOOL } from '../../packages/commands/run-commands';
import { namesIn, type Usage } from '../../packages/usage';
import { compilerNamed } from '../../tooling/compilers';
import { CONFIGURED_COVERAGE_TOOLS } from '../../tooling/coverage';
import { commandsOf, LIBRARY_SETUPS, libraryOf, OLD_RUNNERS, type OldRunner } from './old-tools';
import type { ScriptsPlan } from './types';

/** The keys of package.json that describe the package, or belong to linters and bots. They load nothing. */
const NOT_SETTINGS =
  /^(name|description|keywords|scripts|repository|bugs|homepage|author|contributors|files|directories|funding|overrides|resolutions|pnpm|eslint\w+|jshintConfig|(semi|ts-)?standard|xo|greenkeeper|renovate|cspell|knip)$|ependencies/;

/** The `@types` packages of the old tools, by the global namespace that each declares. */
export const TYPES_BY_NAMESPACE = new Map(
  [
    ...OLD_RUNNERS.map(({ typesNamespace, packageName }) => [typesNamespace, packageName]),
    ...LIBRARY_SETUPS.map(({ typesNamespace, keyword }) => [typesNamespace, keyword]),
  ].flatMap(([namespace, name]) => (namespace ? [[namespace, `@types/${name}`] as const] : [])),
);

/** By a package's name: why it stays, and what would free it. */
type Reasons = Map<string, string>;

/** Packages that exist to start those runners or be loaded by them. A compiler such as ts-node has other uses. */
function isRunnerTool(name: string, runners: readonly OldRunner[]): boolean {
  if (runners.length === 0) return false;
  const isOwn = runners.some(
    ({ packageName, launcherPackages }) =>
      name === packageName || launcherPackages.includes(name) || name.startsWith(`${packageName}-`),
  );
  const isHook = name.endsWith('register') && compilerNamed(name) !== undefined && name !== 'babel-register';
  return isOwn || isHook || COVERAGE_TOOL.test(name);
}

export function isOfMovingLibrary(name: string, range: string | undefined, leftOut: readonly string[]): boolean {
  const library = libraryOf(name, range);
  return library !== undefined && !leftOut.includes(library.name);
}

/** The declared packages that go if nothing uses them. */
export function candidatesIn(manifest: Manifest, runners: readonly OldRunner[], leftOut: readonly string[]): string[] {
  return [...declaredIn(manifest)]
    .filter(([name, range]) => isOfMovingLibrary(name, range, leftOut) || isRunnerTool(name, runners))
    .map(([name]) => name);
}

const reasonFor = (names: readonly string[], reason: string): [string, string][] => names.map((name) => [name, reason]);

/** The uses in a package's scripts, in the settings of its tools, and in its new runs. */
function usesInManifest({ pkg, moves }: ScriptsPlan, gone: readonly OldRunner[]): [string, string][] {
  const manifest = manifestOf(pkg) ?? pkg.manifest;
  const scripts = scriptsOf(manifest);
  const file = `${pkg.prefix}package.json`;
  const withoutCalls = (text: string): string =>
    text.replace(/\b(run|run-script|yarn) (\S+)/g, (call, _, name: string) => (scripts.has(name) ? '' : call));
  const withoutLists = (text: string): string => text.replace(/\b(npm-run-all|run-[sp]) [^&|;]*/g, '');
  const deadKeys = gone.flatMap(({ packageName }) => [packageName, ...CONFIGURED_COVERAGE_TOOLS]);
  const settings = Object.entries(manifest).filter(([key]) => !NOT_SETTINGS.test(key) && !deadKeys.includes(key));
  return [
    ...[...scripts].flatMap(([script, text]) =>
      reasonFor(
        namesInCommands(withoutLists(withoutCalls(text))),
        `The script "${script}" in ${file} uses it. Change or remove that script.`,
      ),
    ),
    ...settings.flatMap(([key, value]) =>
      reasonFor(namesIn(JSON.stringify(value)), `"${key}" in ${file} names it. Remove it there.`),
    ),
    ...moves.flatMap(({ after }) =>
      reasonFor(
        namesIn(after.preloadedPackages.join(' ')),
        'The new config loads it before the tests. Rewrite the kept sites that need it, and remove it there.',
      ),
    ),
  ];
}

/** `plans` are those of a package and then of the ones inside it. */
export function usesOf(plans: readonly ScriptsPlan[], usage: Usage, gone: readonly OldRunner[]): Reasons {
  const { pkg } = plans[0]!;
  const staying = OLD_RUNNERS.filter((runner) => !gone.includes(runner));
  const configs = pkg.files.filter((file) => staying.some((runner) => runner.isConfigFile(file)));
  const named = (file: string): string => `${pkg.prefix + file} starts or names it. Change that file.`;
  const mentions = [
    ...plans.flatMap((plan) => usesInManifest(plan, gone)),
    ...[...usage.mentioned].map(([name, file]) => [name, named(file)] as const),
    ...configs.flatMap((file) => reasonFor(namesIn(pkg.read(file) ?? ''), named(file))),
  ];
  const uses: Reasons = new Map(mentions.reverse());
  // As a word, `expect` is too common to mean the package.
  uses.delete('expect');
  for (const runner of OLD_RUNNERS) {
    const reason = commandsOf(runner).flatMap((command) => uses.get(command) ?? [])[0];
    if (reason) uses.set(runner.packageName, reason);
  }
  for (const [namespace, types] of TYPES_BY_NAMESPACE) {
    const file = usage.namespaces.get(namespace);
    if (file) uses.set(types, `${pkg.prefix + file} uses types from \`${namespace}\`. Replace those.`);
  }
  for (const [name, file] of usage.loaded)
    uses.set(
      name,
      `${pkg.prefix + file} still loads it. Rewrite what needs it there, such as kept sites, and run again.`,
    );
  return uses;
}

function reasonInManifest(name: string, manifest: Manifest): string | undefined {
  const section = ['dependencies', 'peerDependencies'].find((key) => Object.hasOwn(manifest[key] ?? {}, name));
  return section && `It is among the ${section}, on which users may rely. No file here needs it: remove it by hand.`;
}

/**
 * Sorts the candidates and their types into those that go and those that stay. A library stays for the sake of a plugin
 * that stays, such as mocha for karma-mocha.
 */
export function sortDependencies(
  manifest: Manifest,
  candidates: readonly string[],
  uses: Reasons,
): { removed: string[]; staying: Reasons } {
  const declared = [...declaredIn(manifest).keys()];
  const isLivePlugin = (other: string): boolean =>
    !/eslint|^@types\//.test(other) && (uses.has(other) || /^(karma|grunt|gulp)-/.test(other));
  const pluginReason = (name: string): string | undefined => {
    const plugin = declared.find(
      (other) => other !== name && other.split(/[-/]/).includes(name) && isLivePlugin(other),
    );
    return plugin && `${plugin} needs it. It can go when that does.`;
  };
  const removed: string[] = [];
  const staying: Reasons = new Map();
  const sort = (name: string): void => {
    const reason = uses.get(name) ?? reasonInManifest(name, manifest) ?? pluginReason(name);
    if (reason) staying.set(name, reason);
    else removed.push(name);
  };
  candidates.forEach(sort);
  const types = removed.map((name) => `@types/${name}`).filter((name) => declared.includes(name));
  types.forEach(sort);
  return { removed, staying };
}
