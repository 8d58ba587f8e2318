// What the loaded code does with `process` that Node itself, or another file, has to see.
import type { RunConfig } from '../../model/run/run-config';
import { scriptsOf, type PackageView } from '../../packages/package-view';
import type { CodeFile } from './code-file';
import type { LoadedCode } from './loaded-code';

const member = (name: string): string => `(?:\\.${name}\\b|\\[['"]${name}['"]\\])`;

/** An assignment to a member of an object, or a stub in its place. Both are sources of regular expressions. */
const replacementOf = (owner: string, name: string): RegExp =>
  RegExp(`\\b${owner}${member(name)}\\s*(\\|\\||\\?\\?)?=(?!=)|[\\w$]\\(\\s*${owner},\\s*['"]${name}['"]`);

const ANY_VARIABLE_SET =
  /\bprocess\.env(\.\w+|\[[^\]]+\])?\s*(\|\||\?\?)?=(?!=)|\bdelete process\.env\b|\b(assign|stub|replace\w*|define\w*)\(\s*process(\.env,|, ['"]env)/;
const VARIABLE_SETTERS = ['dotenv', 'dotenv-flow', 'mocked-env'];
const STARTERS = ['child_process', 'worker_threads', 'cluster', 'execa', 'cross-spawn', 'shelljs'];
/** Node and the C library read these from the real environment. */
const READ_BY_NODE = 'TZ|HOME|USERPROFILE|TMPDIR|TMP|TEMP|NODE_TLS_REJECT_UNAUTHORIZED|NODE_DISABLE_COLORS';

/** A variable that one test file sets as it loads, and that another reads without setting it. */
export function variablePassedOn(code: LoadedCode, tests: readonly string[]): string | undefined {
  const testFiles = code.testSide.filter(({ path }) => tests.includes(path));
  const names = code.findAll(/^process\.env\.(\w+)\s*=(?!=)/m, testFiles).map(({ groups }) => groups[1]!);
  return [...new Set(names)].find((name) => {
    const [read, set] = [RegExp(`\\bprocess\\.env\\.${name}\\b`), replacementOf('process\\.env', name)];
    return testFiles.some((file) => file.has(read) && !file.has(set));
  });
}

/** Who must see the variables that the code sets, apart from that code itself. */
export function readerOfVariables(code: LoadedCode, tests: readonly string[]): string | undefined {
  if (!code.fileWith(ANY_VARIABLE_SET) && !code.loadOf(VARIABLE_SETTERS)) return undefined;
  const [set] = code.findAll(replacementOf('process\\.env', `(?:${READ_BY_NODE})`));
  if (set) return `Node would not see the ${RegExp(READ_BY_NODE).exec(set.groups[0])} that ${set.file.path} sets`;
  const starter = code.loadOf(STARTERS);
  if (starter)
    return `what ${starter.file.path} starts with ${starter.specifier} would not see the variables that are set`;
  const name = variablePassedOn(code, tests);
  return name && `${name} would not pass from one test file to the next`;
}

export const fileThatReplaces = (code: LoadedCode, name: 'cwd' | 'env'): CodeFile | undefined =>
  code.fileWith(replacementOf('process', name), code.testSide);

export const startsProcesses = (code: LoadedCode): boolean => code.loadOf(STARTERS) !== undefined;

const OUTPUT_CATCHERS = [
  'capture-console',
  'capture-stream',
  'fixture-stdout',
  'hook-std',
  'intercept-stdout',
  'std-mocks',
  'stdout-stderr',
  'test-console',
];

/** A file that catches what is written to the standard streams, where `console` may be what writes it. */
export function outputCatcher(code: LoadedCode): CodeFile | undefined {
  const stream = 'process(?:\\.std(?:out|err)|\\[\\w+\\])';
  // A helper may be given the stream, and replace its `write` under another name.
  const replacesAnyWrite = (file: CodeFile): boolean => file.has(replacementOf('[\\w$]+', 'write'));
  const passesStream = RegExp(`[(,=]\\s*${stream}\\s*[,);]`);
  const catcher =
    code.fileWith(replacementOf(stream, 'write')) ??
    code.loadOf(OUTPUT_CATCHERS)?.file ??
    (code.fileWith(passesStream, code.testSide) && code.testSide.find(replacesAnyWrite));
  const mayUseConsole = (): boolean =>
    code.fileWith(/\bconsole\b/) !== undefined || code.packageLoads.some(({ file }) => !code.isTestSide(file));
  return catcher && mayUseConsole() ? catcher : undefined;
}

/** A test or helper that listens for what Node tells the process. */
export const processListener = (code: LoadedCode): CodeFile | undefined =>
  code.fileWith(
    /\bprocess\.(on|once|addListener|prepend\w+|listeners)\(\s*['"](uncaughtException|unhandledRejection|warning)['"]/,
    code.testSide,
  );

/** A comparison with any other value comes out the same whether the variable is `test` or unset. */
const NODE_ENV_READ =
  /\b(?<!delete process\.env\.|['"](?:production|prod|staging)['"] [!=]==? process\.env\.)NODE_ENV\b(?!\s*=[^=]|\s*[!=]==?\s*['"](?!test['"])|:)|\benv\[['"]NODE_ENV['"]\](?!\s*=[^=])|\.get\(['"]env['"]\)/;
const SETS_TEST_MODE = /\bNODE_ENV['"]?\s*[=:]\s*['"]?test\b/;
const STARTS_SCRIPTS = /(^|\/)([mM]akefile|Dockerfile|[^/]*\.(ya?ml|sh))$/;

/** The texts of a script, of those that call it, and of those that it calls. */
function scriptsAround(view: PackageView, script: string): string[] {
  const scripts = scriptsOf(view.manifest);
  const calls = (caller: string, callee: string): boolean =>
    (scripts.get(caller) ?? '').split(/[\s'"]+/).some((word, index) => index > 0 && word === callee);
  const related = [...scripts.keys()].filter((name) => name === script || calls(name, script) || calls(script, name));
  return related.map((name) => scripts.get(name)!);
}

function isNodeEnvGiven(view: PackageView, script: string): boolean {
  if (scriptsAround(view, script).some((text) => /\bNODE_ENV=|\b(env-cmd|dotenv) /.test(text))) return true;
  return view.files.some((file) => STARTS_SCRIPTS.test(file) && SETS_TEST_MODE.test(view.read(file) ?? ''));
}

/** Whether the old run left NODE_ENV unset, as far as the project shows. */
export function leavesNodeEnvUnset(view: PackageView, script: string, code: LoadedCode): boolean {
  const setsItFirst = /^process\.env\.NODE_ENV\s*=\s*(process\.env\.NODE_ENV\s*(\|\||\?\?)\s*)?['"]test['"]/m;
  return !code.fileWith(setsItFirst, code.testSide) && !isNodeEnvGiven(view, script);
}

const BABEL_CONFIG = /^(\.babelrc(\.\w+)?|babel\.config\.\w+)$/;
const BY_MODE = /\benv['"]?\s*:\s*\{[^]*\b(test|development)['"]?\s*:|\bapi\.env\(|\bNODE_ENV\b/;

function babelConfigByMode(view: PackageView, { compilers }: RunConfig, script: string): string | undefined {
  const setsItsOwn = scriptsAround(view, script).some((text) => text.includes('BABEL_ENV='));
  if (setsItsOwn || !compilers.some(({ kind }) => kind === 'babel')) return undefined;
  if (BY_MODE.test(JSON.stringify(view.manifest.babel ?? {}))) return "package.json's Babel config";
  return view.files.find((file) => BABEL_CONFIG.test(file) && BY_MODE.test(view.read(file) ?? ''));
}

/** A file or package that does one thing when NODE_ENV is `test`, and another when it is unset. */
export function nodeEnvReader(view: PackageView, run: RunConfig, code: LoadedCode, script: string): string | undefined {
  if (run.setsTestMode) return undefined;
  const hasFileByMode = view.files.some((file) => /^(config\/(local-)?|\.env\.)(test|development)\b/.test(file));
  const byPackage = hasFileByMode ? code.loadOf(['config', 'dotenv-flow']) : undefined;
  return code.fileWith(NODE_ENV_READ)?.path ?? byPackage?.specifier ?? babelConfigByMode(view, run, script);
}
