// What the rest of a project has to do with a file's spies: its helpers, and packages that bring spies of their own.
import { posix } from 'node:path';
import type { Place } from '../../../model/library/bindings';
import { parseShared, type PackageInfo, type SharedFile } from '../../../model/package-info';
import { isRelative } from '../../../syntax/analysis/modules';
import { EXTENSIONS } from '../../../syntax/parse/language';
import { perObject } from '../../../syntax/per-object';
import { isTestPath } from '../../../packages/test-names';
import { traceAlone } from '../../shared/trace';
import { libraryExports } from '../bindings';
import { mayServeOthers } from '../tokens';
import { FileValues } from './file-values';
import type { Made } from './made';

const SPECIFIER = /(?:\bfrom|\bimport|\w*(?:quire|wire))\s*\(?\s*['"]([^'"\n]+)['"]/g;

/** Enough to reach the code under test, without reading a whole repository. */
const MOST_LOADED = 200;

const specifiersIn = (text: string): string[] => [...text.matchAll(SPECIFIER)].map((found) => found[1]!);

const resolverOf = perObject((packageInfo: PackageInfo) => {
  const shared = new Map(packageInfo.shared.map(({ path, text }) => [path, text]));
  const known = new Map<string, SharedFile | undefined>();
  const find = (base: string): SharedFile | undefined => {
    const stems = [base.replace(/\.[cm]?js$/, ''), posix.join(base, 'index')];
    for (const path of stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))) {
      const text = shared.get(path) ?? packageInfo.read?.(path);
      if (text !== undefined) return { path, text };
    }
    return undefined;
  };
  return (specifier: string, importer: string): SharedFile | undefined => {
    if (!isRelative(specifier)) return undefined;
    const base = posix.join(posix.dirname(importer), specifier.replace(/\.[cm]?ts$/, ''));
    if (!known.has(base)) known.set(base, find(base));
    return known.get(base);
  };
});

/** The project's modules that these specifiers of a file load, directly or not. */
export function modulesLoaded({ file, packageInfo }: Place, specifiers = specifiersIn(file.text)): SharedFile[] {
  const resolve = resolverOf(packageInfo);
  const found = new Map<string, SharedFile>();
  const add = (module: SharedFile | undefined): void => void (module && found.set(module.path, module));
  for (const specifier of specifiers) add(resolve(specifier, file.path));
  for (const { path, text } of found.values())
    if (found.size < MOST_LOADED) for (const specifier of specifiersIn(text)) add(resolve(specifier, path));
  return [...found.values()];
}

/** Packages that are known to hand out sinon's spies, for a project whose dependencies are not installed. */
const KNOWN_PACKAGES = /sinon|^(reqres|mock-req-res|aws-sdk-mock|aws-sdk-client-mock|@loopback\/testlab)$/;

/** These make no spy, and read none but through words that have rules. */
const HARMLESS_PACKAGES = /^(sinon|sinon-chai|sinon-as-promised|(@types\/|eslint-|karma-|babel-).*)$/;

function manifestAt(folder: string, { read }: PackageInfo): Partial<Record<string, object>> | undefined {
  try {
    return JSON.parse(read?.(posix.join(folder, 'package.json')) ?? '') ?? undefined;
  } catch {
    return undefined;
  }
}

/** The declared packages that are built on sinon. Their spies stay what they are. */
export const spyPackagesOf = perObject((packageInfo: PackageInfo): string[] => {
  const { folder = '.' } = packageInfo;
  const declared = [folder, '.'].flatMap((each) => {
    const manifest = manifestAt(each, packageInfo);
    return Object.keys({ ...manifest?.dependencies, ...manifest?.devDependencies });
  });
  const needsSinon = (name: string): boolean => {
    const manifest = [folder, '.'].map((each) => manifestAt(`${each}/node_modules/${name}`, packageInfo)).find(Boolean);
    return 'sinon' in { ...manifest?.dependencies, ...manifest?.peerDependencies };
  };
  return [...new Set(declared)].filter(
    (name) => !HARMLESS_PACKAGES.test(name) && (KNOWN_PACKAGES.test(name) || needsSinon(name)),
  );
});

export function isSpyPackage(specifier: string, packageInfo: PackageInfo): boolean {
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
  if (isRelative(specifier) || HARMLESS_PACKAGES.test(name)) return false;
  return KNOWN_PACKAGES.test(name) || spyPackagesOf(packageInfo).includes(name);
}

export const loadsSpyPackage = (text: string, packageInfo: PackageInfo): boolean =>
  specifiersIn(text).some((specifier) => isSpyPackage(specifier, packageInfo));

/** The code under test may have a `restore` of its own, which says nothing about spies. */
export const isTestCode = ({ path, text }: SharedFile): boolean => isTestPath(path) || /\bsinon\b/.test(text);

export const sandboxesIn =
  (helpers: readonly FileValues[]) =>
  (name: string): Made[] =>
    helpers.flatMap((helper) => helper.named(name).filter(({ kind }) => kind === 'sandbox'));

const allHelpers = perObject((packageInfo: PackageInfo): FileValues[] => {
  const files = packageInfo.shared
    .filter((shared) => mayServeOthers(shared.text) && isTestCode(shared))
    .flatMap((shared) => parseShared(shared) ?? []);
  const read = (others: readonly FileValues[]): FileValues[] =>
    files.map((file) => {
      const sandboxesNamed = sandboxesIn(others.filter((other) => other.file !== file));
      return new FileValues(file, traceAlone(libraryExports, { file, packageInfo }), sandboxesNamed);
    });
  // One helper may use the sandbox of another.
  const alone = read([]);
  return alone.some(({ made }) => made.some(({ kind }) => kind === 'sandbox')) ? read(alone) : alone;
});

const SETS_UP = /\b(before|after)(Each|All)?\b|\b(global(This)?|window)\.\w+\s*=[^=]/;

/** The helpers whose code may run along with a file's tests: those that it loads, set-up files, and what those load. */
export function helpersOf({ file, packageInfo }: Place): FileValues[] {
  const helpers = allHelpers(packageInfo).filter((helper) => helper.file.path !== file.path);
  if (helpers.length === 0) return helpers;
  const setups = helpers.filter(({ file: { text } }) => SETS_UP.test(text) || !/\bexports?\b/.test(text));
  const starts = [file, ...setups.map((setup) => setup.file)];
  const paths = new Set(
    starts.flatMap((start) => [start, ...modulesLoaded({ file: start, packageInfo })]).map(({ path }) => path),
  );
  // A module may also be loaded under an alias, such as `@test/stubs`.
  const aliased = specifiersIn(file.text).flatMap((each) => (isRelative(each) ? [] : `/${posix.basename(each)}`));
  const isAliased = (path: string): boolean =>
    aliased.some((end) => `/${path}`.replace(/(\/index)?\.\w+$/, '').endsWith(end));
  return helpers.filter(({ file: { path } }) => paths.has(path) || isAliased(path));
}
