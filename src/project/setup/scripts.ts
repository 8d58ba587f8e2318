import { chainOf, findMochaCommands, type MochaCommand } from '../../runners/mocha/config/commands';
import { ConfigFiles } from '../../targets/jest/config/config-files';
import type { Note } from './findings';
import { planRun, type JestRun } from '../../targets/jest/config/plan-run';
import { jestPathOf } from '../../packages/package-manager';
import { scriptsOf } from '../../packages/package-view';
import type { Package } from '../../packages/find-packages';
import { quoteWord } from '../../packages/shell';

/** The move of one package's scripts from Mocha to Jest. */
export interface ScriptsPlan {
  /** Every script, as it will be. */
  scripts: Map<string, string>;
  /** The new files and their texts. */
  files: Map<string, string>;
  /** The runs that were carried over. */
  runs: JestRun[];
  /** Something still starts Mocha. */
  isMochaLeft: boolean;
  notes: Note[];
}

const printArgument = (argument: string): string =>
  argument.replace(/^(--[\w-]+=)?([^]*)$/, (_, flag = '', value: string) => flag + quoteWord(value));

const launcherOf = (pkg: Package, { nodeFlags }: JestRun): string =>
  nodeFlags.length > 0 ? ['node', ...nodeFlags, jestPathOf(pkg)].map(printArgument).join(' ') : 'jest';
const idOf = ({ script, start }: MochaCommand): string => `${start} ${script}`;

function rewriteCommands(pkg: Package, commands: MochaCommand[], configs: ConfigFiles, plan: ScriptsPlan): void {
  const started = new Map<string, { launcher: string; args: string[] }>();
  const edits: { command: MochaCommand; text: string }[] = [];
  for (const command of new Map(commands.flatMap(chainOf).map((each) => [idOf(each), each])).values()) {
    const { script, via } = command;
    const called = via && started.get(idOf(via.target));
    if (via && !called) continue;
    const run = planRun(pkg, command);
    const notes = run.isComplete ? run.notes : run.notes.filter(({ code }) => /left|unreadable/.test(code));
    plan.notes.push(...notes.map((note) => ({ script, ...note })));
    if (!run.isComplete) {
      plan.isMochaLeft = true;
      continue;
    }
    plan.runs.push(run);
    const config = configs.add(run, script);
    const args = [...(config ? [`--config=${config}`] : []), ...(command.coverage ? ['--coverage'] : []), ...run.args];
    const launcher = launcherOf(pkg, run);
    started.set(idOf(command), { launcher, args });

    // A call can only add arguments. For another config or other flags for Node, the script starts Jest itself.
    const canCall = via && called?.launcher === launcher && called.args.every((argument) => args.includes(argument));
    const added = args.filter((argument) => !canCall || !called.args.includes(argument)).map(printArgument);
    const borrowed = chainOf(command)
      .slice(0, -1)
      .reverse()
      .map(({ prelude }) => prelude.outer + prelude.inner);
    const head = canCall ? via.call + (via.needsDashes && added.length > 0 ? ' --' : '') : borrowed.join('') + launcher;
    edits.push({ command, text: [command.prelude.inner + head, ...added].join(' ') });
  }
  for (const { command, text } of edits.sort((a, b) => b.command.start - a.command.start)) {
    const old = plan.scripts.get(command.script) ?? '';
    plan.scripts.set(command.script, old.slice(0, command.start) + text + old.slice(command.end));
  }
}

/** Mocha is a dependency, and make, Grunt or nothing at all starts it. */
function planWithoutCommand(pkg: Package, configs: ConfigFiles, plan: ScriptsPlan): void {
  const run = planRun(pkg);
  const test = plan.scripts.get('test');
  const hasTestScript = test !== undefined && !test.includes('no test specified');
  const canRun = run.isComplete && run.tests.length > 0;
  const text = [launcherOf(pkg, run), ...run.args.map(printArgument)].join(' ');
  if (canRun) {
    plan.runs.push(run);
    configs.add(run, 'test');
    plan.notes.push(...run.notes);
    if (!hasTestScript) plan.scripts.set('test', text);
  }
  if (canRun && !hasTestScript) return;
  plan.isMochaLeft = true;
  const advice = canRun
    ? `Start \`${text}\` in its place, and check the Jest config against the flags that Mocha was given.`
    : 'Set Jest up by hand.';
  plan.notes.push({ code: 'setup-script-left', script: 'test', message: `No script starts Mocha directly. ${advice}` });
}

export function planScripts(pkg: Package, mayRunMochaElsewhere: boolean): ScriptsPlan {
  const plan: ScriptsPlan = {
    scripts: scriptsOf(pkg.manifest),
    files: new Map(),
    runs: [],
    isMochaLeft: false,
    notes: [],
  };
  const configs = new ConfigFiles(pkg);
  const commands = findMochaCommands(plan.scripts);
  if (commands.length > 0) rewriteCommands(pkg, commands, configs, plan);
  else if (mayRunMochaElsewhere) planWithoutCommand(pkg, configs, plan);
  plan.files = configs.newFiles();
  plan.notes.push(...configs.notes);

  for (const [script, text] of plan.runs.length > 0 ? plan.scripts : []) {
    if (!/\b(nyc|c8) (report|check-coverage)\b/.test(text) || !commands.some(({ coverage }) => coverage)) continue;
    const message =
      'Jest leaves no data for this report. Use its coverage/lcov.info, coverageReporters or coverageThreshold.';
    plan.notes.push({ code: 'setup-script-left', script, message });
  }
  return plan;
}
