// An installed package may ship mocks that use Jasmine's global. They cannot be rewritten, so the run gets that global.
import path from 'node:path';
import { TARGET, TARGET_MOCKS } from '../../../code/target-api';
import type { RunConfig } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import { packageOf } from '../../../packages/commands/command-names';
import { installedFrom } from '../../../packages/installed';
import { reachedFrom } from '../../../packages/local-imports';
import { diskFolder, manifestOf, resolveFile, unique, type PackageView } from '../../../packages/package-view';

const PACKAGE_LOAD = /\b(?:require|import|from)\s*\(?\s*['"]([\w@][^'"\n]*)['"]/g;
/** Only a module that is named for tests is read. */
const SERVES_TESTS = /mock|test|spec|stub|fake|spy|helper/i;
const MEMBER = /(?<![\w$./'"-])jasmine\.(\w+)[(.]/g;
const SUPPLIED = /^createSpy(Obj)?$/;

const SPY_MAKERS = `function createSpy(name, original) {
  const spy = ${TARGET_MOCKS}.fn();
  spy.and = {
    callFake: (fake) => spy.mockImplementation(fake),
    callThrough: () => spy.mockImplementation(original),
    returnValue: (value) => spy.mockReturnValue(value),
    returnValues: (...values) => spy.mockImplementation(() => values.shift()),
    resolveTo: (value) => spy.mockResolvedValue(value),
    rejectWith: (reason) => spy.mockRejectedValue(reason),
    stub: () => spy.mockReturnValue(undefined),
    throwError: (error) =>
      spy.mockImplementation(() => {
        throw typeof error === 'string' ? new Error(error) : error;
      }),
  };
  return spy;
}

function createSpyObj(...args) {
  const methods = args.find((argument) => typeof argument === 'object');
  const entries = Array.isArray(methods) ? methods.map((name) => [name]) : Object.entries(methods);
  return Object.fromEntries(entries.map(([name, value]) => [name, createSpy().mockReturnValue(value)]));
}

globalThis.jasmine = { createSpy, createSpyObj };
`;

/** The members of `jasmine` that an installed module uses, unless it does without where there is none. */
function membersUsedBy(view: PackageView, specifier: string): string[] {
  const name = packageOf(specifier);
  const dir = installedFrom(view.dir, name);
  if (!dir) return [];
  const folder = diskFolder(dir);
  const entry = resolveFile(
    folder,
    path.posix.join('.', specifier.slice(name.length) || String(manifestOf(folder)?.main ?? '')),
  );
  const texts = [...reachedFrom(folder, entry ? [entry] : [])].map((file) => folder.read(file) ?? '');
  const relying = texts.filter((text) => !/typeof \(?\S*jasmine\b/.test(text));
  const code = relying.map((text) => text.replace(/\/\*[^]*?\*\/|^\s*\/\/.*/gm, ''));
  return unique(code.flatMap((text) => [...text.matchAll(MEMBER)].map(([, member]) => member!)));
}

/** `entries` are the files that the run loads itself. */
export function installedSpiesIn(
  view: PackageView,
  entries: readonly string[],
): Pick<RunConfig, 'suppliedGlobals' | 'notes'> {
  const loaders = new Map<string, string>();
  for (const file of reachedFrom(view, entries)) {
    for (const [, specifier] of view.read(file)?.matchAll(PACKAGE_LOAD) ?? [])
      if (SERVES_TESTS.test(specifier!) && !loaders.has(specifier!)) loaders.set(specifier!, file);
  }
  const users = [...loaders].map(([specifier, file]) => ({ specifier, file, members: membersUsedBy(view, specifier) }));
  const notes = users.flatMap(({ specifier, file, members }): Note[] => {
    const lacking = members.find((member) => !SUPPLIED.test(member));
    const message = `${specifier} uses jasmine.${lacking}, which ${TARGET} does not have. A test that reaches it will fail.`;
    return lacking ? [{ code: 'setup-modules', path: file, near: specifier, message }] : [];
  });
  const maker = users.find(({ members }) => members.some((member) => SUPPLIED.test(member)));
  if (!maker) return { notes };
  const why = `${maker.specifier} makes its spies with Jasmine's global.`;
  const text = `// ${why} They are mocks now.\n${SPY_MAKERS}`;
  return { notes, suppliedGlobals: { name: 'jasmine-spies', what: 'supplies jasmine.createSpy', why, text } };
}
