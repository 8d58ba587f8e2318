// What becomes of a file's chains and plugins that have no rewrite, where the target's `expect` takes chai's words.
import type { Writer } from '../../../code/writer';
import type { Trace, Use } from '../../../model/library/bindings';
import type { Context, EditSite, Site } from '../../../model/site';
import type { Node } from '../../../syntax/ast';
import type { Sites } from '../sites';
import { IN_WORDS, InWords, type ReadChain } from './in-words';
import { PluginTransfer } from './plugin-transfer';

export class ChainsOnTarget {
  private readonly chains: readonly ReadChain[];
  private readonly siteNodes: Set<Node>;
  private readonly transfer: PluginTransfer;
  private readonly inWords: InWords;
  private readonly released = new Set<Use>();

  constructor(
    { chains, plugins }: Sites,
    sites: readonly Site[],
    trace: Trace,
    isOpen: boolean,
    private readonly context: Context,
  ) {
    this.chains = chains;
    this.siteNodes = new Set(sites.map(({ node }) => node));
    this.transfer = new PluginTransfer(trace, context);
    this.inWords = new InWords(chains, { plugins, transfer: this.transfer, isOpen }, context);
  }

  siteFor(site: Site): EditSite | undefined {
    return this.inWords.siteFor(site);
  }

  /** A chain that checks nothing is no site, and moves without being counted. */
  movesUnreported(chain: ReadChain): boolean {
    return !this.siteNodes.has(chain.node) && !this.context.isLeftOnRequest(chain.node) && this.inWords.canMove(chain);
  }

  /** Given the set-up that chai can do without, returns all the mentions that go besides those of the sites. */
  settle(spare: readonly Use[]): Use[] {
    const { context, chains, transfer } = this;
    const unreported = chains.filter((chain) => this.movesUnreported(chain));
    const moved = chains.filter(({ node }) => context.siteAt(node)?.rule === IN_WORDS);
    transfer.settle(this.inWords.pluginsFor([...moved, ...unreported]), spare);
    const gone = [
      ...spare.filter((use) => !transfer.done.includes(use)),
      ...unreported.flatMap(({ use }) => use ?? []),
    ];
    const rewritten = [...this.siteNodes].filter((node) => context.isRewritten(node));
    for (const use of [...gone, ...rewritten.flatMap((node) => context.siteAt(node)?.uses ?? [])])
      this.released.add(use);
    return gone;
  }

  write(writer: Writer): void {
    for (const chain of this.chains) if (this.movesUnreported(chain)) this.inWords.move(chain, writer);
    this.transfer.write(writer, (use) => this.released.has(use));
  }
}
