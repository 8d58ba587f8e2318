// Rewrites the npm scripts that start an old runner.
import { TARGET } from '../../code/target-api';
import { STAYING_RUNNERS } from '../../engine/file-runner';
import type { NewRun, PackageSetup, RunConfig, SetupWriter } from '../../model/run/run-config';
import type { Note } from '../../model/run/setup-notes';
import type { Package } from '../../packages/find-packages';
import { scriptsOf } from '../../packages/package-view';
import { chainOf, type RunCommand } from '../../packages/commands/run-commands';
import { quoteWord, withVariables } from '../../packages/commands/shell';
import { sourcesOfBuiltTests } from '../../tooling/behaviour/built-tests';
import { readsCoverageData } from '../../tooling/coverage';
import { runsOf, type OldRun } from '../starts/old-runs';
import { karmaFilesOf, karmaNotes } from './karma';
import {
  commandsOf,
  isSparePreload,
  LIBRARY_SETUPS,
  moduleOnlyPackagesIn,
  OLD_RUNNERS,
  TOOL_NAMES,
  type OldRunner,
} from './old-tools';
import { ScriptEdits } from './script-edits';
import { commandForStaying, withoutStaying, type Staying } from './split-run';
import type { ScriptsPlan, SetupInput } from './types';

export function unchangedScripts(pkg: Package): ScriptsPlan {
  return { pkg, scripts: scriptsOf(pkg.manifest), files: new Map(), moves: [], left: new Set(), notes: [] };
}

const printArgument = (argument: string): string =>
  argument.replace(/^(--[\w-]+=)?([^]*)$/, (_, flag = '', value: string) => flag + quoteWord(value));

const printWords = (words: string[]): string => words.map(printArgument).join(' ');
const launcherOf = ({ launcher, launcherText }: NewRun): string => launcherText ?? printWords(launcher);
const printRun = (run: NewRun): string => [launcherOf(run), ...run.args.map(printArgument)].join(' ');
const idOf = ({ script, start }: RunCommand): string => `${start} ${script}`;

const readRun = ({ pkg }: ScriptsPlan, runner: OldRunner, command: RunCommand | undefined, stays: Staying): RunConfig =>
  withoutStaying(runner.read(pkg, command, TOOL_NAMES, STAYING_RUNNERS), stays);

function moveRun(plan: ScriptsPlan, setup: PackageSetup, runner: OldRunner, before: RunConfig, script: string): NewRun {
  const { pkg } = plan;
  const setupModules = before.setupModules.filter((module) => !isSparePreload(pkg, module));
  const preloads = before.preloads.filter(({ module }) => !isSparePreload(pkg, module));
  const context = { script, moduleOnlyPackages: moduleOnlyPackagesIn(pkg), librarySetups: LIBRARY_SETUPS };
  const after = setup.add({ ...before, setupModules, preloads }, context);
  plan.moves.push({ script, runner, before, after });
  const isYetToBeBuilt = ({ code, path }: Note): boolean =>
    code === 'setup-no-tests' && !path && sourcesOfBuiltTests(pkg, before.files).length > 0;
  const notes = [...before.notes, ...after.notes].filter((note) => !isYetToBeBuilt(note));
  plan.notes.push(...notes.map((note) => ({ script, ...note })));
  return after;
}

/** The text that takes the place of a command and of the words before it. `called` is the new run of the script that it calls. */
function printCommand(
  command: RunCommand,
  run: NewRun,
  called: NewRun | undefined,
  variables: RunConfig['variables'],
): string {
  const { via, prelude } = command;
  // A call can only add arguments. For another config or other flags for Node, the script starts the runner itself.
  if (via && called && launcherOf(called) === launcherOf(run) && called.args.every((arg) => run.args.includes(arg))) {
    const added = run.args.filter((arg) => !called.args.includes(arg)).map(printArgument);
    const dashes = via.needsDashes && added.length > 0 ? ['--'] : [];
    return [prelude.outer + prelude.inner + via.call, ...dashes, ...added].join(' ');
  }
  const borrowed = chainOf(command)
    .slice(0, -1)
    .reverse()
    .map((each) => each.prelude.outer + each.prelude.inner);
  return withVariables(prelude.outer + prelude.inner + borrowed.join(''), variables) + printRun(run);
}

function leave(plan: ScriptsPlan, runner: OldRunner, script: string, notes: Note[]): void {
  plan.notes.push(...notes.map((note) => ({ script, ...note })));
  plan.left.add(runner);
}

function notesOnHeld({ title }: OldRunner, { heldBy, sharedWith }: Partial<OldRun> = {}): Note[] {
  const message = sharedWith
    ? `${sharedWith} runs the same files, so they stay on ${title}. To move them all the same, give --runner.`
    : `The script "${heldBy}" stays on ${title} and may run the same files, so this one stays too.`;
  return (heldBy ?? sharedWith) === undefined ? [] : [{ code: 'setup-script-left', message }];
}

function rewriteCommands(
  plan: ScriptsPlan,
  setup: PackageSetup,
  runner: OldRunner,
  runs: OldRun[],
  stays: Staying,
  edits: ScriptEdits,
): void {
  const commands = runs.flatMap(({ command }) => command ?? []);
  const holders = new Map(runs.map((run) => [run.command && idOf(run.command), run]));
  const moved = new Map<string, NewRun>();
  const split = new Set<string>();
  for (const command of new Map(commands.flatMap(chainOf).map((each) => [idOf(each), each])).values()) {
    const { script, via } = command;
    const called = via && moved.get(idOf(via.target));
    if (via && !called) continue;
    const before = readRun(plan, runner, command, stays);
    const obstacles = [...before.obstacles, ...notesOnHeld(runner, holders.get(idOf(command)))];
    if (obstacles.length > 0) {
      leave(plan, runner, script, obstacles);
      continue;
    }
    const after = moveRun(plan, setup, runner, before, script);
    moved.set(idOf(command), after);
    const { staying } = before.files;
    // A call can add arguments only for the new runner, where the called script runs both.
    const canCall =
      !!via && (command.args.length === via.target.args.length || !(staying || split.has(idOf(via.target))));
    const text = printCommand(command, after, canCall ? called : undefined, before.variables);
    const isCall = canCall && text.includes(via.call);
    const first = staying && !isCall ? `${commandForStaying(plan.pkg, runner, command, staying)} && ` : '';
    if (staying) {
      split.add(idOf(command));
      plan.left.add(runner);
    }
    edits.add({ command, text: first + text, isCall, mayFollowSplit: !!runner.identity });
  }
  for (const [script, text] of edits.results()) plan.scripts.set(script, text);
}

/** The runner is a dependency, and make, Grunt or nothing at all starts it. */
function planWithoutCommand(plan: ScriptsPlan, setup: PackageSetup, runner: OldRunner, stays: Staying): void {
  const before = readRun(plan, runner, undefined, stays);
  let advice = `Set ${TARGET} up by hand.`;
  if (before.obstacles.length === 0 && before.files.tests.length > 0) {
    const text = printRun(moveRun(plan, setup, runner, before, 'test'));
    const test = plan.scripts.get('test');
    if ((test === undefined || test.includes('no test specified')) && !before.files.staying) {
      plan.scripts.set('test', text);
      return;
    }
    advice = `Start \`${text}\` in its place, and check the ${TARGET} config against the flags that ${runner.title} was given.`;
  }
  const message = `No script starts ${runner.title} directly. ${advice}`;
  leave(plan, runner, 'test', [{ code: 'setup-script-left', message }]);
}

/** For a run that is started by something else than a script's command. */
function noteOnIndirect({ runner: { title, packageName }, apiFile, host }: OldRun): Note | undefined {
  if (host)
    return { code: 'setup-script-left', message: `\`${host}\` brings its own ${title}, so its tests stay there.` };
  if (!apiFile) return undefined;
  const message = `This file starts ${title} itself, so its tests stay on ${title}. To move them to ${TARGET}, start \`${packageName}\` from the script and run the migration again.`;
  return { code: 'setup-script-left', path: apiFile, near: `new ${title}`, message };
}

/** Commands within another tool's arguments, as in `nodemon --exec` or `concurrently`, are not rewritten. */
function notesOnQuoted({ scripts }: ScriptsPlan, runner: OldRunner, runs: OldRun[]): Note[] {
  const starts = new RegExp(`(["']|--exec |-x |-- )(${commandsOf(runner).join('|')})(["' ]|$)`);
  const message = `This script still starts ${runner.title}, which cannot run the migrated tests. Make it start ${TARGET}.`;
  return [...scripts]
    .filter(
      ([name, text]) =>
        starts.test(text) && runs.every(({ script, command, moves }) => script !== name || (command && moves)),
    )
    .map(([script]) => ({ code: 'setup-script-left', script, message }));
}

function planOtherStarts(
  plan: ScriptsPlan,
  setup: PackageSetup,
  runner: OldRunner,
  runs: OldRun[],
  stays: Staying,
): void {
  for (const run of runs.filter(({ command }) => !command)) {
    const note = noteOnIndirect(run);
    if (note) leave(plan, runner, run.script, [note]);
    else planWithoutCommand(plan, setup, runner, stays);
  }
  const quoted = runs.some(({ moves }) => moves) ? notesOnQuoted(plan, runner, runs) : [];
  if (quoted.length > 0) leave(plan, runner, 'test', quoted);
}

export function planScripts(
  pkg: Package,
  writer: SetupWriter,
  isWorkspaceRoot: boolean,
  input: SetupInput,
): ScriptsPlan {
  const plan = unchangedScripts(pkg);
  const setup = writer.open(pkg);
  // Beside the new runner, an old one that nothing is seen to start is what an earlier migration had to leave.
  const isToPlan = ({ command, apiFile, host }: OldRun): boolean =>
    Boolean(command ?? apiFile ?? host) || !pkg.declared.has(writer.packageName);
  const oldRuns = runsOf(pkg, isWorkspaceRoot, input.runner !== undefined).oldRuns.filter(isToPlan);
  const stays: Staying = {
    has: (file) => !!input.stays?.(pkg.prefix + file),
    copyOf: (file) => input.copyOf?.(pkg.prefix + file),
  };
  const hasCoverage = oldRuns.some(({ command }) => command?.coverage);
  const edits = new ScriptEdits(scriptsOf(pkg.manifest));
  for (const runner of OLD_RUNNERS) {
    const runs = oldRuns.filter((run) => run.runner === runner);
    rewriteCommands(plan, setup, runner, runs, stays, edits);
    planOtherStarts(plan, setup, runner, runs, stays);
  }
  const { files, notes } = setup.finish();
  plan.files = files;
  plan.notes.push(...notes);

  const leavesNoData = plan.moves.length > 0 && !plan.moves.some(({ after }) => after.keepsCoverageTool);
  for (const [script, text] of hasCoverage && leavesNoData ? plan.scripts : []) {
    const message = `${TARGET} leaves no data for this report. ${writer.coverageReportAdvice}`;
    if (readsCoverageData(text)) plan.notes.push({ code: 'setup-script-left', script, message });
  }
  const karma = karmaNotes(pkg, karmaFilesOf(pkg));
  plan.notes.push(...karma);
  if (karma.length > 0) plan.left = new Set(OLD_RUNNERS);
  return plan;
}
