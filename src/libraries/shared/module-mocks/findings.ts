// Where a module that a test mocks or reloads may still behave differently.
import { TARGET } from '../../../code/target-api';
import type { FindingDoc } from '../../../model/docs';
import type { Context, RawFinding } from '../../../model/site';
import { loadsOf } from '../../../syntax/analysis/modules';
import { closest, isFunction } from '../../../syntax/ast';
import { asksForParent, parsedModule, pathOf } from './project-modules';
import type { Reading } from './sites';

export const MODULE_PARENT: FindingDoc = {
  code: 'module-parent',
  meaning: `Once ${TARGET} has reset its modules, one that a test requires has no module.parent, and may take itself for the main program. Test \`require.main === module\` instead.`,
  example: 'if (!module.parent) app.listen(3000);',
};

/** A module that is forgotten by name is loaded by the support file, and so has a parent. */
export function reachFindings(readings: readonly Reading[], context: Context): RawFinding[] {
  const { file } = context;
  if (readings.every(({ result }) => typeof result !== 'string' && result.kind === 'forget')) return [];
  const first = Math.min(...readings.map(({ node }) => node.start!));
  return loadsOf(file).flatMap(({ node, specifier }) => {
    const isLater = node.start! > first || closest(node, isFunction);
    const module = isLater ? parsedModule(pathOf(specifier, file.path, context), context) : undefined;
    if (!module || !asksForParent(module)) return [];
    const message = `${module.path} reads module.parent, which is null once ${TARGET} has reset its modules. Test \`require.main === module\` there.`;
    return { node, code: MODULE_PARENT.code, message };
  });
}
