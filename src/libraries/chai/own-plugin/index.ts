// The sites of the project's own plugins. They move together with every use of their words, in all files, or not at all.
import { EXPECT, js } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import type { Use } from '../../../model/library/bindings';
import { kept, type Context, type Site } from '../../../model/site';
import { contains, isCall, parentOf, type Node } from '../../../syntax/ast';
import { OWN_PLUGIN_TOKEN } from './token';
import { ownPluginsIn, type OwnPlugin } from './definitions';
import { OWN_PLUGIN, pluginAt, wordsAround } from './reach';
import { rewritePlugin } from './rewrite';

const RULE = `chai/${OWN_PLUGIN}`;

const ELSEWHERE = `Another use of this project's own plugin stays on chai, so all of them do. Resolve that one, and they become ${TARGET} matchers.`;

export interface OwnPluginSites {
  /** All of the file's sites. */
  sites: Site[];
  /** Called once they are decided. Returns the mentions of chai that the rewrite does away with. */
  settle(): readonly Use[];
}

function definitionSite(plugin: OwnPlugin, uses: readonly Use[], context: Context): Site {
  const { node, words } = plugin;
  const isInHead = (use: Use): boolean => contains(node, use.node) && !words.some(({ fn }) => contains(fn, use.node));
  return {
    kind: 'edit',
    node,
    rule: RULE,
    uses: uses.filter(isInHead),
    apply: (writer) => rewritePlugin(plugin, writer, context),
  };
}

/** `chai.use(plugin)` becomes `expect.extend(plugin)`. */
function installationSite(use: Use, context: Context): Site | undefined {
  const { node, origin, isSetup } = use;
  if (!isSetup || origin !== 'chai.use' || !isCall(node) || !node.arguments[0]) return undefined;
  if (!pluginAt(node.arguments[0], context)) return undefined;
  const isChained = use.via.uses.length > 1 || parentOf(node)!.type !== 'ExpressionStatement';
  if (isChained) return kept(node, RULE, 'It is part of a longer expression. Make it a statement of its own.');

  return {
    kind: 'edit',
    node,
    rule: RULE,
    uses: [use],
    apply: (writer) => writer.replace(node.callee, js`${EXPECT}.extend`),
  };
}

/** Adds those sites to the others. `chains` are all that were read, whether or not they are sites. */
export function withOwnPlugins(
  others: Site[],
  chains: readonly { node: Node }[],
  uses: readonly Use[],
  context: Context,
): OwnPluginSites {
  const { file, packageInfo } = context;
  const plugins = ownPluginsIn(file);
  const names = [...wordsAround(packageInfo).all, ...plugins.flatMap(({ words }) => words)].map(({ name }) => name);
  if (names.length === 0) return { sites: others, settle: () => [] };

  const mentions = names.flatMap((name) => file.members(name));
  const speaking = new Set(
    chains.map(({ node }) => node).filter((chain) => mentions.some((mention) => isLinkOf(chain, mention))),
  );
  const own = [
    ...plugins.map((plugin) => definitionSite(plugin, uses, context)),
    ...uses.flatMap((use) => installationSite(use, context) ?? []),
  ];
  const involved = new Set([...speaking, ...own.map(({ node }) => node)]);
  const siteNodes = new Set(others.map(({ node }) => node));
  const staysAnyway = [...speaking].some((chain) => !siteNodes.has(chain));
  const stays = involved.size > 0 && (context.isNeeded(OWN_PLUGIN_TOKEN) || staysAnyway);

  const tie = {};
  const sites = [...others, ...own].map((site): Site => {
    if (!involved.has(site.node)) return site;
    const ties = [...(site.ties ?? []), tie];
    return stays && site.kind !== 'kept' ? kept(site.node, site.rule, ELSEWHERE, ties) : { ...site, ties };
  });
  return {
    sites,
    settle() {
      if (![...involved].every((node) => context.isRewritten(node))) {
        context.need(OWN_PLUGIN_TOKEN);
        return [];
      }
      const replaced = own.flatMap((site) => site.uses ?? []);
      // The statement is the target's now, and so does not go with chai.
      for (const { via, isSetup } of replaced) if (isSetup) via.removable.length = 0;
      return replaced;
    },
  };
}

/** Whether a member is one of the chain's own words, and not within an argument. */
const isLinkOf = (chain: Node, member: Node): boolean => member.start === chain.start && member.end! <= chain.end!;
