// Turns a file's uses of should.js into sites and findings.
import type { Trace, Use } from '../../model/library/bindings';
import { kept, type Context, type KeptSite, type LibraryResult, type RawFinding, type Site } from '../../model/site';
import { linksAfter, type Link } from '../../syntax/analysis/chains';
import { assignmentTo, callOf, hasSpread, parentOf, type Call, type Member, type Node } from '../../syntax/ast';
import { leftAsItIs, type Meaning } from '../shared/chains';
import { failureSite, failureStep } from '../shared/failure';
import { deadAssertion } from '../shared/findings';
import { nestedTestFor } from './callbacks';
import { CUSTOM_RULE, meaningOf, type Chain } from './chain';
import { Installed } from './installed';
import { ASSERTIONS, isLinkWord } from './rules';
import { settle, type Settled } from './setup';
import { chainOf, isStatic } from './statics';

const INDIRECT = 'should-js/indirect';
const FAIL = 'should-js/fail';
const OLDEST = 5;
const IN_DOUBT =
  'Another library sets up `.should` here too, and the one that loads last has it. Load only one, and run again.';

/** The links that are the library's. A promise's own methods end the chain. */
function ownLinks(start: Node): Link[] {
  const links = linksAfter(start);
  const end = links.findIndex(({ name, call }) => name === 'obj' || (call && /^(then|catch|finally)$/.test(name)));
  return end < 0 ? links : links.slice(0, end);
}

/** `query.should.push(…)` and `filter.should.length` are not assertions. */
function startsChain(member: Member): boolean {
  const links = linksAfter(member);
  const [first] = links;
  if (!first || callOf(member) || assignmentTo(links.at(-1)!.node) || member.object.type === 'Super') return false;
  if (isLinkWord(first.name) && !first.call) return true;
  if (first.name in Array.prototype) return ASSERTIONS.has(first.name) && !!first.call?.arguments.length;
  // A word that the library lacks may be a plugin's.
  return ASSERTIONS.has(first.name) || parentOf(links.at(-1)!.node)!.type === 'ExpressionStatement';
}

class Sites {
  readonly sites: Site[] = [];
  readonly findings: RawFinding[] = [];
  /** The chains that start from `.should`, whether or not they are sites. */
  readonly getterChains: Node[] = [];
  private readonly installed: Installed;

  constructor(
    private readonly context: Context,
    private readonly isNested: (assertion: Node) => boolean,
  ) {
    this.installed = new Installed(context);
  }

  /** `value.should…`, or with a use `should(value)…`. */
  chain(start: Member | Call, use?: Use): void {
    const links = ownLinks(start);
    const node = links.at(-1)?.node ?? start;
    const words = links.map(({ name, call }) => ({ name, args: call?.arguments }));
    if ('object' in start) {
      this.getterChains.push(node);
      this.add(node, { subject: start.object, words, start: 'getter' }, []);
    } else if (hasSpread(start.arguments))
      this.sites.push(kept(node, INDIRECT, 'Its subject is spread. Write it out.'));
    else this.add(node, { subject: start.arguments[0], words, start: 'call' }, start.arguments.slice(1), use);
  }

  /** A function such as `should.equal`: called, or passed on. */
  static(name: string, use: Use): void {
    const { context, installed } = this;
    const call = callOf(use.node);
    if (!call) {
      const site = name === 'fail' && context.file.language.name === 'javascript' && failureSite(use, FAIL, context);
      const reason = 'It is passed on as a function. Call it in an arrow function.';
      this.sites.push(this.obstacleAt(use.node) ?? (site || kept(use.node, INDIRECT, reason)));
    } else if (hasSpread(call.arguments))
      this.sites.push(kept(call, INDIRECT, 'Its arguments are spread. Write them out.'));
    else if (name === 'fail') {
      const steps = [failureStep(call, context)];
      this.addMeaning(call, { rule: FAIL, steps, operands: call.arguments, messages: [], isAsync: false }, use);
    } else if (name === 'notDeepEqual' && installed.major >= 9)
      this.findings.push(deadAssertion(call, 'from should.js 9 on, `notDeepEqual` passes on any two values.'));
    else {
      const { chain, messages } = chainOf(name, call.arguments);
      this.add(call, chain, messages, use);
    }
  }

  /** What keeps an assertion whatever it says. */
  private obstacleAt(node: Node): KeptSite | undefined {
    const { major } = this.installed;
    if (major < OLDEST)
      return kept(node, INDIRECT, `should.js ${major} compares in other ways. Upgrade it to ${OLDEST}, and run again.`);
    const reason =
      "It runs inside another assertion, which catches only should.js's failures. Rewrite the two by hand.";
    return this.isNested(node) ? kept(node, CUSTOM_RULE, reason) : undefined;
  }

  private add(node: Node, chain: Chain, messages: readonly Node[], use?: Use): void {
    const meaning = meaningOf(chain, this.installed, this.context);
    meaning.messages.unshift(...messages);
    this.addMeaning(node, meaning, use);
  }

  private addMeaning(node: Node, meaning: Meaning, use: Use | undefined): void {
    const left =
      this.installed.major < OLDEST
        ? this.obstacleAt(node)
        : (leftAsItIs(node, meaning, INDIRECT, this.context.file) ?? this.obstacleAt(node));
    if (left && 'kind' in left) this.sites.push(left);
    else if (left) this.findings.push(left);
    else {
      const { rule, steps, operands, messages } = meaning;
      const yieldsNothing = !!use && use.origin !== 'should';
      this.sites.push({
        kind: 'assertion',
        node,
        rule,
        steps: this.context.trimmed(steps),
        operands,
        messages,
        yieldsNothing,
        uses: use ? [use] : [],
      });
    }
  }
}

export function read(context: Context, trace: Trace): LibraryResult {
  const { file } = context;
  const traced = new Set(trace.uses.map(({ node }) => node));
  const getters = file.members('should').filter((member) => !traced.has(member) && startsChain(member));
  const calls = trace.uses.flatMap(({ node, origin }) => (origin === 'should' && callOf(node)) || []);
  const sites = new Sites(context, nestedTestFor([...getters, ...calls], file));
  for (const use of trace.uses) {
    const call = use.origin === 'should' && !use.isSetup ? callOf(use.node) : undefined;
    const name = use.origin.slice('should.'.length);
    if (call) sites.chain(call, use);
    // A re-export is needed by the files that import it, and they say so themselves.
    else if (isStatic(name) && !use.isSetup && (callOf(use.node) || trace.exports.size === 0)) sites.static(name, use);
  }
  if (trace.ownsShould) for (const member of getters) sites.chain(member);
  if (trace.isShouldInDoubt) sites.sites.push(...getters.map((member) => kept(member, INDIRECT, IN_DOUBT)));

  let settled: Settled | undefined;
  return {
    sites: sites.sites,
    findings: sites.findings,
    trace,
    unusedSetup() {
      settled = settle(sites.sites, sites.getterChains, trace, context);
      return settled.unused;
    },
    repairKept: () => settled!.imports,
  };
}
