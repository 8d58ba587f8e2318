// Reads all that a file does with spies. Every spy in such a file is Jasmine's, so each use is rewritten by itself.
import { js, MOCKS } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import type { Site } from '../../../model/site';
import { linkAfter } from '../../../syntax/analysis/chains';
import { parentOf, uncast } from '../../../syntax/ast';
import { groupBy } from '../../../syntax/lists';
import { sitesOf, type JasmineContext } from '../sites';
import { callsSite } from './calls';
import { Spies } from './find';
import { makerSite, spyOnAllSite } from './makers';
import { Originals } from './originals';
import { strategySite } from './strategies';
import { withArgsSite } from './with-args';

const { keep, replacement } = sitesOf('mock');

export const SPIES_STAY = {
  code: 'jasmine-spies-stay',
  meaning: `Jasmine undid a spy after its test, and ${TARGET} does not. A run over the whole project sets that up. After a run over some paths, a transform or --no-setup, set restoreMocks in the config.`,
  example: "spyOn(api, 'load');",
};

/** What is left of `and` and `calls`, where they are surely a spy's. */
function otherMemberSites(spies: Spies): Site[] {
  const { file } = spies.context;
  const known = new Set(spies.strategies.map(({ and }) => and));
  const isOfSpy = (and: (typeof spies.strategies)[number]['and']): boolean =>
    linkAfter(and)?.name === 'identity' || spies.makersOf(uncast(and.object)).length > 0;
  const taken = ['and', 'calls']
    .flatMap((name) => file.index.properties.get(name) ?? [])
    .filter((property) => {
      const owner = parentOf(parentOf(property)!)!;
      const value = parentOf(property)!.type === 'ObjectPattern' && owner.type === 'VariableDeclarator' && owner.init;
      return !!value && spies.makersOf(uncast(value)).length > 0;
    });
  return [...file.members('and').filter((and) => !known.has(and) && isOfSpy(and)), ...taken].map((node) =>
    keep(node, 'strategy', "A mock has nothing like it. Call one of Jasmine's own strategies in place."),
  );
}

export function spySites(context: JasmineContext): Site[] {
  const { file, packageInfo, findings } = context;
  const spies = new Spies(context);
  const originals = new Originals(spies);
  const chains = [...groupBy(spies.strategies, ({ spy }) => spy).values()];
  const replacing = spies.makers.find(({ use }) => use.origin.startsWith('spyOn'));
  if (replacing && !packageInfo.maySetUp)
    findings.push({ node: replacing.call, code: SPIES_STAY.code, message: SPIES_STAY.meaning });
  return [
    ...spies.makers.map((maker) => makerSite(maker, spies)),
    ...chains.flatMap((chain) =>
      chain.some(({ withArgs }) => withArgs)
        ? withArgsSite(chain, spies, originals)
        : chain.map((strategy) => strategySite(strategy, spies, originals)),
    ),
    ...file.members('calls').flatMap((calls) => callsSite(calls, spies) ?? []),
    ...context.usesOf('spyOnAllFunctions').map((use) => spyOnAllSite(use, context)),
    ...context
      .usesOf('jasmine.isSpy')
      .map((use) => replacement(use.node, 'isSpy', js`${MOCKS}.isMockFunction`, { uses: [use] })),
    ...otherMemberSites(spies),
  ];
}
