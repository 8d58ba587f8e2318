// What the linters demand of one file, as far as their configs show without being run.
import { posix } from 'node:path';
import { globMatcher } from '../../packages/globs';
import { splitCommands } from '../../packages/commands/shell';
import { valuesOf, type Tree } from './config-tree';
import { baseAt, environmentAt, holdsFor, isListedGlobal, LINTERS } from './configs';
import type { LintConfig, LinterKind, ProjectTexts } from './configs';

/** Shared configs that are known to declare no globals. */
const PLAIN_BASE = /^(eslint:|@eslint\/|globals$|eslint\/|node:|path$)|prettier|typescript-eslint/;

/** A package, as linters see it. */
export interface LintedPackage {
  /** Its folder, with a final `/`. Empty for the root. */
  prefix: string;
  declared: ReadonlyMap<string, string>;
  scripts: ReadonlyMap<string, string>;
}

export interface LintSettings {
  kind: LinterKind;
  isFlat: boolean;
  environments: Set<string>;
  globals: Set<string>;
  /** By a rule's name without its plugin: its level, and then its options. */
  rules: Map<string, Tree>;
  /** It builds on a config that is not in view. */
  hasHiddenBase: boolean;
  /** It refuses, or may refuse, a global that is not declared. */
  checksGlobals: boolean;
}

export const isOff = (rule: Tree): boolean => [0, 'off', false].includes(valuesOf(rule)[0] as string);

/** The paths that each command of that linter is given. None means its whole folder. */
function pathsGivenTo(kind: LinterKind, { scripts }: LintedPackage): { paths: string[]; words: string[] }[] {
  return [...scripts.values()].flatMap(splitCommands).flatMap((command) => {
    const all = command.map(({ value }) => value);
    const at = all.findIndex((word) => LINTERS.get(posix.basename(word)) === kind);
    const words = all.slice(at + 1);
    const isValue = (index: number): boolean =>
      /^(-c|-f|--(ext|env|config|format|ignore-\w+|max-warnings))$/.test(words[index - 1] ?? '');
    return at < 0
      ? []
      : { words, paths: words.filter((word, index) => word && !word.startsWith('-') && !isValue(index)) };
  });
}

function covers(given: string, file: string): boolean {
  const path = posix.normalize(given).replace(/\/$/, '');
  return path === '.' || globMatcher([path, `${path}/**`], true)(file);
}

function isIgnored(path: string, kind: LinterKind, configs: readonly LintConfig[], project: ProjectTexts): boolean {
  const ignore = require('ignore') as typeof import('ignore');
  return configs.some(({ prefix, places }) => {
    const listed = places
      .filter(
        ({ entry, owner }) =>
          /^ignore(Patterns)?$/.test(entry.key ?? '') || (entry.key === 'ignores' && owner.entries.length === 1),
      )
      .flatMap(({ entry }) => valuesOf(entry.tree).filter((value) => typeof value === 'string'));
    const inFile = project.read(`${prefix}.${kind}ignore`) ?? '';
    return ignore().add(listed).add(inFile).ignores(path.slice(prefix.length));
  });
}

function readSettings(kind: LinterKind, path: string, configs: readonly LintConfig[]): LintSettings {
  const settings: LintSettings = {
    ...{ kind, isFlat: configs.some(({ isFlat }) => isFlat), hasHiddenBase: kind === 'standard', checksGlobals: false },
    ...{ environments: new Set(), globals: new Set(), rules: new Map() },
  };
  let hasBase = settings.hasHiddenBase;
  for (const config of configs) {
    const loaded = [...config.text.matchAll(/(?:require\(|from )['"]([^'"]+)/g)].map((match) => match[1]);
    const places = config.places.filter((place) => holdsFor(config, place, path));
    const bases = [...loaded, ...places.map(baseAt)].filter((base) => typeof base === 'string');
    settings.hasHiddenBase ||= bases.some((base) => !PLAIN_BASE.test(base));
    hasBase ||= settings.hasHiddenBase || bases.some((base) => /^(eslint:|@eslint\/js)/.test(base));
    for (const place of places) {
      const { key, tree } = place.entry;
      const isOption = kind === 'jshint' && key && !place.outer;
      const environment = isOption && tree.value === true ? key : environmentAt(place, config);
      if (environment) settings.environments.add(environment);
      if (isListedGlobal(place)) settings.globals.add(place.name!);
      if (key && (isOption || place.section === 'rules')) settings.rules.set(posix.basename(key), tree);
    }
  }
  const rule = settings.rules.get('no-undef') ?? settings.rules.get('undef');
  // The usual configs leave this check to the compiler in TypeScript.
  settings.checksGlobals = rule ? !isOff(rule) : hasBase && !/\.[cm]?tsx?$/.test(path);
  return settings;
}

/** A task runner or a test may start the linter through a package that brings its own copy, as gulp-jshint does. */
const hasPluginFor = (linter: string, { declared }: LintedPackage): boolean =>
  [...declared.keys()].some((name) => name.endsWith(`-${linter}`) && !/eslint-|config|plugin/.test(name));

/** The settings of each linter that reads the file. */
export function settingsFor(
  path: string,
  allConfigs: readonly LintConfig[],
  packages: readonly LintedPackage[],
  project: ProjectTexts,
): LintSettings[] {
  const around = packages.filter(({ prefix }) => path.startsWith(prefix));
  const declared = [...LINTERS]
    .filter(([name]) => around.some((pkg) => pkg.declared.has(name) || hasPluginFor(name, pkg)))
    .map(([, kind]) => kind);
  const kinds = new Set([...declared, ...allConfigs.map(({ kind }) => kind)]);
  return [...kinds].flatMap((kind) => {
    const configs = allConfigs.filter((config) => config.kind === kind && path.startsWith(config.prefix));
    if (kind === 'biome' || (configs.length === 0 && kind !== 'standard')) return [];
    const commands = around.flatMap((pkg) =>
      pathsGivenTo(kind, pkg).map((command) => ({ ...command, file: path.slice(pkg.prefix.length) })),
    );
    const reading = commands.filter(
      ({ paths, file }) => paths.length === 0 || paths.some((given) => covers(given, file)),
    );
    const isRun = commands.length > 0 ? reading.length > 0 : declared.includes(kind) || kind === 'eslint';
    if (!isRun || isIgnored(path, kind, configs, project)) return [];
    const settings = readSettings(kind, path, configs);
    for (const [, names] of reading.flatMap(({ words }) => [...words.join(' ').matchAll(/--env[ =](\S+)/g)]))
      for (const name of names!.split(',')) settings.environments.add(name);
    return settings;
  });
}
