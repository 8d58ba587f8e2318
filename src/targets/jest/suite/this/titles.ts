// Gives a test its title from the source or from `expect.getState()`.
import { kept } from '../../../../model/site';
import type { TitleRead } from '../../../../model/suites/this-uses';
import { isJavaScript } from '../../../shared/statements';
import { edit, usesOldBabel, type SuiteContext, type SuiteSite } from '../../../shared/suite-sites';

const NO_RUNNABLE =
  "Jest shows a test only its name, as expect.getState().currentTestName. Read a test's outcome in a custom environment's handleTestEvent.";

const NO_OUTCOME =
  "Jest does not tell a hook that its test failed, so here none ever has. Use a custom environment's handleTestEvent.";

const NO_SUITE = 'Jest gives a describe no `this`. Use its global functions, or a variable.';

type FailureCheck = TitleRead & { kind: 'failure-check' };

/** The check would throw after every test. Code that only reacts to a failure can go with no change of verdict. */
export function failureCheckSites({ node, test, state }: FailureCheck, context: SuiteContext): SuiteSite[] {
  if (!isJavaScript(context.file) || usesOldBabel(context)) return [kept(test, 'current-test', NO_RUNNABLE)];
  context.findings.push({ node, code: 'test-outcome', message: NO_OUTCOME });
  if (state.type === 'OptionalMemberExpression') return [];
  const at = context.file.nextToken(state.object.end!);
  return [edit(node, 'current-test', ({ edits }) => edits.insert(at, state.computed ? '?.' : '?'))];
}

export function titleSite(read: Exclude<TitleRead, FailureCheck>, { file }: SuiteContext): SuiteSite {
  const { node, reference } = read;
  if (read.kind === 'other') return kept(node, 'current-test', read.isOfSuite ? NO_SUITE : NO_RUNNABLE);
  return edit(node, 'current-test', (writer) => {
    if (read.kind === 'written-title') return writer.edits.replace(node, file.textOf(read.title));
    const name = `${writer.api('expect', reference.node)}.getState().currentTestName${file.isTypeScript ? '!' : ''}`;
    const prefix = read.kind === 'test-title' ? read.path.map((title) => `${title} `).join('') : '';
    writer.edits.replace(node, prefix ? `${name}.slice(${writer.quote(prefix)}.length)` : name);
  });
}
