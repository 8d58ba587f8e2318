// Turns a file's uses of sinon into sites.
import { TARGET } from '../../code/target-api';
import { SyntaxEvidence } from '../../evidence/syntax';
import type { Trace } from '../../model/library/bindings';
import type { Context, LibraryResult, Site } from '../../model/site';
import { isMember } from '../../syntax/ast';
import { chainFrom, chainStartOf, laterChains, type Chain } from './behaviour/chains';
import { Conditions } from './behaviour/conditions';
import { Histories } from './behaviour/history';
import { Planner } from './behaviour/plan';
import { Assertions } from './checks/assertions';
import { obstacleFromExposure, readExposed } from './checks/exposed';
import { Matchers } from './checks/matchers';
import { Reads } from './checks/reads';
import { keepPluginChecks, obstacleFromPackages, tieToHelpers } from './flow/handed-over';
import { isSpy, type Made } from './flow/made';
import { escapesOf, leaksIn } from './flow/reach';
import { Spies } from './flow/spies';
import { Makers } from './makers';
import { WholeObjects } from './objects/whole-objects';
import { Timers } from './timers';
import { UNREAD_USER } from './tokens';
import { addTypeSites } from './types';
import { Holders } from './undo/holders';
import { Resets } from './undo/resets';
import { Sandboxes } from './undo/sandboxes';
import { BEHAVIOURS } from './words';

export { libraryExports } from './bindings';

const only = (made: Made) => ({
  made: [made],
  sure: made,
  isOpen: false,
  hasOthers: false,
  isForeign: false,
  isOthers: false,
  ties: made.ties,
});

/** What the helpers tell their stubs to do. */
function chainsOfHelpers({ helpers, context, major }: Spies): Chain[] {
  return helpers.flatMap((helper) => {
    const { file } = helper;
    const reader = { file, major, context: { ...context, file, syntax: new SyntaxEvidence(file), types: undefined } };
    const members = [...BEHAVIOURS, 'withArgs', 'onCall', 'onFirstCall', 'onSecondCall', 'onThirdCall'].flatMap(
      (name) => file.members(name),
    );
    return members.flatMap(({ object }) =>
      helper.sourcesOf(object).made.map((made) => chainFrom(object, undefined, only(made), reader)),
    );
  });
}

/** Sandboxes go with their variables. What has no form in the target is kept. */
function readSetup(spies: Spies, holders: Holders): Map<Made, Site> {
  const { own } = spies;
  const sites = new Map<Made, Site>();
  for (const made of own.made.filter(({ entry }) => entry)) {
    const { kind, node, args, ties, entry } = made;
    if (kind === 'other')
      sites.set(
        made,
        spies.keep(node, 'other', `${TARGET} has nothing like \`${entry!.name}\`. Rewrite it by hand.`, ties),
      );
    if (kind !== 'sandbox') continue;
    holders.addSandbox(made);
    for (const escape of escapesOf(made, own)) holders.useOf(escape);
    if (args.length > 0)
      spies.keep(node, 'sandbox', `${TARGET} has no place for the options of a sandbox. Set each up by itself.`, ties);
  }
  for (const entry of own.entries) if (entry.sandbox) entry.use = holders.useOf(entry.sandbox.node);
  for (const node of leaksIn(own))
    spies.keep(node, 'other', 'It is passed on here, where what it makes cannot be followed. Call it in place.', []);
  return sites;
}

export function read(context: Context, trace: Trace): LibraryResult {
  const spies = new Spies(context, trace);
  const { own } = spies;
  tieToHelpers(spies);
  const holders = new Holders(spies);
  const others = readSetup(spies, holders);
  for (const { node } of own.entries) if (isMember(node)) spies.claimed.add(node);

  const matchers = new Matchers(spies);
  const assertions = new Assertions(spies, matchers);
  assertions.readChains();
  for (const entry of own.entries) if (entry.name === 'assert') assertions.readOwn(entry);
  readExposed(assertions, spies);
  keepPluginChecks(spies);

  const resets = new Resets(spies);
  const sandboxes = new Sandboxes(spies, resets);
  const exposure = obstacleFromExposure(spies);
  const obstacleTo = (made: Made): string | undefined =>
    (own.isShared && context.isNeeded(UNREAD_USER)
      ? 'A file that is not part of this run may use it. Migrate the two together.'
      : undefined) ??
    (made.entry!.sandbox?.made.some(({ args }) => args.length > 0)
      ? 'Its sandbox has options, and stays. Resolve that first.'
      : undefined) ??
    (isSpy(made) ? exposure : undefined) ??
    obstacleFromPackages(made, spies) ??
    sandboxes.obstacleTo(made);
  const timers = new Timers(spies, holders);
  timers.addSites(obstacleTo);

  const made = own.made
    .filter((each) => isSpy(each) && each.entry)
    .map((each) => chainFrom(chainStartOf(each), each, only(each), spies));
  const later = laterChains(made, spies);
  const chains = [...made, ...later].sort((a, b) => a.start.start! - b.start.start!);
  const elsewhere = later.length > 0 ? chainsOfHelpers(spies) : [];
  const histories = new Histories(spies, chains, elsewhere, [...resets.events, ...sandboxes.events]);
  const conditions = new Conditions(spies, matchers);
  const makers = new Makers(spies, new Planner(spies, histories).plans(), conditions, obstacleTo, (each) =>
    sandboxes.isRestored(each),
  );
  makers.addSites();

  new Reads(spies, assertions).addSites();
  resets.addSites(assertions.reads);
  sandboxes.addSites();
  matchers.addSites();
  addTypeSites(spies, holders);
  const objects = new WholeObjects(spies, {
    chains,
    obstacleTo,
    isRestored: (each) => sandboxes.isRestored(each),
    losesArity: (method) => makers.losesArity(method),
  });
  objects.addSites();

  const siteOf = new Map([...others, ...objects.sites, ...timers.sites, ...makers.sites]);
  return {
    sites: spies.sites,
    findings: [],
    trace,
    withdrawn(isKept) {
      const stays = (each: Made): boolean =>
        siteOf.has(each)
          ? isKept(siteOf.get(each)!)
          : each.ties.some((tie) => typeof tie === 'string' && context.isNeeded(tie));
      // Where the spy stays, the other library's rewrite of the assertion stands.
      const doubles = [...assertions.replaced].flatMap(([site, old]) =>
        !isKept(site) ? old : context.isLeftOnRequest(site.node) ? [] : site,
      );
      return [...doubles, ...sandboxes.settle(stays)];
    },
    unusedSetup: () => [...holders.released, ...sandboxes.released()],
    repairKept: () => conditions.imports,
  };
}
