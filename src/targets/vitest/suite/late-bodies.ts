// Vitest runs a suite's function only once the code around it has ended, by which time a variable may have changed.
import type { Writer } from '../../../code/writer';
import { statementOf } from '../../../model/suites/functions';
import type { Definition, DefinitionGroup, SuiteTree } from '../../../model/suites/suite-tree';
import { linksAfter } from '../../../syntax/analysis/chains';
import type { Binding } from '../../../syntax/analysis/scope';
import { isWrite, writesOf } from '../../../syntax/analysis/variables';
import { callOf, callTaking, closest, contains, isFunction, isLoop, type Node } from '../../../syntax/ast';
import { rename } from '../../../syntax/edit/rename';
import type { SourceFile } from '../../../syntax/source-file';
import { isEs5, isJavaScript, semicolonBefore, standsInList } from '../../shared/statements';
import { edit, type SuiteContext, type SuiteSite } from '../../shared/suite-sites';

/** The group whose code this is, if it runs as the tests are defined. */
function groupRunning(node: Node, tree: SuiteTree): DefinitionGroup | undefined {
  const isOwnRun = (fn: Node): boolean => tree.runBy(fn).length > 0 || !(callTaking(fn) ?? callOf(fn));
  return tree.groups.get(closest(node, (each) => tree.groups.has(each) || (isFunction(each) && isOwnRun(each)))!);
}

/** The variables that get a value as the tests are defined. */
function variablesWritten(file: SourceFile, tree: SuiteTree): Set<Binding> {
  const writes = [...file.index.identifiers.values()].flatMap((ids) => ids.filter(isWrite));
  return new Set(writes.flatMap((id) => (groupRunning(id, tree) && file.scopes.bindingOf(id)) || []));
}

/** Whether code of the group around a suite runs after the suite was defined: further down, or in the next round. */
function follows(node: Node, suite: Definition, { scope }: Binding, tree: SuiteTree): boolean {
  if (groupRunning(node, tree) !== suite.group) return false;
  const repeats = (each: Node): boolean =>
    (isLoop(each) || (isFunction(each) && tree.runBy(each).length === 0)) && !contains(each, scope);
  return node.start! > suite.node.end! || !!closest(node, (each) => contains(each, suite.node) && repeats(each));
}

/** Gives the suite a constant with the value that it used to see. Its tests go on reading the variable. */
function capture(variable: string, reads: readonly Node[], statement: Node, writer: Writer): void {
  const { file, edits, names, semicolon } = writer;
  const name = names.declare(`current${variable[0]!.toUpperCase()}${variable.slice(1)}`, statement);
  const gap = file.lines.startsLine(statement.start!) ? semicolon + file.lines.breakAt(statement.start!) : '; ';
  const declaration = `const ${name} = ${variable}${gap}`;
  const guard = standsInList(statement) ? semicolonBefore(statement, file) : '';
  if (isEs5(file)) edits.wrap(statement, `${guard}(function (${name}) { `, ` })(${variable});`);
  else if (standsInList(statement)) edits.wrap(statement, declaration, '');
  else edits.wrap(statement, `{ ${declaration}`, ' }');
  for (const read of reads) if (read.type === 'Identifier') rename(read, name, edits);
}

function sitesOf(variable: Binding, suite: Definition, context: SuiteContext): SuiteSite[] {
  const { file, tree, runner, findings } = context;
  const mentions = [...variable.declarations, ...variable.references];
  const inside = mentions.filter((id) => contains(suite.own!.scope, id) && groupRunning(id, tree));
  if (inside.length === 0) return [];
  const writes = writesOf(variable).filter((id) => groupRunning(id, tree));
  const isWrittenInside = inside.some(isWrite);
  const later = (isWrittenInside ? mentions : writes).filter((id) => follows(id, suite, variable, tree));
  // A variable that only gets its one value further down had none to use.
  if (later.length === 0 || (writes.length === 1 && !isWrittenInside && later[0]!.start! > suite.node.end!)) return [];
  const statement = statementOf(linksAfter(suite.node).at(-1)?.node ?? suite.node);
  const isWrittenAround = writes.every(
    (id) => groupRunning(id, tree) === suite.group || variable.declarations.includes(id),
  );
  if (statement && isWrittenAround && isJavaScript(file))
    return [edit(inside[0]!, 'late-suite', (writer) => capture(variable.name, inside, statement, writer))];
  const message = `${runner.title} ran this suite's function at once, and Vitest runs it after the code around it, which also uses \`${variable.name}\`. Give the suite a variable of its own.`;
  findings.push({ node: inside[0]!, code: 'late-suite', message });
  return [];
}

export function lateBodySites(context: SuiteContext): SuiteSite[] {
  const { file, tree } = context;
  const suites = tree.definitions.filter(({ own, host }) => own && !host);
  if (suites.length === 0) return [];
  // A constant cannot change, and what is declared within a suite is that suite's own.
  const variables = [...variablesWritten(file, tree)].filter(({ kind }) => kind !== 'const');
  return variables.flatMap((variable) =>
    suites
      .filter(({ node }) => contains(variable.scope, node) && !contains(node, variable.scope))
      .flatMap((suite) => sitesOf(variable, suite, context)),
  );
}
