// Finds what one file sets up and another test file relies on, which works only while all run in one process.
import type { LibrarySetup } from '../../../model/library/setup';
import type { RunConfig } from '../../../model/run/run-config';
import { diskFolder, scriptsOf, type PackageView } from '../../../packages/package-view';
import type { SourceFile } from '../../../syntax/source-file';
import type { CodeFile } from '../../../tooling/behaviour/code-file';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';
import { parse, type LoadGraph } from './load-graph';
import { globalsAndHooksIn, librarySetupIn, MAY_PROVIDE, type Provision } from './provisions';

export interface SharedSetup {
  provider: CodeFile;
  /** What the provisions are nodes of. For a library's in a test file, this is the text before the migration. */
  source: SourceFile;
  provisions: Provision[];
  /** A test file that relies on one of them. */
  user: CodeFile;
}

export interface SharingInput {
  view: PackageView;
  code: LoadedCode;
  graph: LoadGraph;
  libraries: readonly LibrarySetup[];
}

type Offer = Pick<SharedSetup, 'provider' | 'source' | 'provisions'>;

function offerIn(provider: CodeFile, text: string, find: (source: SourceFile) => Provision[]): Offer[] {
  const source = parse(text === provider.text ? provider : { path: provider.path, text });
  const provisions = source ? find(source) : [];
  return provisions.length > 0 ? [{ provider, source: source!, provisions }] : [];
}

export function sharedSetupIn({ view, code, graph, libraries: all }: SharingInput): SharedSetup[] {
  if (graph.tests.length < 2) return [];
  const libraries = all.filter(({ sharing }) => sharing && code.testSide.some(({ text }) => sharing.isUsedIn(text)));
  const libraryOffer = (file: CodeFile, text: string): Offer[] =>
    libraries.some(({ sharing }) => sharing!.mayInstall.test(text))
      ? offerIn(file, text, (source) => librarySetupIn(source, libraries))
      : [];
  const otherOffer = (file: CodeFile): Offer[] =>
    MAY_PROVIDE.test(file.text) ? offerIn(file, file.text, globalsAndHooksIn) : [];

  const preloaded = graph.loadedWith(graph.setupFiles);
  const offers = new Map(
    [...new Set([...preloaded, ...code.testSide])].map((file) => [
      file,
      [...libraryOffer(file, file.text), ...otherOffer(file)],
    ]),
  );
  const keysIn = (files: Iterable<CodeFile>): string[] =>
    [...files].flatMap((file) => offers.get(file) ?? []).flatMap(({ provisions }) => provisions.map(({ key }) => key));
  const given = new Set(keysIn(preloaded));
  const users = new Map<string, CodeFile | undefined>();
  const userOf = ({ key, kind, isNeededBy }: Provision): CodeFile | undefined => {
    const relies = (test: CodeFile): boolean => {
      const reached = [...graph.reachedFrom(test)];
      const readers = kind === 'library' ? reached.filter((file) => offers.has(file)) : reached;
      return readers.some(isNeededBy) && !keysIn(reached).includes(key);
    };
    if (!users.has(key)) users.set(key, graph.tests.find(relies));
    return users.get(key);
  };

  // A test file has lost the part of a library's set-up that it does not need itself.
  const disk = diskFolder(view.dir);
  const offersOf = (file: CodeFile): Offer[] =>
    graph.tests.includes(file) && libraries.length > 0
      ? [...libraryOffer(file, disk.read(file.path) ?? file.text), ...otherOffer(file)]
      : (offers.get(file) ?? []);
  const providers = [...graph.loadedWith(graph.tests)].filter((file) => !preloaded.has(file));
  return providers.flatMap(offersOf).flatMap((offer) => {
    const provisions = offer.provisions.filter(
      (each) => (graph.sharesHooks || each.kind !== 'hook') && !given.has(each.key) && userOf(each),
    );
    // Two files may install the same plugin, but their hooks differ.
    for (const { key, kind } of provisions) if (kind === 'library') given.add(key);
    return provisions.length > 0 ? { ...offer, provisions, user: userOf(provisions[0]!)! } : [];
  });
}

const WORDS = { global: 'globals', hook: 'hooks', library: 'assertion set-up' };

export const subjectOf = ({ provisions }: SharedSetup): string =>
  [...new Set(provisions.map(({ kind }) => WORDS[kind]))].join(' and ');

/** Another script may run the file without this run's setup files. */
export function isOnlyRun(view: PackageView, run: RunConfig): boolean {
  const starts = [...scriptsOf(view.manifest).values()].join('\n').toLowerCase().split(run.runnerTitle.toLowerCase());
  return starts.length <= 2;
}
