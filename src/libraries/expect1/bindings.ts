// How a file reaches expect@1, and what shows that a name is its own.
import { TARGET_MATCHERS, TARGET_STATICS } from '../../code/matchers';
import { callOf, isMember, keyName, lastName, type Node } from '../../syntax/ast';
import type { Basis, Claim, LibraryExports, Origin, Place, UnknownName, Use } from '../../model/library/bindings';
import { linkAfter, linksAfter, words } from '../../syntax/analysis/chains';
import type { PackageInfo } from '../../model/package-info';
import { isBroughtAlong } from '../shared/lookalikes';
import { addedNames } from './added-matchers';
import { MATCHERS } from './rules';
import { isGlobalUpgraded, isLegacyVersion, LEGACY_PACKAGE, needsLegacy } from './successor';

export const SHIM = 'migrate-expect/compat';

const EXPORTS = words('createSpy spyOn isSpy restoreSpies assert extend Spy');

/** Whose `expect` a mention must be, by what follows it. */
type Api = 'legacy' | 'target' | 'either' | 'unknown' | 'other';

export function apiOf(reference: Node): Api {
  const call = callOf(reference);
  if (!call) {
    const name = linkAfter(reference)?.name ?? '';
    // expect@1's `assert` has no methods.
    const isAssertMethod =
      name === 'assert' &&
      !/^(call|apply|bind|)$/.test(linksAfter(reference)[1]?.name ?? '') &&
      !linkAfter(reference)!.call;
    if (TARGET_STATICS.has(name) || isAssertMethod) return 'target';
    return name === 'extend' ? 'unknown' : EXPORTS.has(name) ? 'legacy' : 'other';
  }
  const links = linksAfter(call);
  const name = links[0]?.name ?? '';
  if (!MATCHERS.has(name)) {
    if (TARGET_MATCHERS.has(name)) return links[1]?.name === 'to' ? 'other' : 'target';
    return /^with(Args|Context)$/.test(name) ? 'legacy' : /^(to[A-Z]|$)/.test(name) ? 'unknown' : 'other';
  }
  return TARGET_MATCHERS.has(name) && !MATCHERS.has(links[1]?.name ?? '') ? 'either' : 'legacy';
}

/** Only Jest's package has an export called `expect`. */
const takesSuccessorsExport = ({ node }: Use): boolean =>
  (node.type === 'ImportSpecifier' ? lastName(node.imported) : (keyName(node) ?? linkAfter(node)?.name)) === 'expect';

const importsByName = (node: Node): boolean =>
  node.type === 'ImportDeclaration' &&
  node.specifiers.some((each) => each.type === 'ImportSpecifier' && lastName(each.imported) === 'expect');

/** Whether a use of the successor's package asks for what only expect@1 has. */
export function isLegacyUse({ node, origin }: Use, place: Place): boolean {
  if (origin === 'expect.extend') return isMember(node) && needsLegacy(node.object, place);
  return origin === 'expect' ? needsLegacy(node, place) : origin !== '';
}

function moduleOrigin(
  specifier: string,
  place: Place,
  readsOf: (origin: Origin) => readonly Use[],
): Origin | undefined {
  const { file, packageInfo } = place;
  if (specifier === LEGACY_PACKAGE || specifier === SHIM) return 'expect';
  if (specifier !== 'expect') return undefined;
  const known = isLegacyVersion(packageInfo);
  const { members, properties, moduleSyntax } = file.index;
  const mayNameExport = members.has('expect') || properties.has('expect') || moduleSyntax.some(importsByName);
  const reads = !known || mayNameExport ? readsOf('expect') : [];
  if (reads.some(takesSuccessorsExport)) return undefined;
  if (known) return 'expect';
  if (known === false) return reads.some((use) => isLegacyUse(use, place)) ? 'expect' : undefined;
  const apis = new Set(
    reads.map(({ node, origin }) =>
      origin === 'expect' ? apiOf(node) : origin === 'expect.extend' ? 'unknown' : 'legacy',
    ),
  );
  if (apis.has('target')) return undefined;
  return apis.has('legacy') || !isBroughtAlong('expect', packageInfo) ? 'expect' : undefined;
}

/** What shows that mentions of these kinds are expect@1's, where nothing sets it up. */
function basisOf(apis: readonly Api[], isLocal: boolean | undefined, packageInfo: PackageInfo): Basis | undefined {
  const isInstalled = isLegacyVersion(packageInfo) || packageInfo.isDeclared(LEGACY_PACKAGE);
  if (apis.includes('legacy') && isInstalled) return 'declared-and-chain';
  if (apis.includes('target')) return undefined;
  if (apis.includes('legacy')) return 'chain';
  return isLocal && isInstalled && apis.includes('either') ? 'declared' : undefined;
}

/** A matcher that the project adds to expect@1 is not the target's, whatever its name. */
function apisOnProvided(references: readonly Node[], { file, packageInfo }: Place): Api[] {
  const added = addedNames(file, packageInfo);
  return references.map((reference) => {
    const call = callOf(reference);
    return call && added.has(linkAfter(call)?.name ?? '') ? 'legacy' : apiOf(reference);
  });
}

function claim({ references, provided, isLocal, isTargets }: UnknownName, place: Place): Claim | undefined {
  const { packageInfo } = place;
  if (provided && provided !== 'expect') return { origin: provided, references, basis: 'set-up' };
  if (isTargets || (!provided && !isLocal && isGlobalUpgraded(packageInfo))) {
    const stranded = references.filter((reference) => needsLegacy(reference, place));
    return { origin: 'expect', references: stranded, basis: 'chain', style: 'matchers', isStranded: true };
  }
  const apis = provided ? apisOnProvided(references, place) : references.map(apiOf);
  const own = references.filter((reference, i) => apis[i] !== 'target' && (apis[i] !== 'other' || !callOf(reference)));
  const isMigrated = apis.includes('target') && !apis.includes('legacy');
  if (provided) return isMigrated ? undefined : { origin: 'expect', references: own, basis: 'set-up' };
  const basis = basisOf(apis, isLocal, packageInfo);
  return basis && { origin: 'expect', references: own, basis, style: 'matchers' };
}

export const libraryExports: LibraryExports = {
  moduleOrigin,
  memberOrigin: (origin, name) => (origin === 'expect' && EXPORTS.has(name) ? `expect.${name}` : undefined),
  mention: /\bexpect\b/,
  usualNames: ['expect'],
  claim,
  claimsTargetsExpect: true,
  keptName: 'legacyExpect',
  expectModule: ({ packageInfo }) => ({
    specifier: packageInfo.isDeclared(LEGACY_PACKAGE) ? LEGACY_PACKAGE : 'expect',
  }),
  shim: SHIM,
};
