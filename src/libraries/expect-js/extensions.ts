// The assertions that a project adds to expect.js, or puts in the place of its own.
import type { Installation } from '../../model/library/setup';
import type { Trace } from '../../model/library/bindings';
import { NO_PACKAGE, parseShared, type PackageInfo } from '../../model/package-info';
import type { Context } from '../../model/site';
import { assignmentTo, callTaking, memberOn, type Node } from '../../syntax/ast';
import { perObject } from '../../syntax/per-object';
import type { SourceFile } from '../../syntax/source-file';
import { addedToPrototype, ANY_NAME } from '../shared/prototype-additions';
import { traceAlone } from '../shared/trace';
import { libraryExports } from './bindings';

const prototypesIn = ({ uses }: Trace): Node[] =>
  uses.filter(({ origin }) => origin === 'expect.Assertion.prototype').map(({ node }) => node);

/** Each name that a file gives to `Assertion.prototype`, with the path of that file. */
const addedIn = (trace: Trace, file: SourceFile): [string, string][] =>
  prototypesIn(trace).flatMap((node) =>
    addedToPrototype(node, file).map((name): [string, string] => [name, file.path]),
  );

const addedAround = perObject((packageInfo: PackageInfo) =>
  packageInfo.shared.flatMap((shared) => {
    const file =
      /expect\.(js|Assertion)/.test(shared.text) && shared.text.includes('Assertion') ? parseShared(shared) : undefined;
    return file ? addedIn(traceAlone(libraryExports, { file, packageInfo }), file) : [];
  }),
);

/** For a method's name, the path of the file that defines it, or that may. */
export function definersOf(trace: Trace, { file, packageInfo }: Context): (name: string) => string | undefined {
  const paths = new Map([...addedAround(packageInfo), ...addedIn(trace, file)]);
  // Every assertion gives its verdict through `assert`.
  return (name) => paths.get(name) ?? paths.get('assert') ?? paths.get(ANY_NAME);
}

/** Where a file adds assertions, which under the old runner every other file got too. */
export function installationsIn(file: SourceFile): Installation[] {
  if (!libraryExports.mention.test(file.text)) return [];
  return prototypesIn(traceAlone(libraryExports, { file, packageInfo: NO_PACKAGE })).flatMap((prototype) => {
    const member = memberOn(prototype);
    const node = member ? assignmentTo(member) : callTaking(prototype);
    if (!node) return [];
    return addedToPrototype(prototype, file).map((name) => ({
      key: `word ${name}`,
      node,
      isNeededBy: (text: string) =>
        libraryExports.mention.test(text) && (name === ANY_NAME || text.includes(`.${name}`)),
    }));
  });
}
