// Finds the module mocks that a test makes by hand, by changing Node's loader.
import type { RawFinding } from '../../model/site';
import { moduleBehind } from '../../syntax/analysis/modules';
import { assignmentTo, callTaking, memberOn, stringValue, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { LOADER_PATCH } from './docs';

const HOOKS = ['_load', '_resolveFilename', 'require'];

export function loaderPatchesIn(file: SourceFile): RawFinding[] {
  const isOfLoader = (node: Node): boolean => /^(node:)?module$/.test(moduleBehind(node, file)?.specifier ?? '');
  const assigned = HOOKS.flatMap((name) => file.members(name)).filter(assignmentTo);
  const cached = file.members('_cache').filter((member) => memberOn(member) ?? assignmentTo(member));
  // `stub(Module, '_load')`
  const stubbed = [...(file.index.identifiers.get('Module') ?? []), ...file.members('prototype')].filter((node) =>
    HOOKS.includes(stringValue(callTaking(node)?.arguments[1]) ?? ''),
  );
  const [first] = [...assigned, ...cached, ...stubbed].filter(isOfLoader).sort((a, b) => a.start! - b.start!);
  return first ? [{ node: first, code: LOADER_PATCH.code, message: LOADER_PATCH.meaning }] : [];
}
