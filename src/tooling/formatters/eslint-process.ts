// The process that runs ESLint 7.29 or later. It reads a job from its input, and prints the results as its last line.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { FileToFormat, Formatted } from './formatter';

export interface EslintJob {
  /** The folder of ESLint's package. */
  folder: string;
  files: readonly FileToFormat[];
  /** What the project's script gives as `--config`. */
  config: string | undefined;
  /** The script lints the whole folder, and so the generated files too. */
  lintsAll: boolean;
}

interface Message {
  ruleId: string | null;
  message: string;
  line: number;
}

interface Result {
  messages: Message[];
  output?: string;
}

interface Engine {
  isPathIgnored(path: string): Promise<boolean>;
  calculateConfigForFile(path: string): Promise<unknown>;
  lintText(text: string, options: object): Promise<Result[]>;
  getRulesMetaForResults?(results: Result[]): Record<string, { type?: string } | undefined>;
}

type EngineClass = new (options: object) => Engine;

const ORDERS_IMPORTS = /^(sort-imports|[\w-]*import[\w-]*\/(order|first|imports|newline-after-import))$/;

/** These object to a package that is not installed yet. */
const AWAITS_INSTALL = /unresolved|missing-(require|import)|no-unsafe-/;

/** One fix can make work for a rule that had no objection. */
const MOST_ROUNDS = 3;

class LayoutFixer {
  /** The rules whose fixes cannot change what code does, of those that have objected so far. */
  private readonly harmless = new Set<string | null>();
  private readonly checker: Engine;
  private readonly fixer: Engine;

  constructor(ESLint: EngineClass, options: object) {
    this.checker = new ESLint(options);
    this.fixer = new ESLint({ ...options, fix: ({ ruleId }: Message) => this.harmless.has(ruleId) });
  }

  /** Throws if ESLint finds no config of the kind that this class reads. */
  async loadConfig(path: string): Promise<this> {
    await this.checker.calculateConfigForFile(path);
    return this;
  }

  async format({ path, before, after }: FileToFormat): Promise<Formatted> {
    if (!/\.[cm]?[jt]sx?$/.test(path) || (await this.checker.isPathIgnored(path))) return {};
    let objections = await this.objectionsTo(after, path);
    if (objections.length === 0) return { text: after };
    if (before !== undefined && (await this.objectionsTo(before, path)).length > 0) return { wasRefused: true };
    let fixed = after;
    for (let round = 0; round < MOST_ROUNDS && objections.length > 0; round += 1) {
      const [result] = await this.fixer.lintText(fixed, { filePath: path });
      if (result?.output === undefined) break;
      fixed = result.output;
      objections = await this.objectionsTo(fixed, path);
    }
    const [left] = objections;
    return { text: fixed, problem: left && `${left.message} (${left.ruleId}, at line ${left.line} of the new text)` };
  }

  /** Switches off, in a generated file, the rules that it still breaks. They were written for the project's own code. */
  async excuse(code: string, filePath: string): Promise<string> {
    const results = await this.checker.lintText(code, { filePath });
    const broken = new Set(results.flatMap(({ messages }) => messages).flatMap(({ ruleId }) => ruleId ?? []));
    const rules = [...broken].filter((rule) => !AWAITS_INSTALL.test(rule));
    return rules.length > 0 ? `/* eslint-disable ${rules.sort().join(', ')} */\n${code}` : code;
  }

  private async objectionsTo(code: string, filePath: string): Promise<Message[]> {
    const results = await this.checker.lintText(code, { filePath });
    for (const [rule, meta] of Object.entries(this.checker.getRulesMetaForResults?.(results) ?? {})) {
      if (meta?.type === 'layout' || ORDERS_IMPORTS.test(rule)) this.harmless.add(rule);
    }
    return results.flatMap(({ messages }) => messages).filter(({ ruleId }) => this.harmless.has(ruleId));
  }
}

/** Flat configs and eslintrc files each have their class, and a variable in a script may choose the older one. */
async function fixerFor({ folder, files, config }: EslintJob): Promise<LayoutFixer | undefined> {
  const eslint = createRequire(join(folder, 'package.json'))(folder) as {
    ESLint?: EngineClass;
    loadESLint?(options?: object): Promise<EngineClass>;
  };
  const classes = eslint.loadESLint
    ? [await eslint.loadESLint(), await eslint.loadESLint({ useFlatConfig: false })]
    : [eslint.ESLint];
  const errors: unknown[] = [];
  for (const ESLint of classes.filter((each) => each !== undefined)) {
    try {
      return await new LayoutFixer(ESLint, config ? { overrideConfigFile: config } : {}).loadConfig(files[0]!.path);
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
  return undefined;
}

async function formatFile(fixer: LayoutFixer, file: FileToFormat, { lintsAll }: EslintJob): Promise<Formatted> {
  const formatted = await fixer.format(file);
  const isGenerated = file.before === undefined && formatted.text !== undefined;
  return isGenerated && lintsAll ? { text: await fixer.excuse(formatted.text!, file.path) } : formatted;
}

async function main(): Promise<void> {
  const job = JSON.parse(await text(process.stdin)) as EslintJob;
  const fixer = await fixerFor(job);
  const results: Formatted[] = [];
  for (const file of job.files) {
    const failure = (error: Error): Formatted => ({ problem: error.message.split('\n')[0] });
    results.push(fixer ? await formatFile(fixer, file, job).catch(failure) : {});
  }
  process.stdout.write(`\n${JSON.stringify(results)}`);
}

void main();
