// Makes a promise of a test or hook in its own text, where a run can add no support file.
import type { Writer } from '../../../../code/writer';
import { doneOf } from '../../../../model/suites/functions';
import { isInline, runsOnce, type Definition } from '../../../../model/suites/suite-tree';
import type { FunctionNode, Node } from '../../../../syntax/ast';
import type { Piece } from '../../../../syntax/edit/edits';
import { addAtTop, isJavaScript } from '../../../shared/statements';

/** The words of a promise that `done` settles, in the file's language. */
function promiseWords(body: Node, { file, names }: Writer): { arrow: string; opening: string; done: string } {
  const [resolve, reject] = [names.parameter('resolve', body), names.parameter('reject', body)];
  const arrow = isJavaScript(file) ? '=>' : '->';
  const choice = isJavaScript(file)
    ? `(error ? ${reject}(error) : ${resolve}())`
    : `if error then ${reject}(error) else ${resolve}()`;
  return {
    arrow,
    opening: `new Promise${file.isTypeScript ? '<void>' : ''}((${resolve}, ${reject}) ${arrow} `,
    done: `(error${file.isTypeScript ? '?: any' : ''}) ${arrow} ${choice}`,
  };
}

/** Whether the function's own body can become that of the promise. */
export function canBecomePromise(definition: Definition, { file }: Pick<Writer, 'file'>): boolean {
  const { fn } = definition;
  if (!fn || !isInline(definition) || !isJavaScript(file) || fn.async || fn.generator) return false;
  return doneOf(fn)?.type === 'Identifier' && !fn.params[1] && !('key' in fn);
}

/** Parentheses keep an object or a function from opening the statement. */
const statementOf = (expression: Node, { file }: Writer): Piece[] =>
  /^(\{|(async\s+)?function\b|class\b)/.test(file.textOf(expression)) ? ['(', expression, ')'] : [expression];

/** `function (done) {…}` as `() => new Promise((resolve, reject) => { const done = …; … })`. */
export function toPromise(fn: FunctionNode, parameter: string, writer: Writer): void {
  const { opening, done } = promiseWords(fn, writer);
  const name = writer.file.textOf(doneOf(fn)!).replace(/\W.*/s, '');
  const declaration = `const ${name} = ${done}`;
  let body: Piece[] = [fn.body];
  if (fn.body.type !== 'BlockStatement')
    body = [`{ ${declaration}; `, ...statementOf(fn.body, writer), `${writer.semicolon} }`];
  else if (writer.names.isUsedIn(name, fn.body)) addAtTop(fn, [declaration + writer.semicolon], writer);
  writer.edits.replace(fn, `(${parameter}) => ${opening}`, ...body, ')');
}

/** Calls any function from one that gives a promise of nothing. `this` is passed on as Vitest's context. */
export function callFromPromise(definition: Definition, body: Node, takesContext: boolean, writer: Writer): void {
  const takesDone = !!doneOf(definition.fn);
  const { arrow, opening, done } = promiseWords(body, writer);
  const context = runsOnce(definition) ? '' : writer.names.parameter('context', body);
  const callee: Piece[] = body.type === 'Identifier' ? [body] : ['(', body, ')'];
  const values = [context || '{}', ...(takesDone ? [done] : []), ...(takesContext ? [context] : [])];
  const call = [...callee, `.call(${values.join(', ')})`];
  const nothing = isJavaScript(writer.file) ? '() => {}' : '->';
  const promise = takesDone ? [opening, ...call, ')'] : ['Promise.resolve(', ...call, `).then(${nothing})`];
  writer.edits.replace(body, `(${context}) ${arrow} `, ...promise);
}
