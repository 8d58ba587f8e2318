// Which dependencies a migration leaves unused.
import { declaredIn, type Manifest } from '../../packages/package-view';
import { COVERAGE_TOOL } from '../../packages/run-commands';
import { namesIn, type Usage } from '../../packages/usage';
import { compilerNamed } from '../../tooling/compilers';
import { CONFIGURED_COVERAGE_TOOLS } from '../../tooling/coverage';
import { commandsOf, LIBRARY_SETUPS, libraryOf, OLD_RUNNERS, type OldRunner } from './old-tools';
import type { ScriptsPlan } from './types';

const NOT_SETTINGS =
  /^(name|description|keywords|scripts|repository|bugs|homepage|author|eslintConfig|standard|xo)$|ependencies/;

/** The `@types` packages of the old tools, by the global namespace that each declares. */
export const TYPES_BY_NAMESPACE = new Map(
  [
    ...OLD_RUNNERS.map(({ typesNamespace, packageName }) => [typesNamespace, packageName]),
    ...LIBRARY_SETUPS.map(({ typesNamespace, keyword }) => [typesNamespace, keyword]),
  ].flatMap(([namespace, name]) => (namespace ? [[namespace, `@types/${name}`] as const] : [])),
);

/** Packages that exist to start those runners or be loaded by them. A compiler such as ts-node has other uses. */
export function isRunnerTool(name: string, runners: readonly OldRunner[]): boolean {
  if (runners.length === 0) return false;
  const isOwn = runners.some(
    ({ packageName, launcherPackages }) => name === packageName || launcherPackages.includes(name),
  );
  const isHook = name.endsWith('register') && compilerNamed(name) !== undefined && name !== 'babel-register';
  return isOwn || isHook || COVERAGE_TOOL.test(name);
}

/** The names that scripts and the settings of tools mention. */
function namesInManifest({ pkg, scripts, moves }: ScriptsPlan, gone: readonly OldRunner[]): string[] {
  const commands = [...scripts.values()].map((text) =>
    text.replace(/\b(run|run-script|yarn) \S+/g, (call) => (scripts.has(call.split(' ')[1] ?? '') ? '' : call)),
  );
  const deadKeys = gone.flatMap(({ packageName }) => [packageName, ...CONFIGURED_COVERAGE_TOOLS]);
  const settings = Object.entries(pkg.manifest).filter(([key]) => !NOT_SETTINGS.test(key) && !deadKeys.includes(key));
  const preloaded = moves.map(({ after }) => after.preloadedPackages);
  return namesIn(JSON.stringify([commands, settings.map(([, value]) => value), preloaded]));
}

/** `plans` are those of a package and then of the ones inside it. */
function usedPackages(plans: readonly ScriptsPlan[], usage: Usage, gone: readonly OldRunner[]): Set<string> {
  const { pkg } = plans[0]!;
  const staying = OLD_RUNNERS.filter((runner) => !gone.includes(runner));
  const configs = pkg.files.filter((file) => staying.some((runner) => runner.isConfigFile(file)));
  const used = new Set([
    ...usage.mentioned,
    ...plans.flatMap((plan) => namesInManifest(plan, gone)),
    ...configs.flatMap((file) => namesIn(pkg.read(file) ?? '')),
  ]);
  // As a word, `expect` is too common to mean the package.
  used.delete('expect');
  for (const runner of OLD_RUNNERS) if (commandsOf(runner).some((name) => used.has(name))) used.add(runner.packageName);
  for (const [namespace, types] of TYPES_BY_NAMESPACE) if (usage.namespaces.has(namespace)) used.add(types);
  return new Set([...used, ...usage.loaded]);
}

/**
 * Of the candidates, the development dependencies that nothing uses, with their types. A library stays for the sake of
 * a plugin that stays, such as mocha for karma-mocha.
 */
function unusedDependencies(
  manifest: Manifest,
  isCandidate: (name: string, range: string) => boolean,
  isUsed: (name: string) => boolean,
): string[] {
  const development = Object.entries(manifest.devDependencies ?? {});
  const unused = development
    .filter(([name, range]) => isCandidate(name, String(range)) && !isUsed(name))
    .map(([name]) => name)
    .filter((name) => !Object.hasOwn(manifest.peerDependencies ?? {}, name));
  const staying = [...declaredIn(manifest).keys()].filter(
    (name) => !unused.includes(name) && !/eslint|^@types\//.test(name),
  );
  const hasPlugin = (name: string): boolean =>
    staying.some(
      (other) => other.split(/[-/]/).includes(name) && (isUsed(other) || /^(karma|grunt|gulp)-/.test(other)),
    );
  const gone = unused.filter((name) => !hasPlugin(name));
  const types = gone.map((name) => `@types/${name}`).filter((name) => development.some(([other]) => other === name));
  return [...gone, ...types.filter((name) => !isUsed(name))];
}

/** The old libraries that nothing uses, and the tools of the runners that are gone. */
export function dependenciesToRemove(
  plans: readonly ScriptsPlan[],
  usage: Usage,
  gone: readonly OldRunner[],
): string[] {
  const used = usedPackages(plans, usage, gone);
  const isCandidate = (name: string, range: string): boolean =>
    libraryOf(name, range) !== undefined || isRunnerTool(name, gone);
  return unusedDependencies(plans[0]!.pkg.manifest, isCandidate, (name) => used.has(name));
}
