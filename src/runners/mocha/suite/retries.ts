import type { Writer } from '../../../code/writer';
import type { Node } from '../../../syntax/ast';
import { linksAfter } from '../../../syntax/analysis/chains';
import { isFixedAt, numberOf } from './fixed-values';
import { chainOf, definitionsIn, type Definition, type Group } from './suite-tree';
import type { SuiteContext } from './context';
import type { Chain } from './settings';
import { isJavaScript, shiftLines, statementOf } from './text';

const BY_HAND =
  'Jest retries by suite. Put the test in a describe that calls jest.retryTimes in beforeAll and afterAll.';

/** Jest reads the count when a suite starts, after its `beforeAll`. */
function scoped(count: string, outer: string, at: Node, writer: Writer): string[] {
  const call = (hook: string, times: string): string =>
    `${writer.api(hook, at)}(() => { ${writer.api('jest', at)}.retryTimes(${times})${writer.semicolon} })`;
  return [call('beforeAll', count), call('afterAll', outer)];
}

function isolate(test: Definition, count: string, outer: string, writer: Writer): void {
  const { file, edits, semicolon } = writer;
  const node = linksAfter(test.node).at(-1)?.node ?? test.node;
  const indent = file.lines.indentAt(node.start!);
  const inside = file.lines.breakAt(node.start!) + file.lines.indentUnit;
  const hooks = scoped(count, outer, node, writer).map((hook) => hook + semicolon + inside);
  shiftLines(node, indent, indent + file.lines.indentUnit, writer);
  const opening = `${writer.api('describe', node)}(${writer.quote('with retries')}, () => {${inside}`;
  edits.wrap(node, opening + hooks.join(''), `${semicolon}${file.lines.breakAt(node.start!)}})`);
}

export function planRetries(chains: readonly Chain[], { file, tree }: SuiteContext): void {
  const counts = new Map<Group, string>();
  const countAround = (group: Group): string =>
    chainOf(group)
      .map((each) => counts.get(each))
      .find(Boolean) ?? '0';
  const inSuite = ({ targets }: Chain): boolean => targets[0]!.role === 'suite';
  const isolated = new Set<Definition>();
  for (const chain of [...chains.filter(inSuite), ...chains.filter((each) => !inSuite(each))]) {
    const { node, targets, inside, retries } = chain;
    const target = targets[0]!;
    // Mocha does not retry hooks, nor the tests that a suite already has.
    if (target.role === 'suite' ? !inside : target.role !== 'test') continue;
    const at = target.role === 'suite' ? node : target.node;
    const count = isFixedAt(retries!, at, file, true) ? file.textOf(retries!) : numberOf(retries!, file)?.toString();
    if (!count || chain.condition || chain.isNested || targets.length > 1 || isolated.has(target)) {
      chain.refusal = BY_HAND;
    } else if (target.role === 'test') {
      const statement = statementOf(linksAfter(target.node).at(-1)?.node ?? target.node);
      if (!statement || !isJavaScript(file)) chain.refusal = BY_HAND;
      isolated.add(target);
      chain.edits.push((writer) => isolate(target, count, countAround(target.group), writer));
    } else if (
      !target.own ||
      definitionsIn(target.own).some((each) => each.role === 'test' && each.node.start! < node.start!)
    ) {
      chain.refusal = "Jest retries all of a suite's tests. Move the later ones into a describe of their own.";
    } else if (target.group === tree.root && tree.root.children.length === 1) {
      counts.set(target.own, count);
      chain.statements.push((writer) => [`${writer.api('jest', node)}.retryTimes(${count})`]);
    } else if (!isJavaScript(file)) {
      chain.refusal = BY_HAND;
    } else {
      counts.set(target.own, count);
      const outer = countAround(target.group);
      for (const i of [0, 1]) chain.statements.push((writer) => [scoped(count, outer, node, writer)[i]!]);
    }
  }
}
