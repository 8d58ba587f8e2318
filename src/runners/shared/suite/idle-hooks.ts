// Finds the hooks that never run, as their suite has no tests.
import { statementsOf } from '../../../model/suites/functions';
import type { HiddenTestDetector } from '../../../model/suites/hidden-tests';
import { definitionsIn, isHook } from '../../../model/suites/suite-tree';
import type { Definition, DefinitionGroup, SuiteTree } from '../../../model/suites/suite-tree';
import { someBelow } from '../../../syntax/analysis/walk';
import { isFunction, isOneOf, stringValue, type Node } from '../../../syntax/ast';

/** Whether a suite certainly has no test. */
function isEmpty(group: DefinitionGroup, tree: SuiteTree, hiddenTests: HiddenTestDetector): boolean {
  const calls = (node: Node): boolean =>
    isOneOf(node, 'CallExpression', 'NewExpression') && !tree.at(node) && stringValue(node.arguments[0]) === undefined;
  const runsCode = (statement: Node): boolean => someBelow(statement, calls, (node) => !isFunction(node));
  return (
    group.children.every((child) => isHook(child) || (child.own && isEmpty(child.own, tree, hiddenTests))) &&
    !hiddenTests.isOpen(group) &&
    !statementsOf(group.scope).some(runsCode)
  );
}

export function idleHooksIn(tree: SuiteTree, hiddenTests: HiddenTestDetector): Set<Definition> {
  const suites = [...tree.groups.values()].filter(({ kind, children }) => kind === 'suite' && children.some(isHook));
  const empty = suites.filter((group) => isEmpty(group, tree, hiddenTests));
  return new Set(empty.flatMap(definitionsIn).filter(isHook));
}
