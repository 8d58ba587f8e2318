// A site is a place to migrate. This is what a dialect is given, and what it hands back.
import type { SyntaxEvidence } from '../evidence/syntax';
import type { TypeEvidence } from '../evidence/types';
import type { Expectation } from '../code/assertion';
import type { Replaced } from '../code/planning/plan';
import type { Import, OutputOptions, TargetApi } from '../code/target-api';
import type { Writer } from '../code/writer';
import type { Node, Range } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import type { Trace, Use } from './library/bindings';
import type { Candidate } from './candidate';
import type { Edge } from './edges';
import type { PackageInfo } from './package-info';
import type { ObjectTests } from './suites/object-tests';

/** What a site is about: a check of a value, the making or use of a mock, or the runner's own API. */
export const CATEGORIES = ['assertion', 'mock', 'runner'] as const;

export type Category = (typeof CATEGORIES)[number];

/**
 * Joins sites that are all rewritten or all kept. An object joins those of one file. A string joins those of every file
 * that names it, and comes from `sharedTie`.
 */
export type Tie = object | string;

export const SHARED_TIE = 'tie:';

export const sharedTie = (name: string): string => SHARED_TIE + name;

interface BaseSite {
  /** Default: `assertion` for a library's site, and `runner` for a runner's. */
  category?: Category;
  /** What the report points at. */
  node: Node;
  /** As in the dialect's docs: `expect1/toBe`. */
  rule: string;
  /** The mentions of the old library that the rewrite does away with. */
  uses?: readonly Use[];
  /** Sites that share a tie, such as a spy, are all rewritten or all kept. */
  ties?: readonly Tie[];
  /** Ties that hold one way: if this site is kept so are theirs, but not the reverse. */
  pins?: readonly Tie[];
}

/** What an assertion asks of a spy, for the library that makes the spy. */
export interface SpyQuestion {
  spy: Node;
  /** The spy's own name for it: `calledWith`, `callCount`. */
  name: string;
  args: readonly Node[];
  not: boolean;
  /** It must hold for every call. */
  always: boolean;
}

/** One check of an old chain. */
export interface Step {
  candidates: readonly Candidate[];
  /** Why the site is kept when evidence supports no candidate. */
  otherwise?: string | undefined;
  /** The candidates leave the spy as it is. Its own library may put a site that asks a mock in this one's place. */
  question?: SpyQuestion | undefined;
  /** Its candidates are already those for the target's own matchers. */
  isAdapted?: true;
}

export interface AssertionSite extends BaseSite, Replaced {
  kind: 'assertion';
  steps: readonly Step[];
  /** Why it is not certain that this is the old library at all. Only a run can settle that. */
  uncertainOrigin?: string | undefined;
  /** May pick a more telling matcher, once it is known what else is rewritten. */
  refineMatcher?: ((assertion: Expectation) => Expectation) | undefined;
}

/** A rewrite that needs no evidence. */
export interface EditSite extends BaseSite {
  kind: 'edit';
  edges?: readonly Edge[];
  /** Its edges cannot turn a failure into a pass. */
  canOnlyFail?: boolean;
  /** What the rewrite replaces, where that is more than the node. */
  range?: Range;
  apply(writer: Writer): void;
}

export interface KeptSite extends BaseSite {
  kind: 'kept';
  /** Why, and what would resolve it. */
  reason: string;
  /** The new runner cannot run it. */
  failsWhenReached?: true;
  /** How many tests of this file will reach such a site. No test is counted at two sites. */
  failingTests?: number;
}

export type Site = AssertionSite | EditSite | KeptSite;

export interface RawFinding {
  node: Node;
  code: string;
  message: string;
}

export interface Context {
  file: SourceFile;
  packageInfo: PackageInfo;
  target: TargetApi;
  options: OutputOptions;
  /** Kept sites run on the shim, where it can stand in for their library. */
  usesShim: boolean;
  /** Set for a file whose runner hands each test an object. */
  objectTests?: ObjectTests | undefined;
  syntax: SyntaxEvidence;
  /** The first question loads a type checker, so ask only what syntax has left open. */
  types?: TypeEvidence | undefined;
  /** The steps without the candidates that cannot be chosen in this run. They are most of what a large file holds in memory. */
  trimmed(steps: readonly Step[]): readonly Step[];
  /** Whether a site at that node is rewritten: known for earlier dialects, and for all once edits are made. */
  isRewritten(node: Node): boolean;
  /** Whether the user has asked that it stay as it is: by a comment, or by --exact where its rewrite is near. */
  isLeftOnRequest(node: Node): boolean;
  /** The site at that node, among those of earlier dialects. */
  siteAt(node: Node): Site | undefined;
  /** How code at that node names the assertions of a library of spies that this run leaves as it is. */
  spyAssertionsAt(node: Node): string | undefined;
  /** Whether another file will still rely on a piece of shared set-up, named by a token such as `global:expect`. */
  isNeeded(token: string): boolean;
  /** Says that this file will still rely on one. */
  need(token: string): void;
}

export interface LibraryResult {
  sites: Site[];
  findings: RawFinding[];
  trace?: Trace;
  /** Why each of its sites that is kept fails when it is reached, and what to do. */
  noteOnKept?: string | undefined;
  /** Called once the ties are settled. The sites to forget, its own or earlier ones, as another took their place. */
  withdrawn?(isKept: (site: Site) => boolean): Site[];
  /** Another way to move a site that would be kept, where the target takes the library's own words. */
  inPlaceOfKept?(site: Site): EditSite | undefined;
  /** Called once the sites are decided. Returns the set-up, such as `chai.use(…)`, that nothing needs any more. */
  unusedSetup?(): Use[];
  /** Called once the sites are decided. Rewrites what stays on the library but would not work as it is, and returns the imports that this takes. */
  repairKept?(writer: Writer): Import[];
}

export const kept = (node: Node, rule: string, reason: string, ties?: readonly Tie[]): KeptSite => ({
  kind: 'kept',
  node,
  rule,
  reason,
  ...(ties && { ties }),
});
