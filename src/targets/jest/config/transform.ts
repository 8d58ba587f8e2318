// Turns the old run's compilers into Jest's transforms.
import path from 'node:path';
import type { Compiler, CompilerKind } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import { withOptions, type JestConfig } from './print';
import { toList, unique, type PackageView } from '../../../packages/package-view';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';
import { hasModuleSyntax, moduleFileTester } from '../../../tooling/behaviour/module-type';
import { pathAliasesOf } from '../../../tooling/compilers/tsconfig';
import { coffeeTransformer, legacyBabelTransformer, type SupportFile } from './support-files';
import { planTypeScript, settingsForAliases } from './typescript';
import { majorOf } from '../../../packages/versions';

export interface TransformPlan {
  config: JestConfig;
  /** Jest must run files as native ES modules, which takes a flag for Node. */
  usesEsm: boolean;
  packages: string[];
  supportFiles: SupportFile[];
  notes: Note[];
}

const JEST_EXTENSIONS = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx', 'json', 'node'];
const TYPESCRIPT = /^([cm]?ts|tsx)$/;
const COFFEE = /^((lit)?coffee|iced)$/;
export const TO_COMMONJS = '@babel/plugin-transform-modules-commonjs';
export const MODULE_SYNTAX_ONLY = ['babel-jest', { babelrc: false, configFile: false, plugins: [TO_COMMONJS] }];
/** Options of a Babel hook that are not Babel's own, or that Jest decides. */
const HOOK_OPTIONS = ['extensions', 'cache', 'only', 'ignore', 'sourceMaps', 'sourceMap'];

const extensionOf = (file: string): string => path.posix.extname(file).slice(1);
const patternFor = (endings: string[]): string => `\\.${endings.length > 1 ? `(${endings.join('|')})` : endings[0]}$`;

function planBabel(view: PackageView, compiler: Compiler, endings: string[], plan: TransformPlan): [string, unknown] {
  const { values = {}, computed = [] } = compiler.options ?? {};
  const options = Object.fromEntries(Object.entries(values).filter(([key]) => !HOOK_OPTIONS.includes(key)));
  if (computed.some((key) => !HOOK_OPTIONS.includes(key))) {
    const message = `${compiler.module} is given computed options. Move them to Babel's config, which Jest reads.`;
    plan.notes.push({ code: 'setup-transform', message });
  }
  const listed = toList(values.extensions).map((ending) => ending.replace(/^\./, ''));
  const pattern = patternFor(unique(['js', 'jsx', ...listed, ...endings]));
  const hasBabel7 = ['core', 'register', 'node'].some((name) => view.declared.has(`@babel/${name}`));
  const hasLegacy = ['babel', 'babel-core', 'babel-cli', 'babel-register'].some((name) => view.declared.has(name));
  if (hasBabel7 || (!hasLegacy && compiler.module.startsWith('@')))
    return [pattern, withOptions('babel-jest', options)];

  const isBabel5 = !view.declared.has('babel-core') && majorOf(view.declared.get('babel')) === 5;
  const file = legacyBabelTransformer(isBabel5 ? 'babel' : 'babel-core');
  if (!isBabel5) plan.packages.push('babel-core');
  plan.supportFiles.push(file);
  return [pattern, withOptions(`<rootDir>/${file.path}`, options)];
}

/** How Jest is to compile and resolve `loaded`, the tests and setup files, and what they load in turn. */
export function planTransform(
  view: PackageView,
  compilers: Compiler[],
  loaded: readonly string[],
  code: LoadedCode,
): TransformPlan {
  const ofKind = (...kinds: CompilerKind[]): Compiler | undefined => {
    const found = compilers.filter(({ kind }) => kinds.includes(kind));
    return found.find(({ options }) => options) ?? found[0];
  };
  const [babel, typescript, coffee] = [ofKind('babel'), ofKind('ts-node', 'swc', 'other-typescript'), ofKind('coffee')];
  const endings = unique(loaded.map(extensionOf)).filter(Boolean);
  const isEsm = moduleFileTester(view);
  const plan: TransformPlan = { config: {}, usesEsm: loaded.some(isEsm), packages: [], supportFiles: [], notes: [] };
  const transform: Record<string, unknown> = {};
  const extensions = [...JEST_EXTENSIONS, ...endings];

  const reached = typescript ? code.files.map((file) => extensionOf(file.path)) : [];
  const typed = unique([...endings, ...reached]).filter((ending) => TYPESCRIPT.test(ending));
  if (typescript || (typed.length > 0 && !babel)) {
    const scripts = typescript && typescript.kind !== 'ts-node' && !babel && endings.includes('jsx') ? ['jsx'] : [];
    transform[patternFor(unique(['ts', 'tsx', ...typed, ...scripts]))] = planTypeScript(view, typescript, plan);
  }
  if (coffee || endings.some((ending) => COFFEE.test(ending))) {
    // CoffeeScript 2 does not compile all of CoffeeScript 1, so a project keeps the compiler that it has.
    const declared = ['coffeescript', 'coffee-script'].find((name) => view.declared.has(name));
    const compiler = coffee?.module.split('/')[0] ?? declared ?? 'coffeescript';
    const file = coffeeTransformer(compiler);
    const coffeeEndings = unique(['coffee', 'litcoffee', ...endings.filter((ending) => COFFEE.test(ending))]);
    transform[patternFor(coffeeEndings)] = `<rootDir>/${file.path}`;
    extensions.push(...coffeeEndings);
    plan.supportFiles.push(file);
    plan.packages.push(compiler);
  }
  const scripts = loaded.filter((file) => file.endsWith('.js') && !isEsm(file));
  if (babel) {
    const isTaken = (ending: string): boolean => Object.keys(transform).some((key) => RegExp(key).test(`.${ending}`));
    const rest = endings.filter((ending) => !isTaken(ending) && !/^(mjs|json)$/.test(ending));
    const [pattern, transformer] = planBabel(view, babel, rest, plan);
    transform[pattern] = transformer;
    extensions.push(...toList(babel.options?.values.extensions).map((ending) => ending.replace(/^\./, '')));
  } else if (ofKind('esm') || scripts.some((file) => hasModuleSyntax(view.read(file) ?? '', file))) {
    // Node finds module syntax in a .js file by itself. Jest goes by `"type"` alone.
    transform['\\.js$'] = MODULE_SYNTAX_ONLY;
    plan.packages.push('@babel/core', TO_COMMONJS);
  }

  plan.config.transform = transform;
  if (unique(extensions).length > JEST_EXTENSIONS.length) plan.config.moduleFileExtensions = unique(extensions);
  const typedFiles = loaded.filter((file) => TYPESCRIPT.test(extensionOf(file)));
  if (typedFiles.some((file) => isEsm(file) && !file.endsWith('.mts')))
    plan.config.extensionsToTreatAsEsm = ['.ts', '.tsx'];
  const aliases = pathAliasesOf(view, compilers);
  const paths = aliases && settingsForAliases(aliases, code);
  // TypeScript lets `./a.js` name a.ts.
  const namesOutput = code.localLoads.some(
    ({ specifier, target }) => /^\..*\.js$/.test(specifier) && /\.tsx?$/.test(target),
  );
  const namesModuleOutput = code.localLoads.some(
    ({ specifier, target }) => /\.[cm]js$/.test(specifier) && target.endsWith('ts'),
  );
  const mapper = {
    ...paths?.mapper,
    ...(namesOutput && { '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1'] }),
    ...(namesModuleOutput && { '^(\\.{1,2}/.*)\\.([cm])js$': ['$1.$2js', '$1.$2ts'] }),
  };
  if (Object.keys(mapper).length > 0) plan.config.moduleNameMapper = mapper;
  if (paths?.modulePaths.length) plan.config.modulePaths = paths.modulePaths;
  return plan;
}
