import type { Context, Reading, Site } from '../model/dialect';
import type { DialectName } from '../model/docs';
import type { Registration } from '../model/registration';
import { DIALECTS } from '../registry';
import { NOTHING_AROUND } from '../model/package-info';
import { SyntaxEvidence } from '../evidence/syntax';
import type { Node } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import { Chooser, refusal, type Decision } from './choose';
import { ignoredIn } from './ignore-comments';
import { targetOf, type Knowledge, type RewriteOptions } from './options';
import { keepTied } from './ties';

export interface Decided {
  dialect: DialectName;
  site: Site;
  decision: Decision;
  /** A comment asks for it to be skipped. It stays on the old library, and is not reported. */
  isIgnored: boolean;
}

/** A file's sites, and what is to become of each. */
export interface Analysis {
  context: Context;
  readings: Reading[];
  decided: Decided[];
  /** The tokens of shared set-up that the decisions depended on, and those that the file will rely on. */
  asked: Set<string>;
  needs: Set<string>;
  /** Whether a comment asks for a node to be skipped. */
  isIgnored(node: Node): boolean;
}

function wantedBy({ dialects, runner }: RewriteOptions): Registration[] {
  const isWanted = (name: DialectName): boolean =>
    (dialects?.includes(name) ?? true) && (name !== 'mocha' || runner !== 'mocha');
  return DIALECTS.filter(({ name }) => isWanted(name));
}

/** The dialects that may have a site in a text. */
export const dialectsFor = (text: string, options: RewriteOptions): Registration[] =>
  wantedBy(options).filter(({ hint }) => hint.test(text));

export const mayHoldSite = (text: string, options: RewriteOptions): boolean =>
  wantedBy(options).some(({ hint }) => hint.test(text));

export function analyse(
  file: SourceFile,
  dialects: readonly Registration[],
  options: RewriteOptions,
  knowledge: Knowledge,
): Analysis {
  const byNode = new Map<Node, Decided>();
  const asked = new Set<string>();
  const needs = new Set<string>();
  const context: Context = {
    file,
    surroundings: knowledge.surroundings ?? NOTHING_AROUND,
    target: targetOf(options),
    syntax: new SyntaxEvidence(file),
    types: knowledge.types,
    isRewritten: (node) => (byNode.get(node)?.decision.grade ?? 'kept') !== 'kept',
    siteAt: (node) => byNode.get(node)?.site,
    isNeeded: (token) => asked.add(token) && !!knowledge.needed?.has(token),
    need: (token) => void needs.add(token),
  };
  const chooser = new Chooser(file, context.syntax, knowledge.types);
  const isIgnored = ignoredIn(file);
  const compiling = file.isTypeScript
    ? (require('./typescript') as typeof import('./typescript')).compilingIn(context)
    : undefined;

  function decide(site: Site): Decision {
    const first = chooser.decide(site);
    const decision = knowledge.review?.(site, first, file) ?? first;
    if (!options.exact || decision.grade !== 'near') return compiling?.(decision) ?? decision;
    return refusal(`Its rewrite is near (${decision.edges.join(', ')}). Run without --exact to accept that.`);
  }

  const analysis: Analysis = { context, readings: [], decided: [], asked, needs, isIgnored };
  for (const { name, load } of dialects) {
    const reading = load().read(context);
    reading.findings = reading.findings.filter(({ node }) => !isIgnored(node));
    const decided = reading.sites.map((site): Decided => {
      const skips = isIgnored(site.node);
      return {
        dialect: name,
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
