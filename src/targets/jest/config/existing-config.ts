// Compares a project's own Jest config with the one that the old run calls for.
import path from 'node:path';
import type { RunConfig } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import { missingPart } from '../../shared/config/merge';
import type { JestRun } from './plan-run';
import { printSetting } from '../../shared/config/print-value';
import { isRecord, relativeTo, resolveFile, toList, type PackageView } from '../../../packages/package-view';
import { globMatcher } from '../../../packages/globs';
import { readStaticConfig, type StaticConfig } from '../../../packages/static-config';

const CONFIG_FILES = ['js', 'cjs', 'mjs', 'ts', 'cts', 'mts', 'json'].map((ending) => `jest.config.${ending}`);
const DEFAULT_MATCH = ['**/__tests__/**/*.?([mc])[jt]s?(x)', '**/?(*.)+(spec|test).?([mc])[jt]s?(x)'];
const DEFAULT_TIMEOUT = 5000;

export const CONFIG_LACKS = 'setup-jest-config-lacks';

/** The file that holds the package's Jest config. */
export function findJestConfig(view: PackageView): string | undefined {
  return view.manifest.jest ? 'package.json' : CONFIG_FILES.find((file) => view.read(file) !== undefined);
}

function readJestConfig(view: PackageView, file: string): StaticConfig {
  const { jest } = view.manifest;
  if (file === 'package.json' && isRecord(jest)) return { values: jest, computed: [] };
  const source = file === 'package.json' ? String(jest) : file;
  try {
    return readStaticConfig(view.read(source) ?? '', source);
  } catch {
    return { values: {}, computed: ['*'] };
  }
}

/** Tells whether a config selects a file, as Jest does. Throws on a pattern that is no regular expression. */
function selectorOf(view: PackageView, values: StaticConfig['values']): (file: string) => boolean {
  const top = '/project';
  const root = path.posix.join(top, String(values.rootDir ?? '.'));
  const expand = (value: unknown): string[] => toList(value).map((entry) => entry.replace(/^<rootDir>/, root));
  const regexes = expand(values.testRegex).map((source) => RegExp(source));
  const ignored = expand(values.testPathIgnorePatterns).map((source) => RegExp(source));
  const roots = expand(values.roots ?? root).map((dir) => path.posix.resolve(root, dir));
  const globs = expand(values.testMatch ?? DEFAULT_MATCH).map((glob) => {
    const isNegated = /^!(?!\()/.test(glob);
    return { isNegated, matches: globMatcher(glob.slice(Number(isNegated)), true) };
  });
  return (relative) => {
    const file = `${top}/${relativeTo(view, relative)}`;
    if (!roots.some((dir) => file.startsWith(`${dir}/`)) || ignored.some((regex) => regex.test(file))) return false;
    if (regexes.length > 0) return regexes.some((regex) => regex.test(file));
    return globs.findLast(({ matches }) => matches(file))?.isNegated === false;
  };
}

function missedTests(view: PackageView, config: StaticConfig, tests: string[]): string[] {
  try {
    const selects = selectorOf(view, config.values);
    return tests.filter((file) => !selects(file));
  } catch {
    return tests;
  }
}

/** What an existing config would need in order to do what `wanted` does. */
export function lacksOf(
  view: PackageView,
  file: string,
  { config: wanted, repairConfig }: JestRun,
  { runnerTitle, files }: RunConfig,
): Note[] {
  const config = readJestConfig(view, file);
  const { values, computed } = config;
  const notes: Note[] = [];
  const reported = new Set<string>();
  const lacks = (key: string, what: string, value = wanted[key]): void => {
    reported.add(key);
    const isUnknown = computed.includes(key) || computed.includes('*') || values.preset || values.projects;
    const message = `This Jest config ${isUnknown ? 'may lack' : 'lacks'} ${what}. Add ${printSetting(key, value)}`;
    const near = file === 'package.json' ? '"jest"' : key;
    notes.push({ code: CONFIG_LACKS, path: file, near, message: message.replace(/\n\s*/g, ' ') });
  };

  const missed = missedTests(view, config, files.tests);
  if (missed.length > 0)
    lacks('testMatch', `${missed.length} of the test files that ${runnerTitle} ran, such as ${missed[0]}`);
  const identify = (module: string): string => resolveFile(view, module.replace('<rootDir>', '.')) ?? module;
  const loaded = [...toList(values.setupFiles), ...toList(values.setupFilesAfterEnv)].map(identify);
  const unloaded = (wanted.setupFilesAfterEnv ?? []).filter((module) => !loaded.includes(identify(module)));
  if (unloaded.length > 0) lacks('setupFilesAfterEnv', `setup files that ${runnerTitle} loaded`, unloaded);
  if (Number(values.testTimeout ?? DEFAULT_TIMEOUT) < Number(wanted.testTimeout))
    lacks('testTimeout', `${runnerTitle}'s time limit`);

  // Jest uses Babel unless it is told otherwise.
  const needsTransform = Object.values(wanted.transform ?? {}).some((transformer) => transformer !== 'babel-jest');
  if (needsTransform && !values.transform && !values.preset) lacks('transform', 'a transform');
  for (const key of [
    'moduleFileExtensions',
    'extensionsToTreatAsEsm',
    'moduleNameMapper',
    'modulePaths',
    'bail',
    'forceExit',
  ]) {
    if (wanted[key] && !values[key]) lacks(key, `a setting that the ${runnerTitle} run calls for`);
  }
  for (const [key, value] of Object.entries(repairConfig)) {
    const missing = reported.has(key) ? undefined : missingPart(value, values[key]);
    if (missing !== undefined) lacks(key, `a repair that the ${runnerTitle} run calls for`, missing);
  }
  return notes;
}
