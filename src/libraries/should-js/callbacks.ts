// The assertions that run inside another: in a custom assertion, or in a function that `match` calls. The outer one
// catches should.js's own failures and no others, so `not` and `matchAny` work only while the inner ones stay.
import { mentionsOf } from '../../syntax/analysis/functions';
import { linksAfter, words } from '../../syntax/analysis/chains';
import { callOf, closest, contains, isFunction, lastName, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';

const CALLS_BACK = words('match matchEach matchEvery matchAny matchSome throw throwError rejectedWith');

/** `starts` are where the file's chains begin. */
export function nestedTestFor(starts: readonly Node[], file: SourceFile): (assertion: Node) => boolean {
  const definitions = file.members('add').filter((add) => lastName(add.object) === 'Assertion');
  const links = starts.flatMap(linksAfter).filter(({ name }) => CALLS_BACK.has(name));
  const given = [...definitions.map(callOf), ...links.map(({ call }) => call)].flatMap((call) => call?.arguments ?? []);

  function isReached(node: Node, seen: Set<Node>): boolean {
    if (given.some((argument) => contains(argument, node))) return true;
    const fn = closest(node, isFunction);
    if (!fn || seen.has(fn)) return false;
    seen.add(fn);
    return [fn, ...mentionsOf(fn, file)].some((mention) => isReached(mention, seen));
  }
  return (assertion) => given.length > 0 && isReached(assertion, new Set());
}
