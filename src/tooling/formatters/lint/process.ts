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
}

const ORDERS_IMPORTS = /^(sort-imports|[\w-]*import[\w-]*\/(order|first|imports|newline-after-import))$/;

/** These object to a package that is not installed yet. */
const AWAITS_INSTALL = /unresolved|missing-(require|import)|no-unsafe-/;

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

/** Switches off the rules that a generated file still breaks. They were written for the project's own code. */
function excused(code: string, report: LintReport): string {
  const broken = new Set(messagesIn(report).flatMap(({ ruleId }) => ruleId ?? []));
  const rules = [...broken].filter((rule) => !AWAITS_INSTALL.test(rule));
  return rules.length > 0 ? `/* eslint-disable ${rules.sort().join(', ')} */\n${code}` : code;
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
  if (before === undefined) return { text: job.lintsAll ? excused(code, report) : code };
  const [left] = layoutFaultsIn(report);
  return { text: code, problem: left && `${left.message} (${left.ruleId}, at line ${left.line} of the new text)` };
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
