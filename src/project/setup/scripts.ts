import { findMochaCommands, type MochaCommand } from './commands';
import { findJestConfig, lacksOf } from './existing-config';
import type { Note } from './findings';
import { printJestConfig, type JestConfig } from './jest-config';
import { planRun, type JestRun } from './jest-run';
import { jestPathOf } from './package-manager';
import { scriptsOf } from './package-view';
import type { Package } from './packages';
import { quoteWord } from './shell';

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

/** Gives each distinct config a file. The first is the one that Jest finds by itself. */
class ConfigFiles {
  readonly configs = new Map<string, JestConfig>();
  private readonly names = new Map<string, string | undefined>();

  constructor(
    private readonly pkg: Package,
    private readonly plan: ScriptsPlan,
  ) {}

  /** The name to give to `--config`, if one is needed. */
  add(run: JestRun, script: string): string | undefined {
    const key = JSON.stringify(run.config);
    const isFirst = this.names.size === 0;
    const existing = findJestConfig(this.pkg);
    if (!this.names.has(key)) this.names.set(key, isFirst ? undefined : this.freeName(script));
    const name = this.names.get(key);
    const file = name ?? (existing ? undefined : this.fileName('jest'));
    if (file) this.configs.set(file, { ...run.config, ...run.coverageConfig, ...this.configs.get(file) });
    if (existing && isFirst) this.plan.notes.push(...lacksOf(this.pkg, existing, run));
    for (const { path, text } of run.supportFiles)
      if (this.pkg.read(path) === undefined) this.plan.files.set(path, text);
    this.plan.runs.push(run);
    return name;
  }

  private fileName(stem: string): string {
    return `${stem}.config.${this.pkg.manifest.type === 'module' ? 'cjs' : 'js'}`;
  }

  private freeName(script: string): string {
    const label = script.replace(/^test\W(?=.)/, '').replace(/\W+/g, '-');
    for (let count = 1; ; count += 1) {
      const name = this.fileName(`jest.${label}${count > 1 ? `-${count}` : ''}`);
      if (!this.configs.has(name) && this.pkg.read(name) === undefined) return name;
    }
  }
}

const printArgument = (argument: string): string =>
  argument.replace(/^(--[\w-]+=)?([^]*)$/, (_, flag = '', value: string) => flag + quoteWord(value));

/** `npm test -- --watch` comes after `test`, whose flags it adds to. */
const withTargets = (command: MochaCommand): MochaCommand[] =>
  command.via ? [...withTargets(command.via.target), command] : [command];
const idOf = ({ script, start }: MochaCommand): string => `${start} ${script}`;

function rewriteCommands(pkg: Package, commands: MochaCommand[], configs: ConfigFiles, plan: ScriptsPlan): void {
  const argsById = new Map<string, string[]>();
  const edits: { command: MochaCommand; text: string }[] = [];
  for (const command of new Map(commands.flatMap(withTargets).map((each) => [idOf(each), each])).values()) {
    const { script, via } = command;
    const inherited = via ? argsById.get(idOf(via.target)) : [];
    if (!inherited) continue;
    const run = planRun(pkg, command);
    const notes = run.isComplete ? run.notes : run.notes.filter(({ code }) => /left|unreadable/.test(code));
    plan.notes.push(...notes.map((note) => ({ script, ...note })));
    if (!run.isComplete) {
      plan.isMochaLeft = true;
      continue;
    }
    const config = configs.add(run, script);
    const args = [...(config ? [`--config=${config}`] : []), ...(command.coverage ? ['--coverage'] : []), ...run.args];
    argsById.set(idOf(command), args);

    const direct = [run.nodeFlags.length > 0 ? ['node', ...run.nodeFlags, jestPathOf(pkg)] : 'jest', args].flat();
    const added = args.filter((argument) => !inherited.includes(argument)).map(printArgument);
    // Jest takes one `--config`, so a call that would give it a second starts Jest itself.
    const canCall = via && inherited.every((argument) => args.includes(argument));
    const words = canCall
      ? [via.call, ...(via.needsDashes && added.length > 0 ? ['--'] : []), ...added]
      : direct.map(printArgument);
    edits.push({ command, text: words.join(' ') });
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
  const command = run.nodeFlags.length > 0 ? ['node', ...run.nodeFlags, jestPathOf(pkg)] : ['jest'];
  const text = [...command, ...run.args].map(printArgument).join(' ');
  if (canRun) {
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
  const configs = new ConfigFiles(pkg, plan);
  const commands = findMochaCommands(plan.scripts);
  if (commands.length > 0) rewriteCommands(pkg, commands, configs, plan);
  else if (mayRunMochaElsewhere) planWithoutCommand(pkg, configs, plan);
  for (const [file, config] of configs.configs) plan.files.set(file, printJestConfig(config));

  for (const [script, text] of plan.runs.length > 0 ? plan.scripts : []) {
    if (!/\b(nyc|c8) (report|check-coverage)\b/.test(text) || !commands.some(({ coverage }) => coverage)) continue;
    const message =
      'Jest leaves no data for this report. Use its coverage/lcov.info, coverageReporters or coverageThreshold.';
    plan.notes.push({ code: 'setup-script-left', script, message });
  }
  return plan;
}
