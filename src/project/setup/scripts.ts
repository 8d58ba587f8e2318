// Rewrites the npm scripts that start an old runner.
import { TARGET } from '../../code/target-api';
import type { TestFiles } from '../../engine/result';
import type { NewRun, PackageSetup, RunConfig, SetupWriter } from '../../model/run-config';
import type { Package } from '../../packages/find-packages';
import { declaredIn, scriptsOf } from '../../packages/package-view';
import { chainOf, type RunCommand } from '../../packages/run-commands';
import { quoteWord } from '../../packages/shell';
import { readsCoverageData } from '../../tooling/coverage';
import { karmaFilesOf, karmaNotes } from './karma';
import {
  isSparePreload,
  LIBRARY_SETUPS,
  moduleOnlyPackagesIn,
  OLD_RUNNERS,
  TOOL_NAMES,
  type OldRunner,
} from './old-tools';
import type { ScriptsPlan } from './types';

/** What became of each file that the moved commands matched. Its paths start from the project's root. */
export const testFilesOf = ({ pkg, moves }: ScriptsPlan): TestFiles[] =>
  moves.map(({ script, before: { files } }) => ({
    script,
    package: pkg.prefix.slice(0, -1) || '.',
    matched: files.tests.length + files.setup.length + files.excluded.length,
    tests: files.tests.length,
    setup: files.setup.map((file) => pkg.prefix + file),
    excluded: files.excluded.map(({ path, reason }) => ({ path: pkg.prefix + path, reason })),
  }));

export function unchangedScripts(pkg: Package): ScriptsPlan {
  return { pkg, scripts: scriptsOf(pkg.manifest), files: new Map(), moves: [], left: new Set(), notes: [] };
}

const printArgument = (argument: string): string =>
  argument.replace(/^(--[\w-]+=)?([^]*)$/, (_, flag = '', value: string) => flag + quoteWord(value));

const printWords = (words: string[]): string => words.map(printArgument).join(' ');
const launcherOf = ({ launcher, launcherText }: NewRun): string => launcherText ?? printWords(launcher);
const printRun = (run: NewRun): string => [launcherOf(run), ...run.args.map(printArgument)].join(' ');
const idOf = ({ script, start }: RunCommand): string => `${start} ${script}`;

function moveRun(plan: ScriptsPlan, setup: PackageSetup, runner: OldRunner, before: RunConfig, script: string): NewRun {
  const { pkg } = plan;
  const setupModules = before.setupModules.filter((module) => !isSparePreload(pkg, module));
  const context = { script, moduleOnlyPackages: moduleOnlyPackagesIn(pkg), librarySetups: LIBRARY_SETUPS };
  const after = setup.add({ ...before, setupModules }, context);
  plan.moves.push({ script, runner, before, after });
  plan.notes.push(...[...before.notes, ...after.notes].map((note) => ({ script, ...note })));
  return after;
}

/** The text that takes a command's place. `called` is the new run of the script that it calls. */
function printCommand(command: RunCommand, run: NewRun, called: NewRun | undefined): string {
  const { via, prelude } = command;
  // A call can only add arguments. For another config or other flags for Node, the script starts the runner itself.
  if (via && called && launcherOf(called) === launcherOf(run) && called.args.every((arg) => run.args.includes(arg))) {
    const added = run.args.filter((arg) => !called.args.includes(arg)).map(printArgument);
    const dashes = via.needsDashes && added.length > 0 ? ['--'] : [];
    return [prelude.inner + via.call, ...dashes, ...added].join(' ');
  }
  const borrowed = chainOf(command)
    .slice(0, -1)
    .reverse()
    .map((each) => each.prelude.outer + each.prelude.inner);
  return prelude.inner + borrowed.join('') + printRun(run);
}

function rewriteCommands(plan: ScriptsPlan, setup: PackageSetup, runner: OldRunner, commands: RunCommand[]): void {
  const moved = new Map<string, NewRun>();
  const edits: { command: RunCommand; text: string }[] = [];
  for (const command of new Map(commands.flatMap(chainOf).map((each) => [idOf(each), each])).values()) {
    const { script, via } = command;
    const called = via && moved.get(idOf(via.target));
    if (via && !called) continue;
    const before = runner.read(plan.pkg, command, TOOL_NAMES);
    if (before.obstacles.length > 0) {
      plan.notes.push(...before.obstacles.map((note) => ({ script, ...note })));
      plan.left.add(runner);
      continue;
    }
    const after = moveRun(plan, setup, runner, before, script);
    moved.set(idOf(command), after);
    edits.push({ command, text: printCommand(command, after, called) });
  }
  for (const { command, text } of edits.sort((a, b) => b.command.start - a.command.start)) {
    const old = plan.scripts.get(command.script) ?? '';
    plan.scripts.set(command.script, old.slice(0, command.start) + text + old.slice(command.end));
  }
}

/** The runner is a dependency, and make, Grunt or nothing at all starts it. */
function planWithoutCommand(plan: ScriptsPlan, setup: PackageSetup, runner: OldRunner): void {
  const before = runner.read(plan.pkg, undefined, TOOL_NAMES);
  let advice = `Set ${TARGET} up by hand.`;
  if (before.obstacles.length === 0 && before.files.tests.length > 0) {
    const text = printRun(moveRun(plan, setup, runner, before, 'test'));
    const test = plan.scripts.get('test');
    if (test === undefined || test.includes('no test specified')) {
      plan.scripts.set('test', text);
      return;
    }
    advice = `Start \`${text}\` in its place, and check the ${TARGET} config against the flags that ${runner.title} was given.`;
  }
  plan.left.add(runner);
  const message = `No script starts ${runner.title} directly. ${advice}`;
  plan.notes.push({ code: 'setup-script-left', script: 'test', message });
}

export function planScripts(pkg: Package, writer: SetupWriter, isWorkspaceRoot: boolean): ScriptsPlan {
  const plan = unchangedScripts(pkg);
  const setup = writer.open(pkg);
  const karmaFiles = karmaFilesOf(pkg);
  const mayStartElsewhere = !pkg.declared.has(writer.packageName) && karmaFiles.length === 0 && !isWorkspaceRoot;
  let hasCoverage = false;
  for (const runner of OLD_RUNNERS) {
    const commands = runner.findCommands(plan.scripts);
    hasCoverage ||= commands.some(({ coverage }) => coverage);
    if (commands.length > 0) rewriteCommands(plan, setup, runner, commands);
    else if (mayStartElsewhere && declaredIn(pkg.manifest).has(runner.packageName))
      planWithoutCommand(plan, setup, runner);
  }
  const { files, notes } = setup.finish();
  plan.files = files;
  plan.notes.push(...notes);

  for (const [script, text] of hasCoverage && plan.moves.length > 0 ? plan.scripts : []) {
    const message = `${TARGET} leaves no data for this report. ${writer.coverageReportAdvice}`;
    if (readsCoverageData(text)) plan.notes.push({ code: 'setup-script-left', script, message });
  }
  const karma = karmaNotes(pkg, karmaFiles);
  plan.notes.push(...karma);
  if (karma.length > 0) plan.left = new Set(OLD_RUNNERS);
  return plan;
}
