// Turns retries into calls of `jest.retryTimes` that reach the same tests.
import type { Writer } from '../../../../code/writer';
import { statementOf } from '../../../../model/suites/functions';
import { definitionsIn, groupsOutwards } from '../../../../model/suites/suite-tree';
import type { Definition, DefinitionGroup } from '../../../../model/suites/suite-tree';
import { linksAfter } from '../../../../syntax/analysis/chains';
import { someBelow } from '../../../../syntax/analysis/walk';
import { isCall, type Node } from '../../../../syntax/ast';
import { shiftLines } from '../../../../syntax/edit/shift-lines';
import { isFixedAt } from '../../../shared/fixed-values';
import type { PlannedSetting } from '../../../shared/planned-setting';
import { isJavaScript } from '../../../shared/statements';
import type { SuiteContext } from '../../../shared/suite-sites';
import { AT_ONCE, canRetryAtOnce } from '../../retry-option';

const BY_HAND =
  'Jest retries by suite. Put the test in a describe that calls jest.retryTimes in beforeAll and afterAll.';

/** Jest reads the count when a suite starts, after its `beforeAll`. */
function scoped(count: string, outer: string, at: Node, writer: Writer): string[] {
  const call = (hook: string, times: string): string =>
    `${writer.api(hook, at)}(() => { ${writer.api('jest', at)}.retryTimes(${times})${writer.semicolon} })`;
  return [call('beforeAll', count), call('afterAll', outer)];
}

/** Reports where a retry will not be what it was. */
function reportOn({ node, definitions }: PlannedSetting, isImmediate: boolean, context: SuiteContext): void {
  const { title } = context.runner;
  const { own, group } = definitions[0]!;
  const inside = own ? definitionsIn(own) : [];
  const around = groupsOutwards(group).flatMap(({ children }) => children);
  const mayThrow = ({ role, fn }: Definition): boolean =>
    role.endsWith('Each') && (!fn || someBelow(fn.body, (part) => isCall(part) || part.type === 'ThrowStatement'));
  const report = (message: string): unknown => context.findings.push({ node, code: 'retries', message });
  if ([...inside, ...around].some(mayThrow))
    report(
      `Jest also retries a test whose beforeEach or afterEach failed, and ${title} did not. A hook that fails only now and then no longer fails the run.`,
    );
  if (!isImmediate && inside.filter(({ role }) => role === 'test').length > 1)
    report(
      `${title} retried a test at once, and Jest 29 does after the rest of its suite. With Jest 30, pass ${AT_ONCE}.`,
    );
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

export function planRetries(settings: readonly PlannedSetting[], context: SuiteContext): void {
  if (settings.length === 0) return;
  const { file, tree, packageInfo } = context;
  const isImmediate = canRetryAtOnce((name) =>
    packageInfo.isDeclared(name) ? packageInfo.versionOf(name)?.[0] : undefined,
  );
  const counts = new Map<DefinitionGroup, string>();
  const countAround = (group: DefinitionGroup): string =>
    groupsOutwards(group)
      .map((each) => counts.get(each))
      .find(Boolean) ?? '0';
  const inSuite = ({ definitions }: PlannedSetting): boolean => definitions[0]!.role === 'suite';
  const isolated = new Set<Definition>();
  for (const setting of [...settings.filter(inSuite), ...settings.filter((each) => !inSuite(each))]) {
    const { node, definitions, inside, retries } = setting;
    const definition = definitions[0]!;
    // The old runner does not retry hooks, nor the tests that a suite already has.
    if (definition.role === 'suite' ? !inside : definition.role !== 'test') continue;
    const at = definition.role === 'suite' ? node : definition.node;
    const count = isFixedAt(retries!.node, at, file, true) ? file.textOf(retries!.node) : retries!.value?.toString();
    // A test with retries of its own is alone in its suite, so nothing can come between its runs.
    const ofSuite = isImmediate && count !== '0' ? `${count}, ${AT_ONCE}` : count!;
    if (!count || setting.condition || setting.isNested || definitions.length > 1 || isolated.has(definition)) {
      setting.refusal = BY_HAND;
    } else if (definition.role === 'test') {
      const statement = statementOf(linksAfter(definition.node).at(-1)?.node ?? definition.node);
      if (!statement || !isJavaScript(file)) setting.refusal = BY_HAND;
      isolated.add(definition);
      setting.edits.push((writer) => isolate(definition, count, countAround(definition.group), writer));
    } else if (
      !definition.own ||
      definitionsIn(definition.own).some((each) => each.role === 'test' && each.node.start! < node.start!)
    ) {
      setting.refusal = "Jest retries all of a suite's tests. Move the later ones into a describe of their own.";
    } else if (definition.group === tree.root && tree.root.children.length === 1) {
      counts.set(definition.own, ofSuite);
      setting.statements.push((writer) => [`${writer.api('jest', node)}.retryTimes(${ofSuite})`]);
    } else if (!isJavaScript(file)) {
      setting.refusal = BY_HAND;
    } else {
      counts.set(definition.own, ofSuite);
      const outer = countAround(definition.group);
      for (const i of [0, 1]) setting.statements.push((writer) => [scoped(ofSuite, outer, node, writer)[i]!]);
    }
    if (!setting.refusal && count !== '0') reportOn(setting, isImmediate, context);
  }
}
