import { assignmentTo, parentOf, stringValue } from '../../../syntax/ast';
import { kept } from '../../../model/site';
import { linksAfter, type Link } from '../../../syntax/analysis/chains';
import { chainOf, runsOnce, type Definition, type Group } from './suite-tree';
import type { ThisReference } from './this-references';
import { usesOldBabel, type MochaSite, type SuiteContext } from './context';
import { edit, isJavaScript } from './text';

const NO_RUNNABLE =
  "Jest shows a test only its name, as expect.getState().currentTestName. Read a test's outcome in a custom environment's handleTestEvent.";

const NO_OUTCOME =
  "Jest does not tell a hook that its test failed, so here none ever has. Use a custom environment's handleTestEvent.";

const NO_SUITE = 'Jest gives a describe no `this`. Use its global functions, or a variable.';

/** The titles of the suites around a group, if all are written out. */
function pathOf(group: Group): string[] | undefined {
  const chain = chainOf(group);
  const titles = chain.slice(0, -1).map(({ definition }) => stringValue(definition!.title));
  return chain.at(-1)!.kind === 'root' && !titles.includes(undefined) ? (titles.reverse() as string[]) : undefined;
}

/**
 * `this.currentTest.state === 'failed'` would throw after every test. Code that only reacts to a failure can be left
 * out with no change of verdict. Undefined for any other use.
 */
export function outcomeSites({ node }: ThisReference, scene: SuiteContext): MochaSite[] | undefined {
  const [test, state, more] = linksAfter(node);
  const comparison =
    test?.name === 'currentTest' && state?.name === 'state' && !more ? parentOf(state.node) : undefined;
  if (state?.member.object.extra?.parenthesized) return undefined;
  if (comparison?.type !== 'BinaryExpression' || stringValue(comparison.right) !== 'failed') return undefined;
  if (!isJavaScript(scene.file) || usesOldBabel(scene.context)) return undefined;
  scene.findings.push({ node: comparison, code: 'mocha-test-outcome', message: NO_OUTCOME });
  if (state!.member.type === 'OptionalMemberExpression') return [];
  const at = scene.file.nextToken(state!.member.object.end!);
  return [edit(comparison, 'current-test', ({ edits }) => edits.insert(at, state!.member.computed ? '?.' : '?'))];
}

/** `this.test…` and `this.currentTest…` in a test or hook, and `this.title` and the like in a suite. */
export function titleSite({ node, runs, isDirect }: ThisReference, { file, hiddenTests }: SuiteContext): MochaSite {
  const { definition } = runs[0]!;
  const links = linksAfter(node);
  const inSuite = definition.role === 'suite';
  const refusal = kept(links[0]!.member, 'mocha/current-test', inSuite ? NO_SUITE : NO_RUNNABLE);
  const isTest = (each: Definition): boolean =>
    links[0]!.name === 'currentTest' ? each.role.endsWith('Each') : each.role === 'test' && links[0]!.name === 'test';
  const rest = inSuite ? links : links.slice(1);
  const asks = rest.findIndex(({ name }) => name !== 'parent');
  const last: Link | undefined = rest[asks];
  if (!last || assignmentTo(last.member) || !(last.name === 'fullTitle' ? last.call : last.name === 'title'))
    return refusal;
  const target = last.name === 'title' ? last.member : last.node;
  const currentName = (suffix: (quote: (text: string) => string) => string): MochaSite =>
    edit(target, 'current-test', (writer) => {
      const name = `${writer.api('expect', node)}.getState().currentTestName${file.isTypeScript ? '!' : ''}`;
      writer.edits.replace(target, name + suffix((text) => writer.quote(text)));
    });
  if (last.name === 'fullTitle' && asks === 0 && runs.every((run) => isTest(run.definition)))
    return currentName(() => '');
  if (!isDirect || last.name !== 'title') return refusal;

  const isItself = inSuite || (links[0]!.name === 'test' && (definition.role === 'test' || asks > 0));
  const subject = asks === 0 ? definition : chainOf(definition.group)[asks - 1]?.definition;
  const title = isItself ? subject?.title : undefined;
  if (title?.type === 'StringLiteral')
    return edit(target, 'current-test', ({ edits }) => edits.replace(target, file.textOf(title)));

  // The title is what follows those of the suites, if the test cannot be in a deeper one.
  const { group } = definition;
  const path = asks === 0 && !runsOnce(definition) && isTest(definition) ? pathOf(group) : undefined;
  const isDeepest =
    definition.role === 'test' ||
    (group.kind === 'suite' && !hiddenTests.isOpen(group) && !group.children.some(({ role }) => role === 'suite'));
  if (!path || !isDeepest) return refusal;
  return currentName((quote) => (path.length > 0 ? `.slice(${quote(`${path.join(' ')} `)}.length)` : ''));
}
