// Whether a test file or a suite may turn out to define no test, which Vitest takes for a failure.
import type { RunConfig } from '../../../model/run/run-config';
import { parseShared } from '../../../model/package-info';
import { someBelow } from '../../../syntax/analysis/walk';
import { callOf, isCall, isFunction, memberOn, rootOf, type Node } from '../../../syntax/ast';
import type { CodeFile } from '../../../tooling/behaviour/code-file';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';

const SUITES = ['describe', 'suite'];
const DEFINERS = [...SUITES, 'it', 'test'];

function isDefinition(statement: Node): boolean {
  const call = statement.type === 'ExpressionStatement' ? statement.expression : statement;
  const root = isCall(call) ? rootOf(call.callee) : undefined;
  return root?.type === 'Identifier' && DEFINERS.includes(root.name);
}

const mayReturn = (statement: Node): boolean =>
  statement.type === 'ReturnStatement' ||
  (!isFunction(statement) &&
    someBelow(
      statement,
      (node) => node.type === 'ReturnStatement',
      (node) => !isFunction(node),
    ));

/** It surely reaches a test, or a suite, which is looked at in its own right. */
function surelyDefines(body: Node): boolean {
  const statements = body.type === 'Program' || body.type === 'BlockStatement' ? body.body : [body];
  const first = statements.find((statement) => isDefinition(statement) || mayReturn(statement));
  return first !== undefined && isDefinition(first);
}

function mayHaveEmptySuite(file: CodeFile, isTest: boolean): boolean {
  if (!isTest && !SUITES.some((name) => file.text.includes(name))) return false;
  const source = parseShared(file);
  if (!source || (isTest && !surelyDefines(source.program))) return true;
  return SUITES.flatMap((name) => source.index.identifiers.get(name) ?? []).some((name) => {
    const call = callOf(memberOn(name) ?? name);
    const fn = call?.arguments.find((argument) => isFunction(argument));
    return call !== undefined && !(isFunction(fn) && surelyDefines(fn.body));
  });
}

export function mayDefineNoTest({ files: { tests, unsure } }: RunConfig, code: LoadedCode): boolean {
  // A test file that another has loaded defines its tests there.
  const isLoadedByAnother = code.localLoads.some(({ target }) => tests.includes(target));
  if (tests.length === 0 || unsure.length > 0 || isLoadedByAnother) return true;
  return code.testSide.some((file) => mayHaveEmptySuite(file, code.isTest(file)));
}
