// Makes a site of each assertion about a spy: sinon's own, a plugin's, or one on what the spy answers.
import type { Replaced } from '../../../code/planning/plan';
import { expectation } from '../../../code/assertion';
import { js } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import { candidate, stricter } from '../../../model/candidate';
import type { AssertionSite, Site, SpyQuestion, Step, Tie } from '../../../model/site';
import { linkAfter } from '../../../syntax/analysis/chains';
import { hasEffects } from '../../../syntax/analysis/effects';
import { hasSpread, isCall, isMember, parentOf, uncast, type Node } from '../../../syntax/ast';
import { isSpy, type Entry } from '../flow/made';
import type { Origins, Spies } from '../flow/spies';
import { subjectOfChain } from '../flow/uses';
import { READS } from '../words';
import { patternForm } from './matcher-forms';
import type { Matchers } from './matchers';
import { candidatesFor, isAboutOrder, withTriability } from './questions';
import { obstacleToSubject, Records, subjectOf, type Subject } from './subject';

/** What an assertion replaces, and what it takes over from the site that another library made of it. */
export type Host = Replaced & Pick<AssertionSite, 'uses' | 'uncertainOrigin'>;

export class Assertions {
  /** Each site of another library, by the site that would take its place. */
  readonly replaced = new Map<Site, Site>();
  /** The places that read what a spy recorded. */
  readonly reads: { node: Node; origins: Origins }[] = [];

  constructor(
    private readonly spies: Spies,
    private readonly matchers: Matchers,
  ) {}

  /** `expect(spy).to.have.been.called`, and the like. */
  readChains(): void {
    const { spies } = this;
    const seen = new Set<Node>();
    for (const member of READS.flatMap((name) => spies.file.members(name))) {
      const subject = subjectOfChain(member);
      if (!subject || seen.has(subject)) continue;
      seen.add(subject);
      const site = this.siteOfChain(member);
      const isUnderstood = site?.kind === 'assertion' && site.steps.some(({ question }) => question);
      const { spy } = subjectOf(subject);
      if (spies.originsOf(spy).isOthers || (!isUnderstood && !spies.originsOf(spy).made.some(isSpy))) continue;
      if (isUnderstood) this.add(site, site.steps, site);
      else
        spies.keep(
          site?.node ?? member,
          'assertion',
          'The assertion stays on a plugin that reads the spies of sinon. Resolve that first.',
          spies.spyAt(spy).ties,
        );
    }
  }

  /** `sinon.assert.calledWith(spy, 1)`. */
  readOwn(entry: Entry): void {
    const { spies } = this;
    const { name, call, member } = linkAfter(entry.node) ?? {};
    if (member) spies.claimed.add(member);
    if (name === 'expose')
      return void spies.keep(
        call ?? entry.node,
        'assert',
        'Remove it once no test calls the checks that it hands out.',
        [],
      );
    const [first, ...rest] = call?.arguments ?? [];
    if (
      !call ||
      !first ||
      first.type === 'SpreadElement' ||
      !(READS.includes(name!) || /^(match|callOrder)$/.test(name!))
    ) {
      const ties = /^(fail|pass)$/.test(name ?? '') ? [] : spies.tiesOfAny();
      return void spies.keep(
        call ?? entry.node,
        'assert',
        `${TARGET} has nothing like it. Call one of sinon's checks in place.`,
        ties,
      );
    }
    const host = {
      node: call,
      operands: call.arguments,
      messages: [],
      yieldsNothing: true,
      uses: entry.use ? [entry.use] : [],
    };
    if (name === 'match') return this.addMatch(host, first, rest);
    this.add(host, [{ candidates: [], question: { spy: first, name: name!, args: rest, not: false, always: false } }]);
  }

  /** `steps` without a question stay as they are. */
  add(host: Host, steps: readonly Step[], old?: Site): void {
    const { spies } = this;
    const ties: Tie[] = [];
    const operands = new Set<Node>();
    const results = steps.map((step) =>
      step.question ? this.stepFor(step.question, host.node, ties, operands) : step,
    );
    const reason = results.find((step) => typeof step === 'string');
    const rule = steps.find(({ question }) => question)!.question!.name.includes('With') ? 'calledWith' : 'called';
    if (reason) return void Object.assign(spies.keep(host.node, rule, reason, ties), { category: 'assertion' });
    const mixed = steps.some(({ question }) => !question) ? host.operands : [];
    const site: AssertionSite = {
      ...host,
      kind: 'assertion',
      rule: `sinon/${rule}`,
      steps: results as Step[],
      operands: [...new Set([...operands, ...mixed])].sort((a, b) => a.start! - b.start!),
      ties,
      refineMatcher: undefined,
    };
    spies.sites.push(site);
    if (old) this.replaced.set(site, old);
  }

  private siteOfChain(member: Node): Site | undefined {
    for (let node: Node | undefined = member; isMember(node) || isCall(node); node = parentOf(node)) {
      const site = this.spies.context.siteAt(node);
      if (site || node.start !== member.start) return node.start === member.start ? site : undefined;
    }
    return undefined;
  }

  /** A value that is to be a pattern is rewritten by a site of its own. */
  private addPattern(node: Node, ties: Tie[]): void {
    const tie = {};
    const form = patternForm(node, this.spies);
    ties.push(tie);
    if (typeof form === 'string') this.spies.keep(node, 'match', form, [tie]);
    else if (!this.spies.own.madeAt(this.spies.file.valueOf(node)))
      this.spies.edit(node, 'match', [tie], form.write, { edges: form.edges });
  }

  private addMatch(host: Host, actual: Node, [pattern]: readonly Node[]): void {
    const { spies } = this;
    const { ties, obstacle } = this.matchers.within(pattern ? [pattern] : []);
    if (!pattern || obstacle)
      return void spies.keep(host.node, 'assert', obstacle ?? 'It has no pattern. Give it one.', ties);
    this.addPattern(pattern, ties);
    // `sinon.assert.match` also finds a part of an array, and a text in another case.
    const match = candidate(expectation(actual, false, 'toEqual', pattern), stricter('partial-match', false));
    spies.sites.push({
      ...host,
      kind: 'assertion',
      rule: 'sinon/assert',
      steps: [{ candidates: withTriability([match], true) }],
      ties,
    });
  }

  private recordsOf(subject: Subject): Records {
    const { isTypeScript } = this.spies.file;
    // The engine drops the cast where it is needless.
    return new Records(subject, isTypeScript ? js`${subject.spy} as any` : subject.spy, isTypeScript);
  }

  private stepFor(asked: SpyQuestion, at: Node, ties: Tie[], operands: Set<Node>): Step | string {
    const { spies, matchers } = this;
    const [, prefix, rest] = /^(always|never|not(?=CalledWith))?(.*)$/.exec(asked.name)!;
    const name = prefix ? rest![0]!.toLowerCase() + rest!.slice(1) : asked.name;
    const subjects = [asked.spy, ...(isAboutOrder(name) ? asked.args : [])].map(subjectOf);
    const args = isAboutOrder(name) ? [] : asked.args;
    const given = matchers.within(args);
    const obstacles = [given.obstacle];
    for (const subject of subjects) {
      const origins = spies.spyAt(subject.spy);
      ties.push(...origins.ties);
      this.reads.push({ node: at, origins });
      for (const member of subject.members) spies.claimed.add(member);
      for (const node of [subject.spy, ...(subject.filter ?? []), subject.index])
        if (typeof node === 'object') operands.add(node);
      const isHeldCall = subjectOf(spies.file.valueOf(subject.spy)).members.length > 0;
      obstacles.push(
        spies.obstacleTo(origins),
        obstacleToSubject(subject, spies),
        isHeldCall ? 'The call is kept in a variable. Pick it in the assertion itself.' : undefined,
      );
    }
    // An argument that is about another spy, as for `calledImmediatelyAfter`, must stay with this one.
    if (name.includes('Immediately')) ties.push(...asked.args.flatMap((arg) => spies.spyAt(subjectOf(arg).spy).ties));
    ties.push(...given.ties);
    const isPattern = name.endsWith('Match');
    const isMatcher = (arg: Node): boolean => given.made.some(({ node }) => node === spies.file.valueOf(arg));
    // Making a matcher has no effect, so it need not be put in order with the rest.
    const holdsMatcher = (arg: Node): boolean =>
      given.made.some(({ node }) => arg.start! <= node.start! && node.end! <= arg.end!);
    for (const arg of args) if (!(holdsMatcher(arg) && hasEffects(arg, spies.file))) operands.add(arg);
    const obstacle = obstacles.find(Boolean);
    if (obstacle) return obstacle;
    if (isPattern && !hasSpread(args)) for (const arg of args) this.addPattern(arg, ties);
    if (name === 'calledWithNew' && spies.context.target.mocks?.needsConstructor)
      return `${TARGET} does not record whether a call was made with \`new\`. Assert on the instance.`;
    const [records, ...others] = subjects.map((subject) => this.recordsOf(subject));
    const proposal = candidatesFor({
      name,
      records: records!,
      others,
      args,
      compared: isPattern ? [] : args.filter((arg) => !isMatcher(uncast(arg))),
      not: asked.not !== (prefix === 'never' || prefix === 'not'),
      always: asked.always || prefix === 'always',
    });
    return typeof proposal === 'string'
      ? proposal
      : { candidates: withTriability(proposal, isPattern || given.made.length > 0) };
  }
}
