// Reads `this.test…` and `this.currentTest…` in a test or hook, and `this.title` and the like in a suite.
import type { HiddenTestDetector } from '../../../model/suites/hidden-tests';
import { groupsOutwards, runsOnce, type Definition, type DefinitionGroup } from '../../../model/suites/suite-tree';
import type { ThisReference } from '../../../model/suites/this-references';
import type { TestFact, TitleRead } from '../../../model/suites/this-uses';
import { linksAfter, type Link } from '../../../syntax/analysis/chains';
import { assignmentTo, parentOf, stringValue } from '../../../syntax/ast';

/** The titles of the suites around a group, if all are written out. */
function pathOf(group: DefinitionGroup): string[] | undefined {
  const chain = groupsOutwards(group);
  const titles = chain.slice(0, -1).map(({ definition }) => stringValue(definition!.title));
  return chain.at(-1)!.kind === 'root' && !titles.includes(undefined) ? (titles.reverse() as string[]) : undefined;
}

export function failureCheckOf(reference: ThisReference): TitleRead | undefined {
  const [test, state, more] = linksAfter(reference.node);
  if (test?.name !== 'currentTest' || state?.name !== 'state' || more) return undefined;
  const node = parentOf(state.node)!;
  const isCheck = node.type === 'BinaryExpression' && stringValue(node.right) === 'failed';
  if (!isCheck || state.member.object.extra?.parenthesized) return undefined;
  return { kind: 'failure-check', node, reference, test: test.member, state: state.member };
}

/** `link` follows the running test. */
function factAt(link: Link | undefined): TestFact | undefined {
  if (!link || assignmentTo(link.member)) return undefined;
  if (link.name === 'title') return { node: link.member, of: 'test-title' };
  if (link.name === 'file') return { node: link.member, of: 'file' };
  if (link.name === 'currentRetry' && link.call?.arguments.length === 0) return { node: link.node, of: 'retry-count' };
  const node = parentOf(link.node)!;
  const state = link.name === 'state' && node.type === 'BinaryExpression' ? stringValue(node.right) : undefined;
  if (state !== 'passed' && state !== 'failed') return undefined;
  return { node, of: state === 'passed' ? 'pass-check' : 'failure-check' };
}

export function titleReadOf(reference: ThisReference, hiddenTests: HiddenTestDetector): TitleRead {
  const { invocations, isDirect } = reference;
  const { definition } = invocations[0]!;
  const links = linksAfter(reference.node);
  const inSuite = definition.role === 'suite';
  const isTest = (each: Definition): boolean =>
    links[0]!.name === 'currentTest' ? each.role.endsWith('Each') : each.role === 'test' && links[0]!.name === 'test';
  const fact = invocations.every((each) => isTest(each.definition)) ? factAt(links[1]) : undefined;
  const other: TitleRead = { kind: 'other', node: links[0]!.member, reference, isOfSuite: inSuite, fact };
  const rest = inSuite ? links : links.slice(1);
  const depth = rest.findIndex(({ name }) => name !== 'parent');
  const last: Link | undefined = rest[depth];
  if (!last || assignmentTo(last.member) || !(last.name === 'fullTitle' ? last.call : last.name === 'title'))
    return other;
  const node = last.name === 'title' ? last.member : last.node;
  if (last.name === 'fullTitle' && depth === 0 && invocations.every((each) => isTest(each.definition)))
    return { kind: 'full-title', node, reference };
  if (!isDirect || last.name !== 'title') return other;

  const isItself = inSuite || (links[0]!.name === 'test' && (definition.role === 'test' || depth > 0));
  const subject = depth === 0 ? definition : groupsOutwards(definition.group)[depth - 1]?.definition;
  const title = isItself ? subject?.title : undefined;
  if (title?.type === 'StringLiteral') return { kind: 'written-title', node, reference, title };

  // The title is what follows those of the suites, if the test cannot be in a deeper one.
  const { group } = definition;
  const path = depth === 0 && !runsOnce(definition) && isTest(definition) ? pathOf(group) : undefined;
  const isDeepest =
    definition.role === 'test' ||
    (group.kind === 'suite' && !hiddenTests.isOpen(group) && !group.children.some(({ role }) => role === 'suite'));
  return path && isDeepest ? { kind: 'test-title', node, reference, path } : other;
}
