// Fits new JavaScript statements into the place of an old assertion.
import { isOneOf, isStatementList, parentOf, rangeOf, type Node, type Range } from '../../syntax/ast';
import type { Piece } from '../../syntax/edit/edits';
import type { SourceFile } from '../../syntax/source-file';
import { isAsync, isExpectation, type Assertion } from '../assertion';
import { join, printAssertion } from './layout';
import { withinWidth, type Room } from './line-width';
import type { Placement, PlannedStatements, PrinterHost, Replacement } from './language-printer';

interface Printed {
  /** The `const` statements that must come first. */
  declarations: Piece[][];
  pieces: Piece[];
  assertion: Assertion;
}

function asExpression(printed: readonly Printed[], yieldsTrue: boolean): Piece[] {
  const items = printed.map(({ pieces }) => pieces);
  if (yieldsTrue) items.push(['true']);
  if (items.length === 1) return items[0]!;
  const waits = printed.some(({ assertion }) => isAsync(assertion));
  return [waits ? 'Promise.all([' : '(', ...join(items, ', '), waits ? '])' : ')'];
}

function asStatements(printed: readonly Printed[], { node, outer, host, yieldsTrue }: Placement): Piece[][] {
  const waits = printed.some(({ assertion }) => isAsync(assertion));
  const returns = host!.type !== 'ExpressionStatement';
  if (waits && outer === node) {
    return [
      ...printed.flatMap(({ declarations }) => declarations),
      [returns ? 'return ' : '', ...asExpression(printed, false)],
    ];
  }
  const statements = printed.flatMap(({ declarations, pieces, assertion }) => [
    ...declarations,
    isAsync(assertion) ? ['await ', ...pieces] : pieces,
  ]);
  const last = printed.at(-1)!.assertion;
  // An `await` of nothing still lets other tasks run.
  if (outer !== node && !waits && isExpectation(last)) statements.at(-1)!.unshift('await ');
  if (yieldsTrue) statements.push(['return true']);
  else if (host!.type === 'ReturnStatement' && isExpectation(last)) statements.at(-1)!.unshift('return ');
  else if (host!.type === 'ReturnStatement' && 'when' in last) statements.push(['return']);
  return statements;
}

function block(statements: readonly Piece[][], at: number, { file, semicolon }: PrinterHost): Piece[] {
  const outside = file.lines.breakAt(at);
  const inside = outside + file.lines.indentUnit;
  return ['{', inside, ...join(statements, semicolon + inside), semicolon, outside, '}'];
}

/** A statement without its semicolon, which in a file that has none may be guarding the next line. */
function withoutSemicolon(statement: Node, file: SourceFile): Range {
  const text = file.textOf(statement);
  return {
    start: statement.start!,
    end: statement.start! + (text.endsWith(';') ? text.slice(0, -1).trimEnd() : text).length,
  };
}

function inStatement(statements: readonly Piece[][], host: Node, writer: PrinterHost): Replacement {
  const { file } = writer;
  const range = withoutSemicolon(host, file);
  const around = parentOf(host)!;
  if (!isStatementList(around)) {
    const end = file.text[range.end] === ';' ? range.end + 1 : range.end;
    return { range: { ...range, end }, pieces: block(statements, around.start!, writer) };
  }
  const isAlone = file.lines.startsLine(range.start) || file.lines.startsLine(range.start - 1);
  const semicolon = file.text[range.end] === ';' ? ';' : writer.semicolon;
  return { range, pieces: join(statements, isAlone ? semicolon + file.lines.breakAt(range.start) : '; ') };
}

function inArrow(statements: readonly Piece[][], { host, outer }: Placement, writer: PrinterHost): Replacement {
  const { text } = writer.file;
  const start = (outer.extra?.parenStart as number | undefined) ?? outer.start!;
  // The brace joins the line of the arrow, unless a comment stands between them.
  const lead = /=>(\s*)$/.exec(text.slice(host!.start!, start))?.[1];
  const range = { start: start - (lead?.length ?? 0), end: host!.end! };
  return { range, pieces: [lead === undefined ? '' : ' ', ...block(statements, host!.start!, writer)] };
}

/** Where the old assertion stands. */
function roomOf(node: Node, { lines, text }: SourceFile): Room {
  const before = node.start! - lines.startOfLine(node.start!);
  return { indent: lines.indentAt(node.start!), before, after: text[node.end!] === ';' ? 1 : 0 };
}

/** Where each of several statements will stand, which may be in a new block. */
function roomInHost({ node, host, outer }: Placement, { file, semicolon }: PrinterHost): Room {
  if (!host) return roomOf(node, file);
  const isInList = host.type !== 'ArrowFunctionExpression' && isStatementList(parentOf(host));
  const indent = isInList ? file.lines.indentAt(host.start!) : file.lines.indentAt(host.start!) + file.lines.indentUnit;
  const keyword = host.type === 'ReturnStatement' || outer !== node ? 'return ' : '';
  return { indent, before: indent.length + keyword.length, after: semicolon.length };
}

/** In a file without semicolons, `;(a).should…` needed its guard, and `expect(a)…` does not. */
function dropGuard(node: Node, { file, edits }: PrinterHost): void {
  const guard = { start: node.start! - 1, end: node.start! };
  if (file.text[guard.start] !== ';' || !file.lines.startsLine(guard.start)) return;
  const statement = parentOf(node)!;
  const block = parentOf(statement);
  if (statement.type !== 'ExpressionStatement' || !isOneOf(block, 'BlockStatement', 'Program')) return;
  // After `if (a)` or a loop's head, the semicolon would be the body.
  const previous = block.body[block.body.indexOf(statement) - 1];
  if (
    !/\)\s*;$/.test(file.textOf(previous ?? guard)) ||
    isOneOf(previous, 'ExpressionStatement', 'VariableDeclaration')
  )
    edits.remove(guard);
}

/** JavaScript in the place of an old assertion. */
export function replacementFor(
  { parts, options }: PlannedStatements,
  plan: Placement,
  writer: PrinterHost,
): Replacement {
  const { node, host, hoists, yieldsTrue } = plan;
  const { file } = writer;
  // A call that asserts by itself may start with a bracket still.
  if (parts.every(({ assertion }) => !isExpectation(assertion) || assertion.matcher)) dropGuard(node, writer);
  if (parts.length === 1 && hoists.length === 0 && !yieldsTrue && isExpectation(parts[0]!.assertion)) {
    const pieces = printAssertion(parts[0]!.assertion, node, writer, options);
    return { range: rangeOf(node), pieces: withinWidth(pieces, roomOf(node, file), node, file) };
  }
  const room = roomInHost(plan, writer);
  const printed = parts.map(({ variables, assertion }) => ({
    declarations: variables.map(({ name, value }) => [`const ${name} = `, ...writer.print(value, plan.node)]),
    assertion,
    pieces: withinWidth(printAssertion(assertion, node, writer, options), room, node, file),
  }));
  if (!host) return { range: rangeOf(node), pieces: asExpression(printed, yieldsTrue) };
  const statements = asStatements(printed, plan);
  return host.type === 'ArrowFunctionExpression'
    ? inArrow(statements, plan, writer)
    : inStatement(statements, host, writer);
}
