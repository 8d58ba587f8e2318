// Reads one start of AVA into a RunConfig.
import type { Compiler, OtherOption, RunConfig, RunOutline } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import { isRecord, toList, type PackageView } from '../../../packages/package-view';
import type { RunCommand } from '../../../packages/commands/run-commands';
import type { Word } from '../../../packages/commands/shell';
import { hasModuleSyntax, moduleFileTester } from '../../../tooling/behaviour/module-type';
import { causesIn, outlineOf, runOf, type ReadContext, type RunOptions } from '../../shared/object-tests/run';
import { avaOptionsOf, type AvaOptions } from './options';
import { selectFiles } from './selection';

/** Those that are carried over, and those that change only how AVA itself works or reports. */
const KNOWN = `files extensions require nodeArguments environmentVariables match failWithoutAssertions failFast timeout
  concurrency serial watch babel typescript verbose cache color tap workerThreads compileEnhancements powerAssert source
  sources helpers ignoredByWatcher watchMode snapshotDir utilizeParallelBuilds`.split(/\s+/);

export function specArguments(command: RunCommand): Word[] {
  const takesValue = /^(-[cmTr]|--(concurrency|match|node-arguments|timeout|config|require|source))$/;
  return command.args.filter(
    ({ value }, i) => !value.startsWith('-') && !takesValue.test(command.args[i - 1]?.value ?? ''),
  );
}

function runOptionsOf(view: PackageView, command: RunCommand | undefined, options: AvaOptions): RunOptions {
  const { values, given } = options;
  const selection = selectFiles(view, options);
  const required: unknown[] = [values.require ?? []].flat();
  return {
    runner: { name: 'ava', title: 'AVA' },
    given: given.length > 0 ? given : selection.globs,
    selection,
    wantsTestsInEachFile: true,
    preloads: required.filter((entry) => typeof entry === 'string'),
    nodeArgs: toList(values.nodeArguments),
    causes: [
      ...causesIn(command, 'AVA'),
      ...options.causes,
      ...(required.some(Array.isArray) ? ['AVA passes options to a module of `require`'] : []),
      ...(selection.files.length === 0 ? ['None of the files that AVA runs is among the sources'] : []),
    ],
  };
}

export const outline = (view: PackageView, command: RunCommand | undefined): RunOutline =>
  outlineOf(view, command, runOptionsOf(view, command, avaOptionsOf(view, command)));

/** `*` stands for anything, and `!` excludes. */
function nameFilterOf(patterns: string[]): RunConfig['nameFilter'] {
  if (patterns.length === 0) return undefined;
  const sourceOf = (pattern: string): string => pattern.replace(/[\\^$.+?()[\]{}|]/g, '\\$&').replaceAll('*', '.*');
  const anyOf = (list: string[]): string => `(?:${list.map(sourceOf).join('|')})$`;
  const wanted = patterns.filter((each) => !each.startsWith('!'));
  const unwanted = patterns.filter((each) => each.startsWith('!')).map((each) => each.slice(1));
  const pattern = `^${unwanted.length > 0 ? `(?!${anyOf(unwanted)})` : ''}${wanted.length > 0 ? anyOf(wanted) : ''}`;
  return { pattern, isInverted: false, ignoresCase: true };
}

function timeLimitOf(timeout: unknown): number | undefined {
  const parse = require('ms') as (text: string) => number | undefined;
  return timeout ? parse(String(timeout)) : undefined;
}

/** Before version 3, and later with @ava/babel, AVA compiled the test files itself. */
function ownCompilers(view: PackageView, { major, values }: AvaOptions, { files, compilers }: RunConfig): Compiler[] {
  const isCompiled = major < 3 ? values.babel !== false : !!values.babel;
  if (!isCompiled || compilers.some(({ kind }) => kind === 'babel' || kind === 'esm')) return [];
  const isModule = moduleFileTester(view);
  const needsIt = (file: string): boolean => !isModule(file) && hasModuleSyntax(view.read(file) ?? '', file);
  return files.tests.some(needsIt) ? [{ kind: 'esm', module: 'esm' }] : [];
}

function otherOptionsOf({ values }: AvaOptions): OtherOption[] {
  const hasBabelOptions = isRecord(values.babel) && Object.keys(values.babel).some((key) => key !== 'extensions');
  const names = Object.keys(values).filter((name) => !KNOWN.includes(name) || (name === 'babel' && hasBabelOptions));
  return names.map((name) => ({ text: `option \`${name}\`` }));
}

export function readRun(view: PackageView, command: RunCommand | undefined, context: ReadContext): RunConfig {
  const options = avaOptionsOf(view, command);
  const { values, major, computed, configFiles } = options;
  const run = runOf(view, command, runOptionsOf(view, command, options), context);
  const variables = isRecord(values.environmentVariables) ? Object.entries(values.environmentVariables) : [];
  const onComputed = computed.map((key): Note => {
    const message = `\`${key}\` is computed, so it is not carried over.`;
    return { code: 'setup-dynamic-config', path: configFiles[0]!, near: key, message };
  });
  const jobs = values.serial ? 1 : Number(values.concurrency) || undefined;
  return {
    ...run,
    compilers: [...run.compilers, ...ownCompilers(view, options, run)],
    // AVA's limit is on the time in which no test ends.
    timeLimit: timeLimitOf(values.timeout) ?? run.timeLimit,
    bail: !!values.failFast,
    forceExit: major < 6,
    parallel: { jobs },
    nameFilter: nameFilterOf(toList(values.match)),
    environment: Object.fromEntries(variables.map(([name, value]) => [name, String(value)])),
    setsTestMode: true,
    allowsLateHandling: true,
    takesBareForPlain: true,
    watch: !!values.watch,
    otherOptions: otherOptionsOf(options),
    configFiles,
    notes: [...onComputed, ...run.notes],
  };
}
