// Reads `pending()`, which skips the test that is running.
import { statementsOf } from '../../../model/suites/functions';
import { isInline, type SuiteTree } from '../../../model/suites/suite-tree';
import type { ThisUses } from '../../../model/suites/this-uses';
import { callOf, closest } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';

export function skipsIn(file: SourceFile, tree: SuiteTree): Pick<ThisUses, 'requests' | 'unplaced'> {
  const skips: ReturnType<typeof skipsIn> = { requests: [], unplaced: [] };
  for (const name of file.scopes.free('pending')) {
    const call = callOf(name);
    const owner = closest(name, (node) => tree.runBy(node).length > 0);
    const definitions = owner ? tree.runBy(owner) : [];
    if (!call || !owner || definitions.some(({ role }) => role === 'suite')) {
      skips.unplaced.push({ node: call ?? name, rule: 'skip' });
      continue;
    }
    const isDirect = definitions.length === 1 && isInline(definitions[0]!);
    const invocations = definitions.map((definition) => ({ definition }));
    const reference = { node: name, owner, invocations, isDirect, isFollowed: false };
    skips.requests.push({ kind: 'skip', node: call, reference, statements: statementsOf(owner) });
  }
  return skips;
}
