// A project whose `expect` is already the target's, while its tests still use what only expect@1 had.
// The matchers that both have are left alone: they run with the target's meaning today, and keep that verdict.
import { EXTENDED_MATCHERS } from '../../code/extended-matchers';
import { TARGET_MATCHERS } from '../../code/matchers';
import { TARGET } from '../../code/target-api';
import type { Place } from '../../model/library/bindings';
import type { PackageInfo } from '../../model/package-info';
import { linkAfter, linksAfter, words, type Link } from '../../syntax/analysis/chains';
import { callOf, lastName, rootOf, type Node } from '../../syntax/ast';
import { perObject } from '../../syntax/per-object';
import { isBroughtAlong, isDeclaredIn, LOOKALIKES } from '../shared/lookalikes';
import { addedNames } from './added-matchers';
import { MATCHERS } from './rules';

/** From this version on, the package `expect` is Jest's. */
const FIRST_SUCCESSOR_VERSION = 21;

/** expect@1 under another name, which can be installed beside its successor. */
export const LEGACY_PACKAGE = 'expect-legacy';

export const HOW_TO_RUN = `\`expect\` is ${TARGET}'s here, so this fails as it stands. To run it unchanged, install ${LEGACY_PACKAGE} and migrate again.`;

const OWN_STATICS = words('createSpy spyOn isSpy restoreSpies assert Spy');
const MAKES_SPIES = /\bcreateSpy\b|[eE]xpect\.spyOn\b|\bspyOn\b.*['"]expect['"]/;

export function isLegacyVersion(packageInfo: PackageInfo): boolean | undefined {
  const version = packageInfo.versionOf('expect');
  return version && version[0] < FIRST_SUCCESSOR_VERSION;
}

/** Whether a global `expect` that nothing in the project sets is the successor's. */
export function isGlobalUpgraded(packageInfo: PackageInfo): boolean {
  const isLegacy = isLegacyVersion(packageInfo);
  if (isBroughtAlong('expect', packageInfo)) return !isLegacy;
  return isLegacy === false && !packageInfo.isDeclared(LEGACY_PACKAGE);
}

const factsOf = perObject(({ file, packageInfo }: Place) => ({
  added: addedNames(file, packageInfo),
  hasMoreMatchers: LOOKALIKES.some((tool) => tool.style === 'matchers' && isDeclaredIn(tool, packageInfo)),
  makesSpies: MAKES_SPIES.test(file.text),
}));

function isOthersSpy(subject: Node | undefined, { file }: Place): boolean {
  const maker = subject && lastName(rootOf(file.valueOf(subject)));
  return LOOKALIKES.some(({ spies }) => spies && spies.object === maker);
}

/** Whether a mention of the successor's `expect` asks for something that only expect@1 has. */
export function needsLegacy(reference: Node, place: Place): boolean {
  const call = callOf(reference);
  if (!call) {
    const link = linkAfter(reference);
    const table = link?.name === 'extend' ? link.call?.arguments[0] : undefined;
    if (table) return /\bthis\.actual\b/.test(place.file.textOf(place.file.valueOf(table)));
    return OWN_STATICS.has(link?.name ?? '');
  }
  const [first, second] = linksAfter(call) as (Link | undefined)[];
  if (first?.name === 'withArgs' || first?.name === 'withContext') return true;
  const rule = first && MATCHERS.get(first.name)?.rule;
  if (!rule || factsOf(place).added.has(first.name)) return false;
  if (EXTENDED_MATCHERS.has(first.name) && factsOf(place).hasMoreMatchers) return false;
  // The successor's matchers do not chain, and those without an argument refuse a message.
  const hasMessage = rule.arity === 0 && !!first.call?.arguments.length;
  if (!TARGET_MATCHERS.has(first.name) || MATCHERS.has(second?.name ?? '') || hasMessage) return true;
  return !!rule.readsSpy && factsOf(place).makesSpies && !isOthersSpy(call.arguments[0], place);
}
