// Makes a site of each `expect`, `assert` and `should` in a file.
import { hasSpread, isOneOf, parentOf, type Call, type Member, type Node } from '../../syntax/ast';
import type { Use } from '../../model/library/bindings';
import { candidate } from '../../model/candidate';
import { kept, type Context, type RawFinding, type Site } from '../../model/site';
import { leftAsItIs } from '../shared/chains';
import { failureStep } from '../shared/failure';
import { linksAfter, type Link } from '../../syntax/analysis/chains';
import { lower, SHOULD_METHODS } from './assert';
import { meaningOf, type ChaiChain } from './chain';
import type { ReadChain } from './on-target/in-words';
import { narrowingCheck } from './narrowing';
import { passedOnSite } from './passed-on';
import { Plugins } from './plugins';

/** The links that are chai's. A promise's own methods end the chain. */
function ownLinks(start: Node): Link[] {
  const links = linksAfter(start);
  const end = links.findIndex(({ name }) => /^(then|catch|finally|_obj)$/.test(name));
  return end < 0 ? links : links.slice(0, end);
}

const wordsOf = (links: readonly Link[]): ChaiChain['words'] =>
  links.map(({ name, call }) => ({ name, args: call?.arguments }));

/** All of a chain's words. A variable that takes the chain may add more to it. */
function wordsFrom(node: Node, { words, isLowered }: ChaiChain): ChaiChain['words'] | undefined {
  const isStored = isOneOf(parentOf(node), 'VariableDeclarator', 'AssignmentExpression');
  return isStored && !isLowered ? undefined : words;
}

/** The method of `assert` that an origin stands for. Empty for `assert` itself. */
function methodOf({ origin }: Use): string {
  const name = origin.replace(/^(chai\.(assert|expect)|should)\.?/, '');
  return origin.startsWith('should') && name !== 'fail' ? (SHOULD_METHODS.get(name) ?? `should.${name}`) : name;
}

/** Turns each of chai's three styles into sites and findings. */
export class Sites {
  readonly sites: Site[] = [];
  readonly findings: RawFinding[] = [];
  /** Every chain that was read, whether or not it is a site. */
  readonly chains: ReadChain[] = [];
  readonly plugins: Plugins;

  constructor(private readonly context: Context) {
    this.plugins = new Plugins(context);
  }

  expect(use: Use, call: Call): void {
    const links = ownLinks(call);
    const [subject, ...messages] = call.arguments;
    const node = links.at(-1)?.node ?? call;
    if (hasSpread(call.arguments)) return this.keep(node, 'Its subject is spread. Write it out.');
    this.add(node, { subject, words: wordsOf(links) }, messages, use);
  }

  should(member: Member): void {
    const links = ownLinks(member);
    const node = links.at(-1)?.node ?? member;
    this.add(node, { subject: member.object, words: wordsOf(links), isShould: true }, [], undefined, member);
  }

  /** A call of `assert`, of one of its methods, or of a method of `should`. */
  method(use: Use, call: Call): void {
    const method = methodOf(use);
    if (hasSpread(call.arguments))
      return this.keep(call, 'Its arguments are spread, so a message cannot be told from a value. Write them out.');
    if (method === 'fail')
      return this.push(call, 'chai/fail', [failureStep(call, this.context)], call.arguments, [], use);
    const narrowing = use.origin.startsWith('chai.assert') ? narrowingCheck(method, call, this.context) : undefined;
    if (narrowing)
      return this.push(
        call,
        'chai/assert',
        [{ candidates: [candidate(narrowing.failure)] }],
        narrowing.operands,
        [],
        use,
      );
    const { chain, rest } = lower(method || 'ok', call.arguments, this.plugins.major, this.context);
    this.add(call, chain, rest, use);
  }

  /** Such a method that is not called, but passed on. */
  passedOn(use: Use): void {
    const site = passedOnSite(use, methodOf(use), this.plugins, this.context);
    if (!site) return this.keep(use.node, 'It is passed on as a function. Call it in an arrow function.');
    this.chains.push({ node: use.node });
    this.sites.push(site);
  }

  private keep(node: Node, reason: string, rule = 'chai/indirect'): void {
    this.chains.push({ node });
    this.sites.push(kept(node, rule, reason));
  }

  private push(
    node: Node,
    rule: string,
    steps: Extract<Site, { kind: 'assertion' }>['steps'],
    operands: readonly Node[],
    messages: readonly Node[],
    use?: Use,
  ): void {
    this.sites.push({
      kind: 'assertion',
      node,
      rule,
      steps: this.context.trimmed(steps),
      // A copy has no room to spare, which counts in a large file.
      operands: operands.slice(),
      messages,
      // Of the methods of `assert` and `should`, only `throws` gives something: the error.
      yieldsNothing: /^(chai\.assert|should)\b(?!\.[tT]hrows?$)/.test(use?.origin ?? ''),
      uses: use ? [use] : [],
      uncertainOrigin: use?.via.uncertainOrigin,
    });
  }

  private add(node: Node, chain: ChaiChain, messages: readonly Node[], use?: Use, should?: Member): void {
    const { file } = this.context;
    const meaning = meaningOf(chain, this.plugins, this.context);
    const left = leftAsItIs(node, meaning, 'chai/indirect', file);
    const goesOn = !!left && 'kind' in left && !meaning.refusal;
    this.chains.push({ node, should, use, words: goesOn ? undefined : wordsFrom(node, chain) });
    if (!left) this.push(node, meaning.rule, meaning.steps, meaning.operands, [...messages, ...meaning.messages], use);
    else if ('kind' in left) this.sites.push({ ...left, uses: use ? [use] : [] });
    else this.findings.push(left);
  }
}
