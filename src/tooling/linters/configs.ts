// Finds a project's linter configs, and tells what they say about a file.
import { posix } from 'node:path';
import { globMatcher } from '../../packages/globs';
import { childOf, placesIn, treeOf, valuesOf, type Place, type Tree } from './config-tree';

/** `standard` stands for every linter that wraps ESLint with rules of its own. */
export type LinterKind = 'eslint' | 'standard' | 'jshint' | 'biome';

/** By package, which is also the command. */
export const LINTERS = new Map<string, LinterKind>([
  ['eslint', 'eslint'],
  ['standard', 'standard'],
  ['semistandard', 'standard'],
  ['ts-standard', 'standard'],
  ['xo', 'standard'],
  ['jshint', 'jshint'],
]);

const CONFIG_FILES: [RegExp, LinterKind][] = [
  [/^(\.?eslint[\w.-]*\.([cm]?[jt]s|jsonc?|ya?ml)|\.eslintrc)$/, 'eslint'],
  [/^(\.xo-config(\.\w+)?|xo\.config\.\w+)$/, 'standard'],
  [/^\.jshintrc$/, 'jshint'],
  [/^biome\.jsonc?$/, 'biome'],
];
/** A config of another name is given to the linter by a flag or another config, and so may hold for any folder. */
const FOUND_BY_FOLDER = /^(\.eslintrc(\.\w+)?|eslint\.config\.\w+|[^e.].*|\.[^e].*)$/;
/** A config in such a folder is a test's data. */
const FIXTURE = /(^|\/)_*(test)?fixtures?_*\//;
const MANIFEST_KEYS = new Map<string, LinterKind>([
  ['eslintConfig', 'eslint'],
  ['jshintConfig', 'jshint'],
  ...[...LINTERS].filter(([, kind]) => kind === 'standard'),
]);

/** Files by their paths from the project's root. */
export interface ProjectTexts {
  files: readonly string[];
  read(path: string): string | undefined;
  edit(path: string, edit: (text: string) => string): void;
}

export interface LintConfig {
  kind: LinterKind;
  path: string;
  /** The folder that it holds for, with a final `/`. Empty for the root. */
  prefix: string;
  isFlat: boolean;
  text: string;
  tree: Tree;
  places: Place[];
}

function configsIn(path: string, project: ProjectTexts): LintConfig[] {
  const name = posix.basename(path);
  const kind = CONFIG_FILES.find(([pattern]) => pattern.test(name))?.[1];
  if ((!kind && name !== 'package.json') || FIXTURE.test(path)) return [];
  const text = project.read(path) ?? '';
  const keys = kind ? [] : [...MANIFEST_KEYS].filter(([key]) => RegExp(`"${key}"\\s*:\\s*\\{`).test(text));
  const root = kind || keys.length > 0 ? treeOf(path, text) : undefined;
  const prefix = FOUND_BY_FOLDER.test(name) ? path.slice(0, -name.length) : '';
  const parts = kind ? [[root, kind] as const] : keys.map(([key, each]) => [childOf(root, key), each] as const);
  return parts.flatMap(([tree, kind]) =>
    tree ? { kind, path, prefix, isFlat: name.includes('.config.'), text, tree, places: placesIn(tree) } : [],
  );
}

/** Outer ones first. */
export const findConfigs = (project: ProjectTexts): LintConfig[] =>
  project.files.flatMap((path) => configsIn(path, project)).sort((a, b) => a.prefix.length - b.prefix.length);

const matchers = new WeakMap<Tree, (file: string) => boolean>();

/** A pattern that is computed is taken to match. */
function matches(patterns: Tree, { isFlat }: LintConfig, file: string): boolean {
  if (!matchers.has(patterns)) {
    const globs = valuesOf(patterns).map((value) => (typeof value === 'string' ? value.replace(/^\.\//, '') : '**'));
    const anywhere = globs.filter(Boolean).map((glob) => (isFlat || glob.includes('/') ? glob : `**/${glob}`));
    matchers.set(patterns, globMatcher(anywhere, true));
  }
  return matchers.get(patterns)!(file);
}

/** Whether a setting holds for a file: it lies in the config's folder, and matches the `files` around the setting. */
export function holdsFor(config: LintConfig, place: Place, path: string): boolean {
  if (!path.startsWith(config.prefix)) return false;
  for (let around: Place | undefined = place; around; around = around.outer) {
    const patterns = childOf(around.owner, 'files');
    if (patterns && patterns.kind !== 'object' && !matches(patterns, config, path.slice(config.prefix.length)))
      return false;
  }
  return true;
}

const isOn = ({ entry }: Place): boolean => entry.tree.value !== false && entry.tree.value !== 'off';

/** The name of the environment that a place switches on, as `node` for `env: { node: true }` or `globals.node`. */
export function environmentAt(place: Place, { text }: LintConfig): string | undefined {
  const { entry, name, section } = place;
  if (entry.key === 'sourceType' && entry.tree.value === 'commonjs') return 'commonjs';
  if (entry.key === 'env' && typeof entry.tree.value === 'string') return entry.tree.value;
  if (section === 'env' || section === 'envs') return isOn(place) ? name : undefined;
  // Where a list of globals is spread, the spread is the entry and its argument the one within.
  const code = entry.tree.kind === 'code' ? text.slice(entry.tree.start, entry.tree.end) : '';
  return /^(?:\w*globals\w*|require\(.globals.\))(?:\.|\[['"])(\w+)(?:['"]\])?$/i.exec(code)?.[1];
}

export const isListedGlobal = (place: Place): boolean =>
  /^(globals?|predef)$/.test(place.outer?.entry.key ?? '') &&
  place.name !== undefined &&
  place.entry.tree.value !== 'off';

/** The config that a place extends, if it is one. */
export const baseAt = ({ entry, section }: Place): unknown =>
  entry.key === 'extends' || (section === 'extends' && !entry.key) ? entry.tree.value : undefined;
