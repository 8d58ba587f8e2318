// One file's way through the engine: parse, analyse, rewrite, check, report.
import { holdsTests } from '../model/holds-tests';
import { withTargetTitle } from '../code/target-api';
import { withLengthMatcher, type Expectation } from '../code/assertion';
import { sourceOf } from '../code/code';
import { place } from '../code/planning/place';
import { Writer } from '../code/writer';
import { NO_PACKAGE } from '../model/package-info';
import type { AssertionSite } from '../model/site';
import { DIALECTS, targetNamed, type DialectName } from '../registry';
import { isMember, parentOf, type Range } from '../syntax/ast';
import { isDeclarationPath } from '../syntax/parse/javascript';
import { isStackOverflow, ParseError, tooDeep } from '../syntax/parse/parse-error';
import { SourceFile } from '../syntax/source-file';
import { analyse, dialectsFor, dialectsOfRunner, isLibrary, type Analysis, type AnyDialect } from './analyse';
import type { Decided } from './decided';
import { unifiedDiff } from './diff';
import { leavingByDefault, obstacleToImport, runnerByText, RUNNERLESS_TARGET } from './file-runner';
import { SELF_CONTAINED, selfContainedNamed, type SelfContainedRunner } from './file-runner';
import { liveBindingsOf } from './imports/live-bindings';
import { isFileIgnored } from './sites/ignore-comments';
import type { ProjectContext, RewriteOptions } from './options';
import { outputSyntaxError } from './output-check';
import { ImportRewriter, yieldedBy } from './imports/import-rewriter';
import { relianceOf } from './reliance';
import { bareReport, type FileReport } from './result';
import { sparingProxies } from './sites/proxies';
import { unawaitedHelpers } from './sites/unawaited-helpers';
import { reportSite } from './sites/site-report';
import { isVendored } from './vendored';
import { reportIfStaying } from './whole-file';

export interface MigratedFile<Output = string> {
  report: FileReport;
  /** The new text, if the file changes. */
  output?: Output;
  /** The tokens of shared set-up that the result depends on, and those that it relies on. */
  asked: string[];
  needs: string[];
  /** It stays on the self-contained runner that it is written for. */
  stays?: true;
}

export const untouched = (
  path: string,
  status: FileReport['status'],
  details?: Partial<FileReport>,
): MigratedFile<never> => ({
  report: bareReport(path, status, details),
  asked: [],
  needs: [],
});

/** Of `const rows = []`, TypeScript lets code read `length` where it knows no type for the items, but not the array. */
function isOfUntypedArray({ subject }: Expectation, { scopes }: SourceFile): boolean {
  const read = sourceOf(subject);
  const id = isMember(read) && read.object.type === 'Identifier' && scopes.bindingOf(read.object)?.declarations[0];
  const declarator = id && !id.typeAnnotation ? parentOf(id) : undefined;
  const value = declarator?.type === 'VariableDeclarator' ? declarator.init : undefined;
  return value?.type === 'ArrayExpression' && value.elements.length === 0;
}

function refinerFor(site: AssertionSite, { adapter, context }: Analysis): (plain: Expectation) => Expectation {
  const { file } = context;
  const byLength = (plain: Expectation): Expectation =>
    file.isTypeScript && isOfUntypedArray(plain, file) ? plain : withLengthMatcher(plain);
  const usual = site.refineMatcher ?? byLength;
  return (plain) => sparingProxies(adapter ? adapter.refine(plain, usual(plain), context) : usual(plain), context.file);
}

/** Makes every edit, and returns the range that each assertion's rewrite replaced. */
function rewrite(analysis: Analysis): { writer: Writer; ranges: Map<Decided, Range> } {
  const { file, target } = analysis.context;
  const liveBindings = liveBindingsOf(analysis);
  const writer = new Writer(file, target, analysis.context.options, yieldedBy(liveBindings));
  const ranges = new Map<Decided, Range>();
  for (const each of analysis.decided) {
    const { site, decision } = each;
    if (decision.grade === 'kept') continue;
    if (site.kind === 'edit' && site.range) ranges.set(each, site.range);
    if (site.kind === 'edit') site.apply(writer);
    else if (site.kind === 'assertion') ranges.set(each, place(decision.plan!, writer, refinerFor(site, analysis)));
  }
  const imports = analysis.results.flatMap((result) => result.repairKept?.(writer) ?? []);
  new ImportRewriter(analysis, liveBindings, writer, analysis.context.usesShim).relink(imports);
  return { writer, ranges };
}

function migrateAnalysed(analysis: Analysis, options: RewriteOptions): MigratedFile {
  const { path, text, lines } = analysis.context.file;
  const { writer, ranges } = rewrite(analysis);
  const output = writer.edits.toString();
  const changes = output !== text;
  const sites = analysis.decided
    .filter(({ isIgnored }) => !isIgnored)
    .sort((a, b) => a.site.node.start! - b.site.node.start!)
    .map((each) => reportSite(each, ranges.get(each), writer));
  const findings = analysis.results
    .flatMap((result) => result.findings)
    .concat(unawaitedHelpers(analysis))
    .sort((a, b) => a.node.start! - b.node.start!)
    .map(({ node, code, message }) => ({
      ...lines.positionOf(node.start!),
      code,
      message: withTargetTitle(message, writer.target),
    }));
  const diff = changes && options.diff ? { diff: unifiedDiff(path, text, writer.edits.changes()) } : {};
  const reason = changes ? outputSyntaxError(output, writer) : undefined;
  if (reason) return untouched(path, 'failed', { reason });
  return {
    report: { path, status: changes ? 'changed' : 'unchanged', sites, findings, ...diff },
    ...(changes && { output }),
    asked: [...analysis.asked],
    needs: [...analysis.needs],
  };
}

/** `libraries` are the others that may have a site in it. No other runner reads the file. */
function migrateWhole(
  file: SourceFile,
  { runner, staysBecause }: { runner: SelfContainedRunner; staysBecause: string | undefined },
  libraries: readonly AnyDialect[],
  options: RewriteOptions,
  projectContext: ProjectContext,
): MigratedFile {
  const own = dialectsOfRunner(runner.name, options);
  const dialects = [...libraries, ...own];
  const analysis = own.length > 0 ? analyse(file, dialects, options, projectContext) : undefined;
  const report = analysis ? reportIfStaying(analysis, runner, staysBecause) : bareReport(file.path, 'unchanged');
  return report
    ? { report, asked: [], needs: relianceOf(file.text), stays: true }
    : migrateAnalysed(analysis!, options);
}

/** Whether a file that nothing is seen to start moves, if its text shows that it is this runner's. */
function isLeft(name: DialectName, options: RewriteOptions, { leaving, packageInfo }: ProjectContext): boolean {
  if (dialectsOfRunner(name, options).length === 0) return false;
  return !!options.dialects || (leaving ?? leavingByDefault(packageInfo ?? NO_PACKAGE)).includes(name);
}

function maySuitSelfContained(text: string, options: RewriteOptions, projectContext: ProjectContext): boolean {
  const { fileRunner, packageInfo = NO_PACKAGE } = projectContext;
  if (fileRunner) return fileRunner.kind === 'new' && !!fileRunner.from;
  return SELF_CONTAINED.some(
    ({ name, hint, sureSign, identity: { packages = [] } }) =>
      isLeft(name, options, projectContext) &&
      (packages.some((each) => packageInfo.isDeclared(each)) ? hint : sureSign).test(text),
  );
}

/** A file that the new runner will not load gets none of its globals, and keeps its own runner's API. */
function migrateForItsRunner(
  file: SourceFile,
  dialects: readonly AnyDialect[],
  options: RewriteOptions,
  projectContext: ProjectContext,
): MigratedFile {
  const { packageInfo = NO_PACKAGE } = projectContext;
  const fileRunner =
    projectContext.fileRunner ?? runnerByText(file, packageInfo, (name) => isLeft(name, options, projectContext));
  if (isFileIgnored(file)) return untouched(file.path, 'skipped', { reason: 'A comment asks to skip the file.' });
  const libraries = dialects.filter(isLibrary);
  if (fileRunner.kind === 'new' && fileRunner.from) {
    const whole = { runner: selfContainedNamed(fileRunner.from)!, staysBecause: fileRunner.staysBecause };
    return migrateWhole(file, whole, libraries, options, projectContext);
  }
  const { hasGlobals, title } = targetNamed(options.runner);
  if (fileRunner.kind === 'new' || (fileRunner.kind === 'other' && !hasGlobals))
    return migrateAnalysed(analyse(file, dialects, options, projectContext), options);

  if (libraries.length === 0) return untouched(file.path, 'unchanged');
  // It is the target's already, so its suites are no old runner's.
  if (fileRunner.kind === 'unsupported' && fileRunner.title === title)
    return migrateAnalysed(analyse(file, libraries, options, { ...projectContext, isTargetsFile: true }), options);
  const runnerless = { ...options, runner: RUNNERLESS_TARGET };
  const migrated = migrateAnalysed(analyse(file, libraries, runnerless, projectContext), runnerless);
  const reason = fileRunner.kind === 'unsupported' ? fileRunner.reason : obstacleToImport(packageInfo);
  // A hint is loose, so a file with nothing to migrate is not reported as left.
  const hasWork = migrated.report.status !== 'unchanged' || migrated.report.sites.length > 0;
  return reason && hasWork ? untouched(file.path, 'skipped', { reason }) : migrated;
}

const mayTest = (text: string): boolean => DIALECTS.some(({ sureSign }) => sureSign.test(text)) || holdsTests(text);

/** Migrates one text. It does not throw: a fault is reported as the file's failure. */
export function migrateText(
  path: string,
  text: string,
  options: RewriteOptions = {},
  projectContext: ProjectContext = {},
): MigratedFile {
  // Declarations run nothing, and an import would turn the global ones among them into a module's.
  if (isDeclarationPath(path)) return untouched(path, 'unchanged');
  const dialects = dialectsFor(text, options, projectContext.firstHinted);
  if (dialects.length === 0 && !maySuitSelfContained(text, options, projectContext))
    return untouched(path, 'unchanged');
  if (isVendored(text)) return untouched(path, 'skipped', { reason: 'It is a copy of a test library.' });
  try {
    return migrateForItsRunner(new SourceFile(path, text, projectContext.language), dialects, options, projectContext);
  } catch (thrown) {
    const error = isStackOverflow(thrown) ? tooDeep() : thrown;
    if (!(error instanceof ParseError)) {
      return untouched(path, 'failed', { reason: `${(error as Error).message}. This is a bug in migrate-expect.` });
    }
    // A hint is loose, and many projects have sources that only CoffeeScript 1 can parse.
    if (path.endsWith('.coffee') && !mayTest(text)) return untouched(path, 'unchanged');
    const { message, line, column } = error;
    return untouched(path, 'failed', { reason: message, ...(line !== undefined && { line, column }) });
  }
}
