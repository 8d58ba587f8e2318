import type { Category, Context, LibraryResult, Site } from '../model/site';
import type { Library } from '../model/library';
import type { Runner } from '../model/runner';
import { readSuites } from './suites';
import { LIBRARIES, RUNNERS, targetNamed, type DialectName } from '../registry';
import { NO_PACKAGE } from '../model/package-info';
import { SyntaxEvidence } from '../evidence/syntax';
import type { Node } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { Chooser, refusal, type Decision } from './choose';
import { ignoredIn } from './ignore-comments';
import { outputOptionsOf, type ProjectContext, type RewriteOptions } from './options';
import { keepTied } from './ties';

export interface Decided {
  dialect: DialectName;
  category: Category;
  site: Site;
  decision: Decision;
  /** A comment asks for it to be skipped. It stays on the old library, and is not reported. */
  isIgnored: boolean;
}

/** A file's sites, and what is to become of each. */
export interface Analysis {
  context: Context;
  readings: LibraryResult[];
  decided: Decided[];
  /** The tokens of shared set-up that the decisions depended on, and those that the file will rely on. */
  asked: Set<string>;
  needs: Set<string>;
  /** Whether a comment asks for a node to be skipped. */
  isIgnored(node: Node): boolean;
}

export type Source = Library<DialectName> | Runner<DialectName>;

function wantedBy({ dialects, runner }: RewriteOptions): Source[] {
  const all: Source[] = [...LIBRARIES, ...(targetNamed(runner).runner ? RUNNERS : [])];
  return dialects ? all.filter(({ name }) => dialects.includes(name)) : all;
}

/** The dialects that may have a site in a text. */
export const dialectsFor = (text: string, options: RewriteOptions): Source[] =>
  wantedBy(options).filter(({ hint }) => hint.test(text));

export const mayHoldSite = (text: string, options: RewriteOptions): boolean =>
  wantedBy(options).some(({ hint }) => hint.test(text));

export function analyse(
  file: SourceFile,
  dialects: readonly Source[],
  options: RewriteOptions,
  projectContext: ProjectContext,
): Analysis {
  const byNode = new Map<Node, Decided>();
  const asked = new Set<string>();
  const needs = new Set<string>();
  const context: Context = {
    file,
    packageInfo: projectContext.packageInfo ?? NO_PACKAGE,
    target: targetNamed(options.runner),
    options: outputOptionsOf(options),
    syntax: new SyntaxEvidence(file),
    types: projectContext.types,
    isRewritten: (node) => (byNode.get(node)?.decision.grade ?? 'kept') !== 'kept',
    siteAt: (node) => byNode.get(node)?.site,
    isNeeded: (token) => asked.add(token) && !!projectContext.needed?.has(token),
    need: (token) => void needs.add(token),
  };
  const chooser = new Chooser(file, context.syntax, projectContext.types);
  const isIgnored = ignoredIn(file);
  const compiling = file.isTypeScript
    ? (require('./typescript') as typeof import('./typescript')).compilingIn(context)
    : undefined;

  function decide(site: Site): Decision {
    const first = chooser.decide(site);
    const decision = projectContext.review?.(site, first, file) ?? first;
    if (!options.exact || decision.grade !== 'near') return compiling?.(decision) ?? decision;
    return refusal(`Its rewrite is near (${decision.edges.join(', ')}). Run without --exact to accept that.`);
  }

  const analysis: Analysis = { context, readings: [], decided: [], asked, needs, isIgnored };
  for (const dialect of dialects) {
    const { name } = dialect;
    const isLibrary = 'load' in dialect;
    const reading = isLibrary ? dialect.load().read(context) : readSuites(dialect, context);
    reading.findings = reading.findings.filter(({ node }) => !isIgnored(node));
    const decided = reading.sites.map((site): Decided => {
      const skips = isIgnored(site.node);
      return {
        dialect: name,
        category: site.category ?? (isLibrary ? 'assertion' : 'runner'),
        site,
        isIgnored: skips,
        decision: skips ? refusal('A comment asks to skip it.') : decide(site),
      };
    });
    keepTied(decided, file);
    for (const each of decided) {
      // Mocha may wrap an assertion that stays, as the result of a test. That does not make it rewritten.
      if ((byNode.get(each.site.node)?.dialect ?? name) === name) byNode.set(each.site.node, each);
      analysis.decided.push(each);
    }
    analysis.readings.push(reading);
  }
  return analysis;
}
