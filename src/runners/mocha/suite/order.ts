import { assignmentTo, contains, memberName, memberOn, type Node } from '../../../syntax/ast';
import { firstIndex } from '../../../syntax/lines';
import { groupBy } from '../../../syntax/lists';
import { isWrite } from '../../../syntax/analysis/variables';
import type { RawFinding } from '../../../model/site';
import { statementsOf } from './functions';
import type { Definition, Group } from './suite-tree';
import type { ThisReference } from './this-references';
import type { SuiteContext } from './context';

/** A variable or a property of `this`, and its mentions in source order. */
interface Shared {
  name: string;
  mentions: readonly { node: Node; writes: boolean }[];
}

function variablesOf({ scope }: Group, { file }: SuiteContext): Shared[] {
  return statementsOf(scope)
    .flatMap((statement) =>
      statement.type === 'VariableDeclaration' && statement.kind !== 'const' ? statement.declarations : [],
    )
    .flatMap(({ id }) => (id.type === 'Identifier' && file.scopes.bindingOf(id)) || [])
    .map(({ name, references }) => ({ name, mentions: references.map((node) => ({ node, writes: isWrite(node) })) }));
}

function propertiesIn({ scope }: Group, receivers: readonly ThisReference[]): Shared[] {
  const indexAt = (offset: number): number => firstIndex(receivers, ({ node }) => node.start! >= offset);
  const members = receivers
    .slice(indexAt(scope.start!), indexAt(scope.end!))
    .flatMap(({ node }) => memberOn(node) ?? []);
  return [...groupBy(members, memberName)].map(([name, own]) => ({
    name: `this.${name}`,
    mentions: own.map((node) => ({ node, writes: !!assignmentTo(node) })),
  }));
}

/** The first test whose place after a nested suite changes what one of them reads. */
function misplacedTest({ children }: Group, { name, mentions }: Shared): Definition | undefined {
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

/** Mocha runs a suite's own tests before its nested suites, and Jest runs all in the order written. */
export function orderFindings(receivers: readonly ThisReference[], scene: SuiteContext): RawFinding[] {
  return [...scene.tree.groups.values()].flatMap((group) => {
    const firstSuite = group.children.findIndex(({ role }) => role === 'suite');
    if (firstSuite < 0 || group.children.findLastIndex(({ role }) => role === 'test') < firstSuite) return [];
    return [...variablesOf(group, scene), ...propertiesIn(group, receivers)].flatMap((shared) => {
      const test = misplacedTest(group, shared);
      const message = `Mocha ran this test before the suites above it, with which it shares \`${shared.name}\`. Jest keeps the written order: move it above them.`;
      return test ? { node: test.node, code: 'mocha-order', message } : [];
    });
  });
}
