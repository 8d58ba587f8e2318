// Reads a file's sites in each dialect, and decides what becomes of each.
import type { MatcherAdapter } from '../model/matcher-adapter';
import type { Category, Context, LibraryResult, Site, Step } from '../model/site';
import type { Library } from '../model/library';
import type { Runner } from '../model/runner';
import { TARGET } from '../code/target-api';
import { readSuites } from './suites';
import { LIBRARIES, RUNNERS, targetNamed, type DialectName } from '../registry';
import { matchersFor } from '../model/matcher-choice';
import { NO_PACKAGE } from '../model/package-info';
import { SyntaxEvidence } from '../evidence/syntax';
import type { Node } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { Chooser, refusal, type Decision } from './choose';
import type { Decided } from './decided';
import { selfContainedNamed } from './file-runner';
import { ignoredIn } from './sites/ignore-comments';
import { outputOptionsOf, type ProjectContext, type RewriteOptions } from './options';
import { loadsLookalike, traceOwned } from './sites/ownership';
import { keepTied } from './sites/ties';

/** A file's sites, and what is to become of each. */
export interface Analysis {
  context: Context;
  adapter: MatcherAdapter | undefined;
  results: LibraryResult[];
  decided: Decided[];
  /** The tokens of shared set-up that the decisions depended on, and those that the file will rely on. */
  asked: Set<string>;
  needs: Set<string>;
  /** Whether a comment asks for a node to be skipped. */
  isIgnored(node: Node): boolean;
}

const NO_MATCHER = `${TARGET}'s matcher for it would check something else on these values. Write the check out.`;

export type AnyDialect = Library<DialectName> | Runner<DialectName>;

/** It moves only on request, and this run has none for it. */
export const isLeftOut = (
  { name, isOptIn }: Pick<AnyDialect, 'name' | 'isOptIn'>,
  { also, dialects }: RewriteOptions,
): boolean => !!isOptIn && !also?.includes(name) && !dialects?.includes(name);

/** Runners read a file last, as they must know which assertions still return a value. */
function allWantedBy({ dialects, also, runner }: RewriteOptions): AnyDialect[] {
  const all: AnyDialect[] = [...LIBRARIES, ...(targetNamed(runner).runner ? RUNNERS : [])];
  return all.filter(({ name, isOptIn }) => also?.includes(name) || (dialects ? dialects.includes(name) : !isOptIn));
}

/** Those that may read any file. */
const wantedBy = (options: RewriteOptions): AnyDialect[] =>
  allWantedBy(options).filter(({ name }) => !selfContainedNamed(name));

/** A self-contained runner's library and the runner itself, or neither if the run does not move it. */
export function dialectsOfRunner(name: DialectName, options: RewriteOptions): AnyDialect[] {
  const own = allWantedBy(options).filter((dialect) => dialect.name === name);
  return own.every(isLibrary) ? [] : own;
}

export const isLibrary = (dialect: AnyDialect): dialect is Library<DialectName> => 'load' in dialect;

function isHinted(dialect: AnyDialect, text: string): boolean {
  if (!dialect.hint.test(text)) return false;
  const name = isLibrary(dialect) ? dialect.soleSignIn?.(text) : undefined;
  return name === undefined || !loadsLookalike(name, text);
}

/** The first dialect that may have a site in a text. */
export const firstHinted = (text: string, options: RewriteOptions): DialectName | undefined =>
  wantedBy(options).find((dialect) => isHinted(dialect, text))?.name;

/** All the dialects that may have one. If the first is known, no hint up to it runs again. */
export function dialectsFor(text: string, options: RewriteOptions, first?: DialectName): AnyDialect[] {
  const wanted = wantedBy(options);
  const known = wanted.findIndex(({ name }) => name === first);
  return wanted.filter((dialect, index) => index === known || (index > known && isHinted(dialect, text)));
}

function adapted(step: Step, adapter: MatcherAdapter, context: Context): Step {
  if (step.isAdapted) return step;
  const candidates = step.candidates.flatMap((each) => adapter.adjust(each, context));
  const isLost = candidates.length === 0 && step.candidates.length > 0;
  return { ...step, candidates, otherwise: isLost ? NO_MATCHER : step.otherwise, isAdapted: true };
}

export function analyse(
  file: SourceFile,
  dialects: readonly AnyDialect[],
  options: RewriteOptions,
  projectContext: ProjectContext,
): Analysis {
  const byNode = new Map<Node, Decided>();
  const resultOf = new Map<DialectName, LibraryResult>();
  const tooNear = new Set<Node>();
  const asked = new Set<string>();
  const needs = new Set<string>();
  const context: Context = {
    file,
    packageInfo: projectContext.packageInfo ?? NO_PACKAGE,
    target: targetNamed(options.runner),
    options: outputOptionsOf(options),
    // Without globals the name `expect` goes to the target's package, so the old one is no longer there to keep.
    usesShim: options.keepWith === 'compat' || !targetNamed(options.runner).hasGlobals,
    syntax: new SyntaxEvidence(file),
    types: projectContext.types,
    trimmed: (steps) => (choosesBySyntaxAlone ? steps.map(trim) : steps),
    isRewritten: (node) => (byNode.get(node)?.decision.grade ?? 'kept') !== 'kept',
    isLeftOnRequest: (node) => isIgnored(node) || tooNear.has(node),
    siteAt: (node) => byNode.get(node)?.site,
    spyAssertionsAt: (node) =>
      LIBRARIES.map((library: Library<DialectName>) =>
        dialects.includes(library) ? undefined : library.spyAssertionsAt?.(node, file),
      ).find(Boolean),
    isNeeded: (token) => asked.add(token) && !!projectContext.needed?.has(token),
    need: (token) => void needs.add(token),
  };
  context.options.matchers = matchersFor({ ...context.options, matchers: options.matchers }, context.target, context);
  const chooser = new Chooser(file, context.syntax, projectContext.types);
  const isIgnored = ignoredIn(file);
  const compiling = file.isTypeScript
    ? (require('./typescript') as typeof import('./typescript')).compilingIn(context)
    : undefined;

  function decide(site: Site, category: Category): Decision {
    const first = chooser.decide(site);
    // A runner's site has no verdict for a run to check.
    const decision = category === 'runner' ? first : (projectContext.review?.(site, first, file) ?? first);
    if (!options.exact || decision.grade !== 'near') return compiling?.(decision) ?? decision;
    tooNear.add(site.node);
    return refusal(`Its rewrite is near (${decision.edges.join(', ')}). Run without --exact to accept that.`);
  }

  const adapter = targetNamed(options.runner).matcherAdapter?.();
  const choosesBySyntaxAlone = !projectContext.types && !projectContext.review;

  function trim(step: Step): Step {
    // A library of spies builds on the candidates for a question, as the rule gave them.
    if (adapter && step.question) return step;
    return chooser.trim(adapter ? adapted(step, adapter, context) : step);
  }

  const analysis: Analysis = { context, adapter, results: [], decided: [], asked, needs, isIgnored };

  function record(dialect: DialectName, usualCategory: Category, result: LibraryResult): Decided[] {
    result.findings = result.findings.filter(({ node }) => !isIgnored(node));
    analysis.results.push(result);
    resultOf.set(dialect, result);
    return result.sites.map((site) => {
      if (adapter && site.kind === 'assertion') site.steps = site.steps.map((step) => adapted(step, adapter, context));
      const category = site.category ?? usualCategory;
      const skips = isIgnored(site.node);
      const decision = skips ? refusal('A comment asks to skip it.') : decide(site, category);
      const decided = { dialect, category, site, isIgnored: skips, decision, noteOnKept: result.noteOnKept };
      // A runner may wrap an assertion that stays, as the result of a test. That does not make it rewritten.
      if ((byNode.get(site.node)?.dialect ?? dialect) === dialect) byNode.set(site.node, decided);
      analysis.decided.push(decided);
      return decided;
    });
  }

  function moveKept(decided: Decided): void {
    if (decided.decision.grade !== 'kept' || decided.isIgnored) return;
    const site = resultOf.get(decided.dialect)!.inPlaceOfKept?.(decided.site);
    const decision = site && chooser.decide(site);
    if (decision && !(options.exact && decision.grade === 'near')) Object.assign(decided, { site, decision });
  }

  function forgetWithdrawn(): void {
    const withdrawing = analysis.results.filter(({ withdrawn }) => withdrawn);
    if (withdrawing.length === 0) return;
    const keptSites = new Set(
      analysis.decided.flatMap(({ site, decision }) => (decision.grade === 'kept' ? site : [])),
    );
    const gone = new Set(withdrawing.flatMap((result) => result.withdrawn!((site) => keptSites.has(site))));
    analysis.decided = analysis.decided.filter(({ site }) => !gone.has(site));
    byNode.clear();
    for (const each of analysis.decided) if (!byNode.has(each.site.node)) byNode.set(each.site.node, each);
  }

  for (const dialect of dialects)
    if (!isLibrary(dialect)) context.objectTests ??= dialect.suiteReader().readObjectTests?.(context);
  const libraries = dialects.filter(isLibrary).map(({ name, load }) => ({ name, reader: load() }));
  const traces = traceOwned(
    libraries.map(({ reader }) => reader.libraryExports),
    context,
    projectContext.isTargetsFile,
  );
  // One library may assert on the spy of another, so ties hold across them.
  const ofLibraries = libraries.flatMap(({ name, reader }, i) =>
    record(name, 'assertion', reader.read(context, traces[i]!)),
  );
  keepTied(ofLibraries, context);
  forgetWithdrawn();
  for (const each of analysis.decided) moveKept(each);
  for (const dialect of dialects) {
    if (!isLibrary(dialect))
      keepTied(record(dialect.name, 'runner', readSuites(dialect, context, targetNamed(options.runner))), context);
  }
  return analysis;
}
