// Where a target's `expect` takes chai's words, a chain that has no rewrite moves there as it is, and chai can go.
import { EXPECT, js, type Code } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import type { Edge } from '../../../model/edges';
import type { Use } from '../../../model/library/bindings';
import type { Context, EditSite, Site } from '../../../model/site';
import { isFailureToldApart } from '../../../syntax/analysis/assertion-errors';
import { words } from '../../../syntax/analysis/chains';
import { isFailureInspected } from '../../../syntax/analysis/failure-use';
import { isMember, type Member, type Node } from '../../../syntax/ast';
import { textOf } from '../../shared/rules/literals';
import type { ChainWord } from '../chain';
import type { Plugins } from '../plugins';
import { onlyAddsWords, pluginsAdding } from './adding-plugins';
import { isGlobalTaken } from './globals';
import type { PluginTransfer } from './plugin-transfer';
import { ASSERTIONS, isWord } from '../rules';
import { startFromExpect } from '../should/kept';

export const IN_WORDS = 'chai/in-words';

/** A chain that was read, whether or not it is a site. */
export interface ReadChain {
  node: Node;
  /** What it starts from: a `.should`, or a mention of `expect` or of a method. */
  should?: Member | undefined;
  use?: Use | undefined;
  /** Absent where they cannot all be seen. */
  words?: readonly ChainWord[] | undefined;
}

const ASSERT: Code = { type: 'Api', name: 'assert' };

/** Before it, many words had other meanings. */
const FIRST_ALIKE = 4;

/** The rules that chai 4 applies otherwise to a thrown undefined, a Set, a bigint or an async function. */
const CHANGED_SINCE = new Map<string, Edge>([
  ['throw', 'thrown-value'],
  ...'empty members above least below most within closeTo'.split(' ').map((name) => [name, 'subject-type'] as const),
]);

const STEADY_TYPES = words(
  'string number boolean object array null undefined date regexp error map set symbol promise',
);

function edgeOf({ name, args, implied }: ChainWord): Edge[] {
  const rule = ASSERTIONS.get(name)?.names[0];
  // In chai 4 an async function was no `function`.
  if (rule === 'a' && (args || implied))
    return STEADY_TYPES.has(textOf(implied ?? args?.[0])?.toLowerCase() ?? '') ? [] : ['subject-type'];
  const edge = CHANGED_SINCE.get(rule ?? '');
  return edge ? [edge] : [];
}

const pluginsOf = (chain: ReadChain, plugins: Plugins): string[] =>
  (chain.words ?? []).flatMap(({ name }) =>
    name === 'eventually'
      ? 'chai-as-promised'
      : (ASSERTIONS.get(name)?.plugin ?? pluginsAdding(name, plugins.others())),
  );

/** Moves one file's chains to the target's `expect`. */
export class InWords {
  private readonly byNode: Map<Node, ReadChain>;

  /** `isOpen`: the file does something else with chai, such as asking for its class of errors. */
  constructor(
    chains: readonly ReadChain[],
    private readonly given: { plugins: Plugins; transfer: PluginTransfer; isOpen: boolean },
    private readonly context: Context,
  ) {
    this.byNode = new Map(chains.map((chain) => [chain.node, chain]));
  }

  /** Whether the chain means the same there. */
  canMove(chain: ReadChain): boolean {
    const { plugins, transfer, isOpen } = this.given;
    const { file } = this.context;
    const { node, use, should } = chain;
    if (!chain.words || isOpen || plugins.major < FIRST_ALIKE || plugins.isDirty) return false;
    if (!plugins.others().every(onlyAddsWords)) return false;
    if (use?.via.uncertainOrigin || use?.origin.startsWith('should')) return false;
    if (
      should &&
      (should.type !== 'MemberExpression' || should.computed || should.object.type === 'SequenceExpression')
    )
      return false;
    const isKnown = ({ name }: ChainWord): boolean =>
      (isWord(name) || pluginsAdding(name, plugins.others()).length > 0) &&
      !plugins.ownRules.has(name) &&
      !plugins.refusalOf(name, ASSERTIONS.get(name));
    if (!chain.words.every(isKnown) || !pluginsOf(chain, plugins).every((name) => transfer.canMove(name))) return false;
    // The failure is still an AssertionError by name, but of another class, and worded by another version.
    const namesClass = /(?<!['"`/])\bAssertionError\b|assertion-error/.test(file.text);
    return !isFailureInspected(node, file) && !(namesClass && isFailureToldApart(node, file));
  }

  /** The edit that takes the place of a site which would be kept. */
  siteFor({ node }: Site): EditSite | undefined {
    const chain = this.byNode.get(node);
    if (!chain || !this.canMove(chain)) return undefined;
    const isOlder = this.given.plugins.major === FIRST_ALIKE;
    return {
      kind: 'edit',
      node,
      rule: IN_WORDS,
      uses: chain.use ? [chain.use] : [],
      edges: isOlder ? [...new Set(chain.words!.flatMap(edgeOf))] : [],
      apply: (writer) => this.move(chain, writer),
    };
  }

  /** The plugins that these chains need on the target's chai. */
  pluginsFor(chains: readonly ReadChain[]): Set<string> {
    return new Set(chains.flatMap((chain) => pluginsOf(chain, this.given.plugins)));
  }

  move({ use, should }: ReadChain, writer: Writer): void {
    if (should) return startFromExpect(should, writer.api('expect', should), this.given.plugins, this.context, writer);
    const { node, origin } = use!;
    if (origin === 'chai.expect') return writer.replace(node, EXPECT);
    const isTaken = isGlobalTaken('assert', this.context) || writer.apis.isHidden('assert', node);
    const assert = isTaken ? js`${EXPECT}.assert` : ASSERT;
    const method = origin.slice('chai.assert'.length);
    if (isMember(node) && method) writer.replace(node.object, assert);
    else writer.replace(node, js(['', method], assert));
  }
}
