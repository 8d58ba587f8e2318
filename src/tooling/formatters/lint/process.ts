// The process that runs a project's linter. It reads a job from its input, and prints the results as its last line.
import { text } from 'node:stream/consumers';
import type { FileToFormat, Formatted } from '../formatter';
import { loadEslint, loadXo, type Lint, type LintReport, type Message } from './engines';
import { withoutSpareGlobals } from './spare-globals';

export interface LintJob {
  name: 'eslint' | 'xo';
  files: readonly FileToFormat[];
  /** What the project's script gives as `--config`. */
  config: string | undefined;
  /** The script lints the whole folder, and so the generated files too. */
  lintsAll: boolean;
  oldPlugins: readonly string[];
}

const ORDERS_IMPORTS = /^(sort-imports|[\w-]*import[\w-]*\/(order|first|imports|newline-after-import))$/;

/** These object to a package that is not installed yet. */
const AWAITS_INSTALL = /unresolved|missing-(require|import)|no-unsafe-|extraneous|unpublished/;

/** Fixes may overlap, and one can make work for another rule. ESLint itself stops after as many. */
const MOST_ROUNDS = 10;

const messagesIn = ({ results }: LintReport): Message[] => results.flatMap(({ messages }) => messages);

/** The messages whose fixes cannot change what code does. */
const layoutFaultsIn = (report: LintReport): Message[] =>
  messagesIn(report).filter(
    ({ ruleId }) => ruleId !== null && (report.rulesMeta?.[ruleId]?.type === 'layout' || ORDERS_IMPORTS.test(ruleId)),
  );

/** A fix that touches an earlier one waits for the next round. A linter counts from after a byte order mark. */
function withFixes(code: string, messages: readonly Message[]): string {
  const fixes = messages.flatMap(({ fix }) => fix ?? []).sort((a, b) => a.range[0] - b.range[0]);
  const body = code.replace(/^\uFEFF/, '');
  let fixed = code.slice(0, code.length - body.length);
  let end = -1;
  for (const { range, text: replacement } of fixes) {
    if (range[0] <= end) continue;
    fixed += body.slice(Math.max(end, 0), range[0]) + replacement;
    end = range[1];
  }
  return fixed + body.slice(Math.max(end, 0));
}

const rulesBrokenIn = (report: LintReport): string[] =>
  [...new Set(messagesIn(report).flatMap(({ ruleId }) => ruleId ?? []))]
    .filter((rule) => !AWAITS_INSTALL.test(rule))
    .sort();

/** Switches off the rules that a generated file still breaks. They were written for the project's own code. */
async function excused(
  code: string,
  report: LintReport,
  lintAgain: (text: string) => Promise<LintReport>,
): Promise<string> {
  const rules = rulesBrokenIn(report);
  if (rules.length === 0) return code;
  // A config may name a rule whose plugin it loads for TypeScript alone. A comment that names it is an error too.
  if (!messagesIn(report).some(({ message }) => message.startsWith('Definition for rule')))
    return `/* eslint-disable ${rules.join(', ')} */\n${code}`;
  const objecting = rulesBrokenIn(await lintAgain(`/* eslint-disable */\n${code}`));
  const settings = objecting.map((rule) => `/* eslint ${rule}: off */\n`);
  return `/* eslint-disable */\n${settings.join('')}${code}`;
}

/** The errors of the rules that the old text kept to. */
async function newErrorsIn(report: LintReport, lintOld: () => Promise<LintReport>): Promise<Message[]> {
  const errors = messagesIn(report).filter(
    ({ ruleId, severity }) => severity === 2 && ruleId && !AWAITS_INSTALL.test(ruleId),
  );
  const old = errors.length > 0 ? rulesBrokenIn(await lintOld()) : [];
  return errors.filter(({ ruleId }) => !old.includes(ruleId!));
}

async function formatFile(lint: Lint, { path, before, after }: FileToFormat, job: LintJob): Promise<Formatted> {
  if (!/\.[cm]?[jt]sx?$/.test(path)) return {};
  let code = after;
  let report = await lint(code, path);
  if (report.results.length === 0) return {};
  if (before !== undefined) code = withoutSpareGlobals(before, after, messagesIn(report));
  if (code !== after) report = await lint(code, path);
  const hadFaults = async (): Promise<boolean> =>
    before !== undefined && layoutFaultsIn(await lint(before, path)).length > 0;
  if (layoutFaultsIn(report).length > 0 && (await hadFaults()))
    return { wasRefused: true, ...(code !== after && { text: code }) };
  for (let round = 0; round < MOST_ROUNDS; round += 1) {
    const fixed = withFixes(code, layoutFaultsIn(report));
    if (fixed === code) break;
    code = fixed;
    report = await lint(code, path);
  }
  if (before === undefined)
    return { text: job.lintsAll ? await excused(code, report, (text) => lint(text, path)) : code };
  const errors = await newErrorsIn(report, () => lint(before, path));
  // A shared config may switch these on, where no edit to the project's own config has reached them.
  const isMisfiring = ({ ruleId }: Message): boolean => job.oldPlugins.some((name) => ruleId!.startsWith(`${name}/`));
  const misfiring = rulesBrokenIn({ results: [{ messages: errors.filter(isMisfiring) }] });
  const comment =
    misfiring.length > 0 ? `/* eslint-disable ${misfiring.join(', ')} */${/\r?\n/.exec(code)?.[0] ?? '\n'}` : '';
  const left = layoutFaultsIn(report)[0] ?? errors.find((error) => !isMisfiring(error));
  return {
    text: code.replace(/^\uFEFF?(#!.*\r?\n)?/, (start) => start + comment),
    problem: left && `${left.message} (${left.ruleId}, at line ${left.line + (comment ? 1 : 0)} of the new text)`,
  };
}

async function main(): Promise<void> {
  const job = JSON.parse(await text(process.stdin)) as LintJob;
  const lint = job.name === 'xo' ? await loadXo() : await loadEslint(job.config, job.files[0]!.path);
  const failure = (error: Error): Formatted => ({ problem: error.message.split('\n')[0] });
  const results: Formatted[] = [];
  for (const file of job.files) results.push(lint ? await formatFile(lint, file, job).catch(failure) : {});
  process.stdout.write(`\n${JSON.stringify(results)}`);
}

void main();
