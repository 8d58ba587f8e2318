// Tells the linters what a generated config or support file relies on.
import type { TargetLinting } from '../../model/run/linting';
import { Edits } from '../../syntax/edit/edits';
import type { SourceFile } from '../../syntax/source-file';
import { ConfigEditor } from './config-editor';
import { childOf } from './config-tree';
import { holdsFor, type LintConfig } from './configs';
import { exportedList } from './environment';
import { insertComment, usesGlobal } from './file-globals';
import type { LintSettings } from './settings';

const COMMONJS_GLOBALS = ['module', 'require', 'exports', 'global'];
const NODE_GLOBALS = [...COMMONJS_GLOBALS, 'process', 'console', 'Buffer', 'URL', '__dirname', '__filename'];
const TIMERS = ['setTimeout', 'clearTimeout', 'setImmediate', 'setInterval', 'clearInterval'];
const ES2015 = /^\s*(const|let|class) |=>|\b(Symbol|Map|Set|Promise|Reflect|Proxy)\b/m;

export const isInEs5 = (text: string): boolean => /^var /m.test(text) && !/^\s*(const|let|class|import) /m.test(text);

function knows(name: string, { environments, globals, hasHiddenBase, isFlat }: LintSettings, path: string): boolean {
  if (globals.has(name) || environments.has('node') || hasHiddenBase) return true;
  const isCommonJs = environments.has('commonjs') || (isFlat && path.endsWith('.cjs'));
  if (COMMONJS_GLOBALS.includes(name)) return isCommonJs;
  return environments.has('browser') && [...TIMERS, 'console', 'URL'].includes(name);
}

export function withOwnGlobals(file: SourceFile, settings: readonly LintSettings[], target: TargetLinting): string {
  const edits = new Edits(file.text);
  const checking = settings.filter(({ checksGlobals }) => checksGlobals);
  const missing = [
    ...[...NODE_GLOBALS, ...TIMERS].filter((name) => checking.some((each) => !knows(name, each, file.path))),
    ...target.globals.filter((name) =>
      checking.some((each) => !each.environments.has(target.name) && !each.globals.has(name)),
    ),
  ].filter((name) => usesGlobal(file, name));
  const isOnEs5 = ({ kind, isFlat, hasHiddenBase, environments }: LintSettings): boolean =>
    kind === 'eslint' && !isFlat && !hasHiddenBase && ![...environments].some((name) => /^es\d/.test(name));
  if (settings.some(isOnEs5) && ES2015.test(file.text)) insertComment('eslint-env es6', file, edits);
  const isOnOldJshint = ({ kind, rules }: LintSettings): boolean =>
    kind === 'jshint' && !(Number(rules.get('esversion')?.value) >= 11);
  if (settings.some(isOnOldJshint) && ES2015.test(file.text)) insertComment('jshint ignore:start', file, edits);
  if (missing.length > 0) insertComment(`global ${missing.join(', ')}`, file, edits);
  return edits.toString();
}

const ES2017 = /\basync\b|^import /m;

/** Whether ESLint reads an `.mjs` or `.cjs` file, and its parser may be set to an older language than that has. */
function mayNotParse(config: LintConfig, path: string, text: string, scripts: string): boolean {
  const ending = /\.([cm]js)$/.exec(path)?.[1];
  if (!ending || !ES2017.test(text) || !path.startsWith(config.prefix)) return false;
  if (!config.isFlat)
    return RegExp(`\\beslint\\b[^&|\\n]*\\b${ending}\\b`).test(scripts) || config.text.includes(`*.${ending}`);
  return config.places.some((place) => {
    const { key, tree } = place.entry;
    // An edition is named by its number or its year: 13 is 2022.
    const isOld = key === 'ecmaVersion' && Number(tree.value) % 2009 < 13;
    const isScript = key === 'sourceType' && tree.value !== 'module' && ending === 'mjs';
    return (isOld || isScript) && holdsFor(config, place, path);
  });
}

/**
 * A config that takes every file for TypeScript refuses `require`, or any file that its tsconfig.json leaves out. No
 * style helps there, so it is told to skip those of the generated files, as is one that may not parse them.
 * `isOldSyntax`: the tests are written in ES5, which a shared config may hold them to.
 */
export function withGeneratedIgnored(
  config: LintConfig,
  generated: ReadonlyMap<string, string>,
  scripts: string,
  isOldSyntax: boolean,
): string {
  const refuses = (path: string, text: string): boolean =>
    config.places.some((place) => {
      const { key, tree } = place.entry;
      const needsProject =
        place.section === 'parserOptions' && /^project(Service)?$/.test(key ?? '') && tree.value !== false;
      const code = tree.entries.length < 3 ? config.text.slice(tree.start, tree.end) : '';
      const isPreset =
        /^(\w*(ts|typescript)\w*\.configs\.|.?plugin:@typescript-eslint\/)(recommended|strict|all)/i.test(code);
      return (needsProject || (isPreset && text.includes('require('))) && holdsFor(config, place, path);
    });
  const isTooNew = (path: string, text: string): boolean =>
    isOldSyntax && config.isFlat && path.startsWith(config.prefix) && ES2015.test(text);
  const paths = [...generated]
    .filter(([path, text]) => refuses(path, text) || isTooNew(path, text) || mayNotParse(config, path, text, scripts))
    .map(([path]) => path.slice(config.prefix.length));
  if (config.kind !== 'eslint' || paths.length === 0) return config.text;
  const editor = new ConfigEditor(config.path, config.text);
  const list = config.isFlat ? exportedList(config) : undefined;
  const top = config.isFlat
    ? undefined
    : [config.tree, ...config.places.map(({ owner }) => owner)].find(({ kind }) => kind === 'object');
  const patterns = childOf(top, 'ignorePatterns');
  if (list) editor.append(list, editor.print({ ignores: paths }));
  else if (patterns?.kind === 'list') for (const path of paths) editor.append(patterns, editor.print(path));
  else if (patterns?.kind === 'scalar') editor.replace(patterns, editor.print([patterns.value, ...paths]));
  else if (top && !patterns) editor.add(top, { ignorePatterns: paths });
  return editor.toString();
}
