// Says module mocks with Jest's own functions, where those do the same.
import { js, MOCKS, quoted, TRUE, type Code } from '../../../code/code';
import type { ModuleOperation } from '../../../code/module-mocks';
import type { Writer } from '../../../code/writer';
import { isRelative, loadsOf } from '../../../syntax/analysis/modules';
import { callTaking, closest, isFunction, isStatementList, lastName, parentOf, type Node } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import type { Piece } from '../../../syntax/edit/edits';
import type { SourceFile } from '../../../syntax/source-file';

/** More lines of `jest.dontMock` than this are not short. */
const MOST_UNMOCKED = 3;

const functionAround = ({ node }: { node: Node }): Node | undefined => closest(node, isFunction);

/** The statement that is the node, or that holds nothing else. */
export function statementOf(node: Node): Node | undefined {
  const statement = parentOf(node)!.type === 'ExpressionStatement' ? parentOf(node)! : node;
  return isStatementList(parentOf(statement)) ? statement : undefined;
}

const mockedBy = (operations: readonly ModuleOperation[]): (string | undefined)[] =>
  operations.flatMap((each) => (each.kind === 'mock' ? each.modules.map(({ known }) => known) : []));

function runsBeforeEachTest(operation: ModuleOperation): boolean {
  const fn = functionAround(operation);
  const call = fn && callTaking(fn);
  return !!call && lastName(call.callee) === 'beforeEach';
}

/** Jest remembers a mock's value until it resets the modules, so a new value needs a reset since the last. */
function takesEffect(mock: ModuleOperation, all: readonly ModuleOperation[]): boolean {
  const names = mockedBy([mock]);
  const rivals = all.filter((other) => other !== mock && mockedBy([other]).some((name) => names.includes(name)));
  const fn = functionAround(mock);
  if (names.length !== 1 || names[0] === undefined || rivals.some((other) => functionAround(other) === fn))
    return false;
  const starts = all.filter(({ kind }) => kind === 'start');
  if (starts.length === 0) return !fn && rivals.length === 0;
  return starts.some((start) => functionAround(start) === fn || runsBeforeEachTest(start));
}

function isPlain(operation: ModuleOperation, all: readonly ModuleOperation[], file: SourceFile): boolean {
  switch (operation.kind) {
    case 'nothing':
    case 'loadAlone':
    case 'forgetAll':
      return true;
    case 'mock':
      return takesEffect(operation, all);
    case 'unmock':
      return operation.modules.every(({ known }) => known !== undefined);
    case 'unmockAll':
      return new Set(mockedBy(all)).size <= MOST_UNMOCKED;
    case 'start':
      // Jest cannot give back the modules that were loaded before.
      return (
        operation.cleanCache === TRUE &&
        !loadsOf(file).some((load) => isRelative(load.specifier) && !functionAround(load))
      );
    case 'stop':
      return all.some((other) => other.kind === 'unmockAll' && functionAround(other) === functionAround(operation));
    case 'forget':
      return operation.standsAlone;
    default:
      return false;
  }
}

export const canInline = (operations: readonly ModuleOperation[], file: SourceFile): boolean =>
  !isCoffee(file) && operations.every((each) => !!statementOf(each.node) && isPlain(each, operations, file));

const dontMock = (name: string | undefined): Code => js`${MOCKS}.dontMock(${quoted(name!)})`;

function callsFor(operation: ModuleOperation, all: readonly ModuleOperation[]): Code[] {
  switch (operation.kind) {
    case 'nothing':
      return [];
    case 'mock':
      return [js`${MOCKS}.setMock(${operation.modules[0]!.code}, ${operation.value})`];
    case 'unmock':
      return operation.modules.map(({ known }) => dontMock(known));
    case 'unmockAll':
      return [...new Set(mockedBy(all))].map(dontMock);
    default:
      return [js`${MOCKS}.resetModules()`];
  }
}

/** Inside `isolateModules` a mock's value is not remembered, so the next load can have another. */
function isolatedLoad(
  { node, module, stubs, into, isDeclaration }: Extract<ModuleOperation, { kind: 'loadAlone' }>,
  writer: Writer,
): Piece[][] {
  const { semicolon, file } = writer;
  const print = (code: Code): Piece[] => [...writer.print(code, node), semicolon];
  const jest = writer.print(MOCKS, node);
  const load = [file.lines.indentUnit, into, ' = require(', ...writer.print(module, node), ')', semicolon];
  return [
    ...(isDeclaration ? [['let ', into, semicolon]] : []),
    ...stubs.map(([name, value]) => print(js`${MOCKS}.setMock(${quoted(name)}, ${value})`)),
    [...jest, '.isolateModules(() => {'],
    load,
    ['})', semicolon],
    ...stubs.map(([name]) => print(dontMock(name))),
  ];
}

/** Returns the statements that nothing takes the place of. */
export function writeInline(operations: readonly ModuleOperation[], writer: Writer): Node[] {
  return operations.flatMap((operation) => {
    const statement = statementOf(operation.node)!;
    const print = (call: Code): Piece[] => [...writer.print(call, operation.node), writer.semicolon];
    const lines =
      operation.kind === 'loadAlone' ? isolatedLoad(operation, writer) : callsFor(operation, operations).map(print);
    if (lines.length === 0) return statement;
    const lineBreak = writer.file.lines.breakAt(statement.start!);
    writer.edits.replaceWith(
      statement,
      lines.flatMap((line, i) => (i === 0 ? line : [lineBreak, ...line])),
    );
    return [];
  });
}
