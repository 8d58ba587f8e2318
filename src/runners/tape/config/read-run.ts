// Reads one start of tape into a RunConfig.
import type { RunConfig, RunOutline } from '../../../model/run/run-config';
import { parseFlags } from '../../../packages/commands/flags';
import { escapeGlob } from '../../../packages/globs';
import { resolveFile, toList, type PackageView } from '../../../packages/package-view';
import type { RunCommand } from '../../../packages/commands/run-commands';
import { causesIn, outlineOf, runOf, type ReadContext, type RunOptions } from '../../shared/object-tests/run';
import { notesOnFocus } from '../../shared/specs/focus';
import { selectSpecs } from '../../shared/specs/selection';
import { INTERPRETER, positionalsOf } from './commands';

export { positionalsOf as specArguments };

const FLAGS = { valued: ['require', 'import', 'ignore', 'ignore-pattern'], aliases: { r: 'require', i: 'ignore' } };

const COMPILERS: Partial<Record<string, string>> = {
  'babel-tape-runner': '@babel/register',
  'babel-node': '@babel/register',
  'ts-node': 'ts-node/register',
  tsx: 'tsx',
};

function ignoredAmong(files: readonly string[], patterns: readonly string[]): string[] {
  if (patterns.length === 0) return [];
  const matcher = (require('ignore') as typeof import('ignore'))().add(patterns.join('\n'));
  return files.filter((file) => matcher.ignores(file));
}

function optionsOf(view: PackageView, command: RunCommand | undefined): RunOptions {
  const words = command ? positionalsOf(command) : [];
  const isByNode = !!command && INTERPRETER.test(command.program);
  const values = command?.args.map(({ value }) => value) ?? [];
  const flags = isByNode ? {} : parseFlags(values, FLAGS);
  const given = words.map(({ value }) => value);
  // A name that is no glob is resolved as a module.
  const spec = given.map((name) => resolveFile(view, name) ?? name);
  const shellGlobs = words.filter(({ globbed }) => globbed).map(({ value }) => value);
  const matched = selectSpecs(view, { spec, shellGlobs, ignore: [], extension: [], recursive: false });
  const ignoreFiles = toList(flags.ignore).map((file) => view.read(file || '.gitignore') ?? '');
  const ignored = ignoredAmong(matched.files, [...ignoreFiles, ...toList(flags['ignore-pattern'])]);
  const files = matched.files.filter((file) => !ignored.includes(file));
  return {
    runner: { name: 'tape', title: 'tape' },
    given,
    selection: { ...matched, files, ignored: ignored.map(escapeGlob) },
    preloads: [...toList(COMPILERS[command?.program ?? '']), ...toList(flags.require), ...toList(flags.import)],
    nodeArgs: isByNode ? values.filter((value) => !given.includes(value)) : [],
    causes: [
      ...causesIn(command, 'tape'),
      ...(files.length === 0 && command ? ['None of the files that tape is given is among the sources'] : []),
    ],
  };
}

export const outline = (view: PackageView, command: RunCommand | undefined): RunOutline =>
  outlineOf(view, command, optionsOf(view, command));

export function readRun(view: PackageView, command: RunCommand | undefined, context: ReadContext): RunConfig {
  const run = runOf(view, command, optionsOf(view, command), context);
  const forbidsOnly = command?.args.some(({ value }) => value === '--no-only');
  return {
    ...run,
    waitsForAssertionCount: true,
    otherOptions: forbidsOnly ? [{ text: '--no-only', purpose: 'forbid-focused' }] : [],
    notes: [...run.notes, ...notesOnFocus(view, run.files.tests, 'tape')],
  };
}
