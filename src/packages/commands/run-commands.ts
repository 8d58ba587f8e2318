// Finds where npm scripts start a test runner, through wrappers, launchers, coverage tools and other scripts.
import path from 'node:path';
import { splitCommands, type Word } from './shell';

/** A place in an npm script that starts a test runner, itself or through another script. */
export interface RunCommand {
  script: string;
  /** The runner's command, without its folder. */
  program: string;
  /** The part of the script to replace. Variables and wrappers such as cross-env stand before it. */
  start: number;
  end: number;
  /** The variables and wrappers before `start`, and those within the part, as in `nyc cross-env A=1 mocha`. */
  prelude: { outer: string; inner: string };
  /** The variables that the script sets for it. */
  variables: Map<string, string>;
  /** Where an earlier `cd` has led, if that is not the package's own folder. */
  folder?: string;
  /** All that the runner receives, including what the called script adds. */
  args: Word[];
  /** Flags given to `node` itself. */
  nodeArgs: string[];
  /** Compilers that a launcher such as babel-node loads. */
  hooks: string[];
  coverage?: CoverageCommand;
  /** Set for `npm run other -- flags`. */
  via?: { target: RunCommand; call: string; needsDashes: boolean };
}

export interface CoverageCommand {
  tool: string;
  args: string[];
}

export const COVERAGE_TOOL = /^(nyc|c8|istanbul|babel-istanbul|isparta)$/;
const PACKAGE_MANAGER = /^(npm|yarn|pnpm|bun)$/;
/** Programs that run the rest of the line as it stands. */
const WRAPPER = /^(cross-env|env|env-cmd|dotenv|npx|pnpx|bunx|time|xvfb-run|xvfb-maybe|exec)$/;
const LAUNCHER_HOOKS = new Map([
  ['babel-node', '@babel/register'],
  ['ts-node', 'ts-node/register'],
  ['tsx', 'tsx'],
]);

/** The name of the program that a word starts, without its folder, ending or version. */
export function programOf(word: Word | undefined): string {
  if (!word || /^(-|\w+=)/.test(word.value)) return '';
  const inPackage = /node_modules\/(istanbul|nyc|c8)\//.exec(word.value);
  return inPackage?.[1] ?? word.value.replace(/^.*[/\\]/, '').replace(/(?<=.)(\.c?js|\.cmd|@[\w.^~]+)$/, '');
}

const startsOneOf = (programs: RegExp, word: Word): boolean =>
  programs.test(programOf(word)) && (!word.value.includes('/') || /bin[)`]?\/[^/]+$/.test(word.value));
const isLauncher = (program: string): boolean =>
  program === 'node' || COVERAGE_TOOL.test(program) || LAUNCHER_HOOKS.has(program);
const values = (words: Word[]): string[] => words.map(({ value }) => value);

/** What the commands before a word, and the words before it in its own command, set up for it. */
function surroundingsOf(script: string, before: Word[], at: number): Pick<RunCommand, 'variables' | 'folder'> {
  const isInClosedSubshell = ({ end }: Word): boolean => /^[^(]*\)/.test(script.slice(end, at));
  const earlier = splitCommands(script.slice(0, before[0]?.start ?? at)).filter(
    (words) => !isInClosedSubshell(words.at(-1)!),
  );
  const argumentsOf = (program: RegExp): string[] =>
    earlier.flatMap(([first, ...rest]) => (program.test(first!.value) ? values(rest) : []));
  const assignments = [...argumentsOf(/^(export|set)$/), ...values(before)].map((word) => /^(\w+)=([^]*)/.exec(word));
  const folder = argumentsOf(/^cd$/).reduce((from, to) => (to === '-' ? '.' : path.posix.join(from, to)), '.');
  return {
    variables: new Map(assignments.flatMap((match) => (match ? [[match[1]!, match[2]!] as const] : []))),
    folder: /^\.\/?$/.test(folder) ? undefined : folder,
  };
}

/** Reads the words before the one at `index`. Undefined when they are some other program, such as `echo mocha`. */
function readLaunch(
  script: string,
  words: Word[],
  index: number,
): Omit<RunCommand, 'script' | 'program' | 'end' | 'args'> | undefined {
  const before = words.slice(0, index);
  const head = before.findIndex((word) => !/^\w+=/.test(word.value));
  const program = programOf(before[head]);
  const runsBinary = PACKAGE_MANAGER.test(program) && !/^(i|install|add|remove)$/.test(before[head + 1]?.value ?? '');
  if (head >= 0 && !WRAPPER.test(program) && !isLauncher(program) && !runsBinary) return undefined;

  const programs = before.map(programOf);
  const first = programs.findIndex(isLauncher);
  const tool = programs.findIndex((name) => COVERAGE_TOOL.test(name));
  const node = programs.indexOf('node');
  const wrapper = first < 0 ? -1 : programs.findIndex((name, at) => at > first && WRAPPER.test(name));
  const wrapped = programs.findIndex((name, at) => at > wrapper && isLauncher(name));
  const textOf = (from: number, to: number): string =>
    script.slice(words[from]?.start, words[to < 0 ? index : to]?.start);
  const argsOf = (at: number): string[] =>
    values(before.slice(at + 1, [tool, node, wrapper].filter((next) => next > at).sort((a, b) => a - b)[0]));
  return {
    start: words[first < 0 ? index : first]?.start ?? 0,
    prelude: { outer: textOf(0, first), inner: wrapper < 0 ? '' : textOf(wrapper, wrapped) },
    ...surroundingsOf(script, before, words[index]?.start ?? 0),
    nodeArgs: node < 0 ? [] : argsOf(node),
    hooks: programs.flatMap((name) => LAUNCHER_HOOKS.get(name) ?? []),
    coverage: tool < 0 ? undefined : { tool: programs[tool] ?? '', args: argsOf(tool) },
  };
}

/** Finds `npm run name` or `yarn name` among the words: the manager's index and the name's. */
function findScriptCall(words: Word[], scripts: Map<string, string>): { manager: number; name: number } | undefined {
  const manager = words.findIndex((word) => PACKAGE_MANAGER.test(word.value));
  const name = words.findIndex((word, index) => index > manager && !/^(run|run-script|-s|--silent)$/.test(word.value));
  return manager >= 0 && scripts.has(words[name]?.value ?? '') ? { manager, name } : undefined;
}

function readCommand(
  scripts: Map<string, string>,
  programs: RegExp,
  stack: string[],
  words: Word[],
): RunCommand | undefined {
  const script = stack.at(-1) ?? '';
  const source = scripts.get(script) ?? '';
  const end = words.at(-1)?.end ?? 0;
  const argsAfter = (index: number): Word[] => words.slice(index + 1).filter(({ value }) => value !== '--');
  const call = findScriptCall(words, scripts);
  const callee = call && words[call.name]?.value;
  if (call && callee && !stack.includes(callee)) {
    // Arguments reach only the last command of the called script.
    const target = readCommand(
      scripts,
      programs,
      [...stack, callee],
      splitCommands(scripts.get(callee) ?? '').at(-1) ?? [],
    );
    const launch = readLaunch(source, words, call.manager);
    // In another folder, the name is that of another package's script.
    if (!target || !launch || launch.folder) return undefined;
    const needsDashes = words[call.manager]?.value === 'npm';
    const dashes = words.findIndex(({ value }, index) => index > call.name && value === '--');
    // Flags without `--` before them are npm's own, such as `--workspaces`.
    if (needsDashes && dashes < 0 && words[call.name + 1]?.value.startsWith('-')) return undefined;
    const text = source.slice(words[call.manager]?.start, words[Math.max(call.name, dashes - 1)]?.end);
    const args = [...target.args, ...argsAfter(Math.max(call.name, dashes))];
    const coverage = launch.coverage ?? target.coverage;
    const { start, prelude } = launch;
    const variables = new Map([...launch.variables, ...target.variables]);
    const via = { target, call: text, needsDashes };
    return { ...target, script, start, prelude, variables, end, args, coverage, via };
  }

  const index = words.findIndex((word) => startsOneOf(programs, word));
  const launch = index < 0 ? undefined : readLaunch(source, words, index);
  if (!launch) return undefined;
  const args = argsAfter(index);
  // istanbul takes its own flags up to `--`, even after the program's name.
  const dashes = words.findIndex(({ value }, at) => at > index && value === '--');
  if (launch.coverage && dashes > 0) launch.coverage.args.push(...values(args.splice(0, dashes - index - 1)));
  return { ...launch, script, program: programOf(words[index]), end, args };
}

/** The command that starts the runner itself, then each one that calls it, up to this one. */
export function chainOf(command: RunCommand): RunCommand[] {
  return command.via ? [...chainOf(command.via.target), command] : [command];
}

/** The scripts that `npm test` runs, in order. */
export function scriptsOfTest(scripts: Map<string, string>): Set<string> {
  const reached = new Set(['test']);
  for (const name of reached) {
    const words = values(splitCommands(scripts.get(name) ?? '').flat());
    // npm-run-all and concurrently take patterns, as `test:*` and `npm:test:unit`.
    for (const word of words.map((each) => each.replace(/^(npm|yarn|pnpm):/, ''))) {
      const stem = /^(.+:)\*+$/.exec(word)?.[1];
      for (const script of scripts.keys()) if (stem ? script.startsWith(stem) : script === word) reached.add(script);
    }
  }
  return reached;
}

/** Every start of one of the programs. Those that `npm test` reaches come first. */
export function findRunCommands(scripts: Map<string, string>, programs: RegExp): RunCommand[] {
  return [...new Set([...scriptsOfTest(scripts), ...scripts.keys()])].flatMap((name) =>
    splitCommands(scripts.get(name) ?? '').flatMap((words) => readCommand(scripts, programs, [name], words) ?? []),
  );
}
