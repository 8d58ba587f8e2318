import { JEST_MATCHERS, JEST_STATICS } from '../../code/matchers';
import { callOf, keyName, lastName, type Node } from '../../syntax/ast';
import type { Claim, LibraryExports, Origin, Place, UnknownName, Use } from '../../model/library-bindings';
import { linkAfter, linksAfter, words } from '../../syntax/analysis/chains';
import type { PackageInfo } from '../../model/package-info';
import { MATCHERS } from './rules';

export const SHIM = 'migrate-expect/compat';

const EXPORTS = words('createSpy spyOn isSpy restoreSpies assert extend Spy');
const FIRST_JEST_VERSION = 21;

/** Whose `expect` a mention must be, by what follows it. */
type Style = 'legacy' | 'jest' | 'either' | 'unknown' | 'other';

export function styleOf(reference: Node): Style {
  const call = callOf(reference);
  if (!call) {
    const name = linkAfter(reference)?.name ?? '';
    if (JEST_STATICS.has(name)) return 'jest';
    return name === 'extend' ? 'unknown' : EXPORTS.has(name) ? 'legacy' : 'other';
  }
  const links = linksAfter(call);
  const name = links[0]?.name ?? '';
  if (!MATCHERS.has(name)) {
    if (JEST_MATCHERS.has(name)) return links[1]?.name === 'to' ? 'other' : 'jest';
    return /^with(Args|Context)$/.test(name) ? 'legacy' : /^(to[A-Z]|$)/.test(name) ? 'unknown' : 'other';
  }
  return JEST_MATCHERS.has(name) && !MATCHERS.has(links[1]?.name ?? '') ? 'either' : 'legacy';
}

function isLegacyVersion(packageInfo: PackageInfo): boolean | undefined {
  const version = packageInfo.versionOf('expect');
  return version && version[0] < FIRST_JEST_VERSION;
}

/** Only Jest's package has an export called `expect`. */
const takesJestsExport = ({ node }: Use): boolean =>
  (node.type === 'ImportSpecifier' ? lastName(node.imported) : (keyName(node) ?? linkAfter(node)?.name)) === 'expect';

const importsByName = (node: Node): boolean =>
  node.type === 'ImportDeclaration' &&
  node.specifiers.some((each) => each.type === 'ImportSpecifier' && lastName(each.imported) === 'expect');

function moduleOrigin(
  specifier: string,
  { file, packageInfo }: Place,
  readsOf: (origin: Origin) => readonly Use[],
): Origin | undefined {
  if (specifier === 'expect-legacy' || specifier === SHIM) return 'expect';
  if (specifier !== 'expect') return undefined;
  const known = isLegacyVersion(packageInfo);
  const { members, properties, moduleSyntax } = file.index;
  const mayNameExport = members.has('expect') || properties.has('expect') || moduleSyntax.some(importsByName);
  const reads = known === undefined || mayNameExport ? readsOf('expect') : [];
  if (reads.some(takesJestsExport)) return undefined;
  if (known !== undefined) return known ? 'expect' : undefined;
  const styles = new Set(
    reads.map(({ node, origin }) =>
      origin === 'expect' ? styleOf(node) : origin === 'expect.extend' ? 'unknown' : 'legacy',
    ),
  );
  if (styles.has('jest')) return undefined;
  return styles.has('legacy') || !packageInfo.isDeclared('jest') ? 'expect' : undefined;
}

// These have matchers that are named as expect@1's are.
const LOOKALIKES = ['jest-extended', 'jest-enzyme', 'jasmine', 'jasmine-core', 'jasmine-node', 'detox', 'vitest'];

function claim({ references, provided, isLocal }: UnknownName, { packageInfo }: Place): Claim | undefined {
  if (provided && provided !== 'expect') return { origin: provided, references };
  const styles = references.map(styleOf);
  const isInstalled = isLegacyVersion(packageInfo) || packageInfo.isDeclared('expect-legacy');
  const mayBeAnother = styles.includes('jest') || LOOKALIKES.some((name) => packageInfo.isDeclared(name));
  const isShown = styles.includes('legacy')
    ? isInstalled || !mayBeAnother
    : isLocal && isInstalled && !mayBeAnother && styles.includes('either');
  const isMigrated = styles.includes('jest') && !styles.includes('legacy');
  if (provided ? isMigrated : !isShown) return undefined;
  const isChain = (reference: Node): boolean => !!callOf(reference);
  const own = references.filter(
    (reference, i) => styles[i] !== 'jest' && (styles[i] !== 'other' || !isChain(reference)),
  );
  return own.length > 0 ? { origin: 'expect', references: own } : undefined;
}

export const library: LibraryExports = {
  moduleOrigin,
  memberOrigin: (origin, name) => (origin === 'expect' && EXPORTS.has(name) ? `expect.${name}` : undefined),
  mention: /\bexpect\b/,
  usualNames: ['expect'],
  claim,
  keptName: 'legacyExpect',
  expectModule: ({ packageInfo }) => ({
    specifier: packageInfo.isDeclared('expect-legacy') ? 'expect-legacy' : 'expect',
  }),
  shim: SHIM,
};
