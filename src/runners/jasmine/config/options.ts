// Gathers the options of one start of Jasmine, from its arguments and its config file.
import path from 'node:path';
import { holdsTests } from '../../../model/holds-tests';
import type { Note } from '../../../model/run/setup-notes';
import { escapeGlob } from '../../../packages/globs';
import { isRecord, relativeTo, scriptsOf, toList, unique, type PackageView } from '../../../packages/package-view';
import { findRunCommands, type RunCommand } from '../../../packages/commands/run-commands';
import type { Word } from '../../../packages/commands/shell';
import { readStaticConfig, type StaticConfig } from '../../../packages/static-config';
import { hasTestName, testSuffixOf } from '../../../packages/test-names';
import { isSourcePath } from '../../../syntax/parse/language';
import { causesIn } from '../../shared/object-tests/run';
import { isOption, isSpecArgument, isVariable } from './arguments';
import { karmaConfigOf } from './karma';

export const CONFIG_VARIABLE = 'JASMINE_CONFIG_PATH';
const USUAL_CONFIGS = ['mjs', 'json', 'js'].map((ending) => `spec/support/jasmine.${ending}`);

/** The keys of a config without which its files are not known, or which hold code to run. */
const NEEDED_KEYS = /^(spec_dir|spec_files|helpers|requires|globalSetup|globalTeardown)$/;

/** Paths and globs start from the package's folder. */
export interface JasmineOptions {
  specs: string[];
  /** Those of them that the shell expands. */
  shellGlobs: string[];
  /** One that starts with `!` leaves files out. */
  helpers: string[];
  requires: string[];
  /** The options of the command line, without their dashes. */
  flags: Map<string, string>;
  /** The config's values, with those under `env`. */
  settings: Record<string, unknown>;
  configFiles: string[];
  /** The config by which Karma runs the tests, if it does. */
  karmaConfig?: string;
  /** Why the command cannot move, each as the start of a sentence. */
  causes: string[];
  notes: Note[];
}

function readConfig(view: PackageView, file: string, options: JasmineOptions): StaticConfig['values'] {
  try {
    const text = view.read(file);
    if (text === undefined) throw new Error('there is no such file');
    const { values, computed } = readStaticConfig(text, file);
    for (const key of computed) {
      const isNeeded = NEEDED_KEYS.test(key) || (key === '*' && !values.spec_files);
      const cause = `${key === '*' ? 'Some' : `\`${key}\``} of ${file} is computed, and configs are never executed`;
      const message = `${cause}. It is not carried over.`;
      if (isNeeded) options.causes.push(cause);
      else options.notes.push({ code: 'setup-dynamic-config', message, path: file, near: key });
    }
    options.configFiles.push(file);
    return values;
  } catch (error) {
    options.causes.push(`${file} cannot be read (${(error as Error).message.split('\n')[0]})`);
    return {};
  }
}

/** A browser's run is told its files in many ways, so they are known by their names. */
function specsOfKarma(view: PackageView): string[] {
  const specs = view.files.filter(
    (file) => isSourcePath(file) && hasTestName(file) && holdsTests(view.read(file) ?? ''),
  );
  const globOf = (file: string): string => {
    const [folder, suffix] = [/^[^/]+\//.exec(file)?.[0], testSuffixOf(file)];
    return folder && suffix ? `${escapeGlob(folder)}**/*${suffix}` : escapeGlob(file);
  };
  const named = view.files.filter((file) => /[a-z]Spec\.\w+$/.test(file) && isSourcePath(file));
  return unique([...specs, ...named].map(globOf));
}

const specsOf = (command: RunCommand | undefined): Word[] =>
  (command?.args ?? []).filter(({ value }) => isSpecArgument(value));

/** A bare `jasmine` with no config runs nothing. It is there to be given one of the files that another script runs. */
const specsOfOtherScript = ({ manifest }: PackageView): Word[] =>
  findRunCommands(scriptsOf(manifest), /^jasmine$/)
    .map(specsOf)
    .find((specs) => specs.length > 0) ?? [];

/** The options of one command, or without one those of a bare `jasmine`. */
export function optionsOf(view: PackageView, command: RunCommand | undefined): JasmineOptions {
  const options: JasmineOptions = {
    ...{ specs: [], shellGlobs: [], helpers: [], requires: [], configFiles: [], causes: [], notes: [] },
    flags: new Map(),
    settings: {},
  };
  const usual = USUAL_CONFIGS.filter((file) => view.read(file) !== undefined);
  const karmaConfig = (command ? command.program === 'karma' : usual.length === 0) && karmaConfigOf(view);
  if (karmaConfig) return { ...options, specs: specsOfKarma(view), karmaConfig };

  const args = (command?.args ?? []).map(({ value }) => value);
  const valuesOf = (start: string): string[] =>
    args.filter((argument) => argument.startsWith(`${start}=`)).map((argument) => argument.slice(start.length + 1));
  const [given] = [
    valuesOf('--config').at(-1),
    ...valuesOf(CONFIG_VARIABLE),
    command?.variables.get(CONFIG_VARIABLE),
  ].filter(Boolean);
  // A module is the only config that it reads. The other two add up.
  const files = given ? [relativeTo(view, given)] : usual[0]?.endsWith('.mjs') ? usual.slice(0, 1) : usual;
  let folder = '';
  const inFolder = (glob: string): string =>
    glob.replace(/^(!?)(.*)/s, (_, not: string, rest: string) => not + path.posix.join(folder, rest));
  for (const file of files) {
    const { spec_dir, spec_files, helpers, requires, env, ...settings } = readConfig(view, file, options);
    folder = spec_dir ? String(spec_dir) : folder;
    options.specs.push(...toList(spec_files).map(inFolder));
    options.helpers.push(...toList(helpers).map(inFolder));
    options.requires.push(...toList(requires));
    Object.assign(options.settings, isRecord(env) ? env : {}, settings);
  }
  options.helpers.push(...valuesOf('--helper').map(inFolder));
  options.requires.push(...valuesOf('--require'));
  const own = specsOf(command);
  const specs = own.length > 0 || options.specs.length > 0 ? own : specsOfOtherScript(view);
  if (specs.length > 0) options.specs = specs.map(({ value }) => value);
  options.shellGlobs = specs.filter(({ globbed }) => globbed).map(({ value }) => value);
  if (options.specs.length === 0 && options.causes.length === 0)
    options.causes.push('Neither its arguments nor a config name a spec file');
  for (const [, name, value = ''] of args.filter(isOption).map((flag) => /^--([^=]*)(?:=(.*))?/s.exec(flag)!))
    options.flags.set(name!, value);
  const outside = options.specs.find((spec) => relativeTo(view, spec).startsWith('../'));
  const variable = args.find((argument) => isVariable(argument) && !argument.startsWith(`${CONFIG_VARIABLE}=`));
  if (outside) options.causes.push(`${outside} lies outside this package`);
  if (variable) options.causes.push(`${variable} stands after the command, where only Jasmine takes it for a variable`);
  options.causes.push(...causesIn(command, 'Jasmine'));
  return options;
}
