// Rewrites a function that awaits and also takes `done`, which some old runners allow and Jest refuses.
import { doneOf, statementOf, statementsOf } from '../../../model/suites/functions';
import { resultsOf } from '../../../syntax/analysis/functions';
import { readsOf } from '../../../syntax/analysis/variables';
import { callOf, type FunctionNode } from '../../../syntax/ast';
import { shiftLines } from '../../../syntax/edit/shift-lines';
import { isJavaScript } from '../../shared/statements';
import { edit, type SuiteContext, type SuiteSite } from '../../shared/suite-sites';

export function asyncDoneSite(fn: FunctionNode, { file }: SuiteContext): SuiteSite | undefined {
  const done = doneOf(fn)!;
  const binding = done.type === 'Identifier' ? file.scopes.bindingOf(done) : undefined;
  if (!binding || !isJavaScript(file) || fn.params.length > 1 || fn.returnType) return undefined;
  const [mention, ...others] = readsOf(binding);
  const call = mention && callOf(mention);
  const last = statementsOf(fn).at(-1);
  const onlyEnds = others.length === 0 && call?.arguments.length === 0 && !!last && statementOf(call) === last;
  if (onlyEnds && resultsOf(fn, file).length === 0) {
    const hasParentheses = file.text.slice(fn.start!, done.start!).includes('(');
    return edit(fn, 'done', ({ edits }) => edits.replace(done, hasParentheses ? '' : '()'), { removes: [last] });
  }
  return edit(fn, 'done', (writer) => {
    const { edits, semicolon } = writer;
    const { lines } = file;
    const outside = lines.breakAt(fn.start!);
    const indent = lines.indentAt(fn.start!);
    edits.remove({ start: fn.start!, end: file.nextToken(fn.start! + 'async'.length) });
    shiftLines(fn.body, indent, indent + lines.indentUnit, writer);
    const opening = `{${outside}${lines.indentUnit}(async () => `;
    edits.wrap(fn.body, opening, `)().catch(${binding.name})${semicolon}${outside}}`);
  });
}
