// One way to lint a text with the ESLint (4 or later) or the xo of the package in the working folder.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

export interface Message {
  ruleId: string | null;
  message: string;
  line: number;
  /** 2 for an error. */
  severity: number;
  fix?: { range: [start: number, end: number]; text: string };
}

export interface LintReport {
  /** Empty for a file that is ignored. */
  results: { messages: Message[] }[];
  rulesMeta?: Record<string, { type?: string } | undefined> | undefined;
}

export type Lint = (text: string, filePath: string) => Promise<LintReport>;

type EslintClass = new (options: object) => {
  calculateConfigForFile(path: string): Promise<unknown>;
  lintText(text: string, options: object): Promise<LintReport['results']>;
  getRulesMetaForResults?(results: LintReport['results']): LintReport['rulesMeta'];
};

type CliEngineClass = new (options: object) => {
  executeOnText(text: string, filePath: string, warnIgnored: boolean): Pick<LintReport, 'results'>;
  getRules?(): Map<string, { meta?: { type?: string; fixable?: string } }>;
};

/** These change punctuation, and later versions count them as layout. */
const PUNCTUATION_RULES = ['arrow-parens', 'comma-dangle', 'comma-style', 'operator-linebreak', 'quotes', 'semi'];

/** The class of ESLint 7 and earlier. Before 5.9, a rule says only what its fix changes. */
function lintByCliEngine(CLIEngine: CliEngineClass, config: string | undefined): Lint {
  const engine = new CLIEngine(config ? { configFile: config } : {});
  return async (text, filePath) => {
    const { results } = engine.executeOnText(text, filePath, false);
    const kinds = [...(engine.getRules?.() ?? [])].map(([name, { meta }]) => [
      name,
      {
        type: meta?.type ?? (meta?.fixable === 'whitespace' || PUNCTUATION_RULES.includes(name) ? 'layout' : undefined),
      },
    ]);
    return { results, rulesMeta: Object.fromEntries(kinds) };
  };
}

const requireOwn = createRequire(resolve('package.json'));

/** Flat configs and eslintrc files each have their class. The one that finds a config for `sample` is taken. */
export async function loadEslint(config: string | undefined, sample: string): Promise<Lint | undefined> {
  const { CLIEngine, ESLint, loadESLint } = requireOwn('eslint') as {
    CLIEngine?: CliEngineClass;
    ESLint?: EslintClass;
    loadESLint?(options?: object): Promise<EslintClass>;
  };
  if (CLIEngine) return lintByCliEngine(CLIEngine, config);
  const classes = loadESLint ? [await loadESLint(), await loadESLint({ useFlatConfig: false })] : [ESLint];
  const errors: unknown[] = [];
  for (const Engine of classes.filter((each) => each !== undefined)) {
    try {
      const engine = new Engine(config ? { overrideConfigFile: config } : {});
      await engine.calculateConfigForFile(sample);
      return async (text, filePath) => {
        const results = await engine.lintText(text, { filePath, warnIgnored: false });
        return { results, rulesMeta: engine.getRulesMetaForResults?.(results) };
      };
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
  return undefined;
}

export async function loadXo(): Promise<Lint> {
  const { default: xo } = (await import(pathToFileURL(requireOwn.resolve('xo')).href)) as {
    default: { lintText(text: string, options: object): Promise<LintReport> };
  };
  const lint: Lint = async (text, filePath) => xo.lintText(text, { filePath, cwd: process.cwd() });
  return async (text, filePath) => {
    const report = await lint(text, filePath);
    // xo rewrites one tsconfig.json for each file that the project's leaves out. The parser misses the first change.
    return report.results[0]?.messages[0]?.ruleId === null ? lint(text, filePath) : report;
  };
}
