// Picks a rewrite for a site from its candidates, by the evidence, and grades it.
import { is, type Candidate, type Need, type Risk } from '../model/candidate';
import type { AssertionSite, Site, Step } from '../model/site';
import type { Edge } from '../model/edges';
import { allBut, isWithin, Kind, type Kinds } from '../evidence/kinds';
import type { SyntaxEvidence } from '../evidence/syntax';
import type { TypeEvidence } from '../evidence/types';
import { isExpectation, neverPasses, type Expectation } from '../code/assertion';
import { sourceOf, type Code } from '../code/code';
import { planFor, type RewritePlan } from '../code/planning/plan';
import type { Node } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import type { EvidenceSource } from './result';
import { pathOf } from './typescript/path';

export interface Rewrite {
  grade: 'exact' | 'near';
  edges: readonly Edge[];
  /** On one of its edges, a value that failed may pass now. */
  mayWeaken?: boolean;
  evidence?: EvidenceSource;
  /** For an assertion: the candidate taken for each step, and how they will be laid out. */
  candidates?: readonly Candidate[];
  plan?: RewritePlan;
  unchecked?: boolean;
}

export interface Refusal {
  grade: 'kept';
  reason: string;
}

export type Decision = Rewrite | Refusal;

export const refusal = (reason: string): Refusal => ({ grade: 'kept', reason });

/** Whether the evidence shows all of these. */
type Proves = (needs: readonly Need[]) => boolean;

type KindsOf = (node: Node, keys: readonly string[]) => Kinds;

const UNKNOWN_TYPE =
  'Its meaning depends on the type of a value, which the code does not show. Use --verify or --types.';

/** No type tells a plain object from an instance. */
const PROVABLE = allBut(Kind.dataObject);

const NONE: readonly never[] = [];

function kindsOfCode(code: Code, kindsOf: KindsOf): Kinds {
  if (code.type === 'Narrowed') return code.kinds & kindsOfCode(code.code, kindsOf);
  if (code.type === 'Quoted') return Kind.string;
  const node = sourceOf(code);
  if (node) return kindsOf(node, NONE);
  const { root, keys } = pathOf(code);
  const owner = sourceOf(root);
  return owner ? kindsOf(owner, keys) : Kind.any;
}

/** The risks that the evidence does not lift. */
function openRisksOf(candidates: readonly Candidate[], proves: Proves): Risk[] {
  const open: Risk[] = [];
  for (const { risks } of candidates) {
    for (const risk of risks) if (!risk.unless.some(proves)) open.push(risk);
  }
  return open;
}

const bareRisks = { mayFail: new Map<Edge, Risk>(), mayWeaken: new Map<Edge, Risk>() };

/** A risk that no evidence lifts. All sites share the few that there are. */
function withoutAlternatives({ edge, canOnlyFail }: Risk): Risk {
  const known = canOnlyFail ? bareRisks.mayFail : bareRisks.mayWeaken;
  if (!known.has(edge)) known.set(edge, { edge, canOnlyFail, unless: NONE });
  return known.get(edge)!;
}

/** The candidate's only assertion, if it has such a matcher. */
const soleCheck = ({ assertions: [first, second] }: Candidate, matcher: RegExp): Expectation | undefined =>
  first && !second && isExpectation(first) && matcher.test(first.matcher) ? first : undefined;

/** The rewrite of a site by one candidate for each of its steps, if that can be laid out. */
export function rewriteWith(
  site: AssertionSite,
  candidates: readonly Candidate[],
  openRisks: readonly Risk[],
  file: SourceFile,
  evidence?: EvidenceSource,
): Decision {
  const steps = candidates.map(({ assertions }) => assertions);
  const plan = planFor(site, steps, file);
  if (typeof plan === 'string') return refusal(plan);
  let edges: readonly Edge[] = NONE;
  for (const { edge } of openRisks) if (!edges.includes(edge)) edges = edges.concat([edge]);
  const mayWeaken = openRisks.some(({ canOnlyFail }) => !canOnlyFail) && !plan.assertions.some(neverPasses);
  return { grade: edges.length > 0 ? 'near' : 'exact', edges, mayWeaken, candidates, plan, evidence };
}

/** Takes for each site the first candidates that the evidence supports, asking the type checker only where it may help. */
export class Chooser {
  private readonly shown: KindsOf = (node, keys) => (keys.length === 0 ? this.syntax.kindsOf(node) : Kind.any);

  constructor(
    private readonly file: SourceFile,
    private readonly syntax: SyntaxEvidence,
    private readonly types?: TypeEvidence,
  ) {}

  private readonly isShown = ({ value, kinds }: Need): boolean => isWithin(kindsOfCode(value, this.shown), kinds);

  private readonly bySyntax: Proves = (needs) => needs.every(this.isShown);

  private readonly byTypes: Proves = (needs) => {
    const open = needs.filter((need) => !this.isShown(need));
    if (!open.every(({ value, kinds }) => kindsOfCode(value, this.shown) & kinds & PROVABLE)) return false;
    return open.every(({ value, kinds }) => {
      // Types can be wrong, so they only ever narrow what syntax has shown.
      const typed = kindsOfCode(value, (node, keys) => this.types!.kindsOf(node, this.file, keys));
      const known = typed & kindsOfCode(value, this.shown);
      return known !== 0 && isWithin(known, kinds);
    });
  };

  /** A step with only the candidate that syntax supports, and the risks that syntax leaves open. */
  trim(step: Step): Step {
    const chosen = step.candidates.find(({ needs, onlyIfObserved }) => !onlyIfObserved && this.bySyntax(needs));
    if (!chosen) return step;
    const open = openRisksOf([chosen], this.bySyntax);
    const risks = open.length > 0 ? open.map(withoutAlternatives) : NONE;
    return { ...step, candidates: [{ ...chosen, needs: NONE, risks }] };
  }

  decide(site: Site): Decision {
    if (site.kind === 'kept') return refusal(site.reason);
    if (site.kind === 'edit') {
      const { edges = [], canOnlyFail } = site;
      return edges.length > 0 ? { grade: 'near', edges, mayWeaken: !canOnlyFail } : { grade: 'exact', edges };
    }
    if (site.uncertainOrigin) return refusal(site.uncertainOrigin);
    const plain = this.choose(site, this.bySyntax, 'syntax');
    if (!this.types || plain.grade === 'exact') return plain;
    const typed = this.choose(site, this.byTypes, 'types');
    if (typed.grade === 'kept' || plain.grade === 'kept') return typed;
    const isSame =
      typed.edges.length === plain.edges.length &&
      typed.mayWeaken === plain.mayWeaken &&
      typed.candidates!.every((each, i) => each === plain.candidates![i]);
    return isSame ? plain : this.keepingDepth(site, plain, typed);
  }

  /**
   * On a primitive, a deep comparison and `toBe` agree. Where only one side's type says that it is one, the deep
   * comparison stays: it has the old verdict also if that type is wrong.
   */
  private keepingDepth(site: AssertionSite, plain: Rewrite, typed: Rewrite): Decision {
    const candidates = typed.candidates!.map((chosen, i) => {
      const { assertions } = plain.candidates![i]!;
      const [same, deep] = [soleCheck(chosen, /^toBe$/), soleCheck(plain.candidates![i]!, /^to(Strict)?Equal$/)];
      if (!same || !deep || same.subject !== deep.subject || same.args[0] !== deep.args[0]) return chosen;
      const arePrimitives = this.byTypes([same.subject, same.args[0]!].map((side) => is(side, Kind.primitive)));
      return arePrimitives ? chosen : { ...chosen, assertions };
    });
    if (candidates.every((each, i) => each === typed.candidates![i])) return typed;
    return rewriteWith(site, candidates, openRisksOf(candidates, this.byTypes), this.file, 'types');
  }

  private choose(site: AssertionSite, proves: Proves, evidence: EvidenceSource): Decision {
    const isSupported = ({ needs, onlyIfObserved }: Candidate): boolean => !onlyIfObserved && proves(needs);
    const chosen = site.steps.map(({ candidates }) => candidates.find(isSupported)) as Candidate[];
    const open = chosen.indexOf(undefined!);
    if (open >= 0) return refusal(site.steps[open]!.otherwise ?? UNKNOWN_TYPE);
    return rewriteWith(site, chosen, openRisksOf(chosen, proves), this.file, evidence);
  }
}
