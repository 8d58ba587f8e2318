// Finds the tests that the old runner ran before the suites above them, and that share a value with those.
import { statementsOf } from '../../model/suites/functions';
import type { Definition, DefinitionGroup } from '../../model/suites/suite-tree';
import type { ThisReference } from '../../model/suites/this-references';
import { isWrite } from '../../syntax/analysis/variables';
import { assignmentTo, contains, memberName, memberOn, type Node } from '../../syntax/ast';
import { firstIndex } from '../../syntax/lines';
import { groupBy } from '../../syntax/lists';
import type { SuiteContext } from './suite-sites';

/** A variable or a property of `this`, and its mentions in source order. */
interface SharedValue {
  name: string;
  mentions: readonly { node: Node; writes: boolean }[];
}

function variablesOf({ scope }: DefinitionGroup, { file }: SuiteContext): SharedValue[] {
  return statementsOf(scope)
    .flatMap((statement) =>
      statement.type === 'VariableDeclaration' && statement.kind !== 'const' ? statement.declarations : [],
    )
    .flatMap(({ id }) => (id.type === 'Identifier' && file.scopes.bindingOf(id)) || [])
    .map(({ name, references }) => ({ name, mentions: references.map((node) => ({ node, writes: isWrite(node) })) }));
}

function propertiesIn({ scope }: DefinitionGroup, references: readonly ThisReference[]): SharedValue[] {
  const indexAt = (offset: number): number => firstIndex(references, ({ node }) => node.start! >= offset);
  const members = references
    .slice(indexAt(scope.start!), indexAt(scope.end!))
    .flatMap(({ node }) => memberOn(node) ?? []);
  return [...groupBy(members, memberName)].map(([name, own]) => ({
    name: `this.${name}`,
    mentions: own.map((node) => ({ node, writes: !!assignmentTo(node) })),
  }));
}

/** The first test whose place after a nested suite changes what one of them reads. */
function misplacedTest({ children }: DefinitionGroup, { name, mentions }: SharedValue): Definition | undefined {
  const holderOf = (node: Node): Definition | undefined => {
    const child = children[firstIndex(children, (each) => each.node.end! >= node.end!)];
    return child && contains(child.node, node) ? child : undefined;
  };
  const suites = { read: false, write: false };
  const byHolder = groupBy(mentions, ({ node }) => holderOf(node));
  if ([...byHolder].some(([child, own]) => child?.role === 'beforeEach' && own.some(({ writes }) => writes)))
    return undefined;
  for (const [child, own] of byHolder) {
    const [reads, writes] = [!own[0]!.writes, own.some((each) => each.writes)];
    if (child?.role === 'test' && ((writes && suites.read) || (reads && suites.write))) return child;
    if (child?.role !== 'suite') continue;
    suites.read ||= reads;
    // What a nested suite puts on `this` stays within it.
    suites.write ||= writes && !name.startsWith('this.');
  }
  return undefined;
}

export function misplacedTests(context: SuiteContext): { test: Definition; name: string }[] {
  if (!context.runner.runsOwnTestsFirst) return [];
  return [...context.tree.groups.values()].flatMap((group) => {
    const firstSuite = group.children.findIndex(({ role }) => role === 'suite');
    if (firstSuite < 0 || group.children.findLastIndex(({ role }) => role === 'test') < firstSuite) return [];
    return [...variablesOf(group, context), ...propertiesIn(group, context.thisUses.state)].flatMap((shared) => {
      const test = misplacedTest(group, shared);
      return test ? { test, name: shared.name } : [];
    });
  });
}
