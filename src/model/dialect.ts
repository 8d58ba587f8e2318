import type { SyntaxEvidence } from '../evidence/syntax';
import type { TypeEvidence } from '../evidence/types';
import type { Expectation } from '../code/assertion';
import type { Replaced } from '../code/plan';
import type { Target, Writer } from '../code/writer';
import type { Node } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import type { Trace, Use } from './library-bindings';
import type { Candidate } from './candidate';
import type { DialectDocs } from './docs';
import type { Edge } from './edges';
import type { Surroundings } from './package-info';

interface BaseSite {
  /** What the report points at. */
  node: Node;
  /** As in the dialect's docs: `expect1/toBe`. */
  rule: string;
  /** The mentions of the old library that the rewrite does away with. */
  uses?: readonly Use[];
  /** Sites that share a tie, such as a spy, are all rewritten or all kept. */
  ties?: readonly object[];
}

/** One check of an old chain. */
export interface Step {
  candidates: readonly Candidate[];
  /** Why the site is kept when evidence supports no candidate. */
  otherwise?: string | undefined;
}

export interface AssertionSite extends BaseSite, Replaced {
  kind: 'assertion';
  steps: readonly Step[];
  /** Why it is not certain that this is the old library at all. Only a run can settle that. */
  doubt?: string | undefined;
  /** May pick a more telling matcher, once it is known what else is rewritten. */
  polish?: ((assertion: Expectation) => Expectation) | undefined;
}

/** A rewrite that needs no evidence. */
export interface EditSite extends BaseSite {
  kind: 'edit';
  edges?: readonly Edge[];
  apply(writer: Writer): void;
}

export interface KeptSite extends BaseSite {
  kind: 'kept';
  /** Why, and what would resolve it. */
  reason: string;
}

export type Site = AssertionSite | EditSite | KeptSite;

export interface Observation {
  node: Node;
  code: string;
  message: string;
}

export interface Context {
  file: SourceFile;
  surroundings: Surroundings;
  target: Target;
  syntax: SyntaxEvidence;
  /** The first question loads a type checker, so ask only what syntax has left open. */
  types?: TypeEvidence | undefined;
  /** Whether a site at that node is rewritten: known for earlier dialects, and for all once edits are made. */
  isRewritten(node: Node): boolean;
  /** The site at that node, among those of earlier dialects. */
  siteAt(node: Node): Site | undefined;
  /** Whether another file will still rely on a piece of shared set-up, named by a token such as `global:expect`. */
  isNeeded(token: string): boolean;
  /** Says that this file will still rely on one. */
  need(token: string): void;
}

export interface Reading {
  sites: Site[];
  findings: Observation[];
  trace?: Trace;
  /** Called once the sites are decided. Returns the set-up, such as `chai.use(…)`, that nothing needs any more. */
  spareSetup?(): Use[];
}

export interface Dialect {
  read(context: Context): Reading;
  docs(): DialectDocs;
}

export const kept = (node: Node, rule: string, reason: string, ties?: readonly object[]): KeptSite => ({
  kind: 'kept',
  node,
  rule,
  reason,
  ...(ties && { ties }),
});
