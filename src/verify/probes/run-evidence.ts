// Decides each site by what the probed run showed.
import type { AssertionSite, Site } from '../../model/site';
import { perObject } from '../../syntax/per-object';
import { Chooser, refusal, rewriteWith, type Decision } from '../../engine/choose';
import { SyntaxEvidence } from '../../evidence/syntax';
import type { SourceFile } from '../../syntax/source-file';
import type { RunRecords } from '../records';
import { Agreement } from './agreement';
import type { SiteIndex, IndexedSite } from './site-index';

/** A site whose rewrite changed a test's outcome, and how many of its choices are ruled out. */
export interface Fallback {
  rank: number;
  test: string;
}

const chooserFor = perObject((file: SourceFile) => new Chooser(file, new SyntaxEvidence(file)));

const NEVER_RAN =
  'It never ran under --verify, and the code does not show enough to rewrite it. Make a test reach it, or rewrite it by hand.';

export class RunEvidence {
  /** The ids of the sites whose latest decision rests on a trial. */
  readonly tried = new Set<number>();
  /** For each variable in doubt, whether it held the old library wherever a probe looked. */
  private readonly sources = new Map<string, boolean>();

  constructor(
    private readonly siteIndex: SiteIndex,
    private readonly records: RunRecords,
  ) {
    for (const [id, { isLibrary }] of records.tallies) {
      const source = siteIndex.sites[id]?.source;
      if (source && isLibrary !== undefined) this.sources.set(source, isLibrary && this.sources.get(source) !== false);
    }
  }

  decide(site: Site, first: Decision, file: SourceFile, fallbacks: ReadonlyMap<number, Fallback>): Decision {
    const listed = this.siteIndex.find(site, file);
    if (!listed) return first;
    const options = site.kind === 'assertion' ? this.optionsFor(site, first, file, listed) : [this.mark(first, listed)];
    const fallback = fallbacks.get(listed.id);
    const decision = options[fallback?.rank ?? 0];
    return decision ?? refusal(`With it rewritten, "${fallback!.test}" had another outcome. Rewrite it by hand.`);
  }

  private mark(decision: Decision, { id, isWatched }: IndexedSite): Decision {
    return decision.grade === 'kept' || !isWatched || this.records.reached.has(id)
      ? decision
      : { ...decision, unchecked: true };
  }

  /** What the site may become, best first. Never empty. */
  private optionsFor(site: AssertionSite, first: Decision, file: SourceFile, listed: IndexedSite): Decision[] {
    const { id, spec, source, isWatched } = listed;
    const tally = this.records.tallies.get(id);
    const isLibrary = source ? this.sources.get(source) : tally?.isLibrary;
    if (site.uncertainOrigin && isLibrary === false)
      return [refusal('Under --verify this was not always the old library. Import the one that is meant.')];
    const plain =
      site.uncertainOrigin && isLibrary ? chooserFor(file).decide({ ...site, uncertainOrigin: undefined }) : first;
    if (!spec || !tally || tally.passes + tally.failures === 0) {
      const isIdle = isWatched && !this.records.reached.has(id);
      return [plain.grade === 'kept' && isIdle ? refusal(NEVER_RAN) : this.mark(plain, listed)];
    }
    const agreement = new Agreement(site, spec, tally, plain.grade === 'kept' ? [] : plain.candidates);
    const choices = agreement.choices();
    if (choices[0]?.isTried ?? true) this.tried.add(id);
    const decisions = choices.map(({ candidates, risks, isTried }): Decision => {
      const decision = rewriteWith(site, candidates, risks, file);
      if (decision.grade === 'kept') return decision;
      const addsNothing =
        !isTried &&
        !site.uncertainOrigin &&
        plain.grade !== 'kept' &&
        plain.edges.length === decision.edges.length &&
        plain.mayWeaken === decision.mayWeaken;
      return { ...decision, evidence: addsNothing ? plain.evidence : 'run' };
    });
    const rewrites = decisions.filter(({ grade }) => grade !== 'kept');
    return rewrites.length > 0 ? rewrites : [decisions[0] ?? refusal(agreement.obstacle)];
  }
}
