// Marks the kept sites that the target cannot run, and counts the tests that each takes down.
import { definitionsIn, type Definition } from '../../../model/suites/suite-tree';
import { closest, type Node } from '../../../syntax/ast';
import type { SuiteContext, SuiteSite } from '../suite-sites';

/** These are not run, or do no harm by running. */
const HARMLESS_RULES = new Set(['type', 'import', 'root-hooks']);

/** The tests that fail if the code at a node throws. Those of a helper are not known. */
function testsReaching(node: Node, { tree }: SuiteContext): Definition[] {
  const isRun = (fn: Node): boolean => tree.runBy(fn).length > 0;
  const fn = isRun(node) && !tree.at(node) ? node : closest(node, (each) => isRun(each) || tree.groups.has(each));
  const runs = fn ? tree.runBy(fn) : [];
  // An error while the file loads fails all of it.
  if (fn === tree.root.scope || runs.some(({ role }) => role === 'suite')) return tree.definitions;
  return runs.flatMap((run) => {
    if (run.role === 'test') return run;
    return run.role === 'afterAll' ? [] : definitionsIn(run.group);
  });
}

export function markFailingSites(sites: readonly SuiteSite[], context: SuiteContext): void {
  const counted = new Set<Definition>();
  const isNew = (each: Definition): boolean =>
    each.role === 'test' && !!each.body && each.mode !== 'skip' && !each.host && !counted.has(each);
  for (const site of sites) {
    if (site.kind !== 'kept' || HARMLESS_RULES.has(site.rule)) continue;
    const tests = testsReaching(site.node, context).filter(isNew);
    for (const test of tests) counted.add(test);
    site.failsWhenReached = true;
    if (tests.length > 0) site.failingTests = tests.length;
  }
}
