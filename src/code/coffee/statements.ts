// Fits new CoffeeScript statements into the place of an old assertion.
import { isFunction, parentOf, rangeOf, type Node, type Range } from '../../syntax/ast';
import { endsFreely, isImplicit, isMultiLine, postfixOf } from '../../syntax/coffee/shapes';
import type { Piece } from '../../syntax/edit/edits';
import type { SourceFile } from '../../syntax/source-file';
import { isAsync, isExpectation } from '../assertion';
import { join } from '../print/layout';
import { Binds } from '../print/precedence';
import type { Placement, PlannedStatements, PrinterHost, Replacement } from '../print/language-printer';
import { printAssertion, type CallEnding } from './calls';
import { printExpression } from './expression';

/** StatementRoom for statements on lines of their own: what they replace, what comes first, and what parts them. */
interface StatementRoom {
  range: Range;
  head: Piece[];
  separator: string;
}

export function roomFor(host: Node, file: SourceFile): StatementRoom | undefined {
  const { lines } = file;
  const postfix = postfixOf(host);
  const separator = lines.breakAt(host.start!);
  if (!postfix && lines.startsLine(host.start!)) return { range: rangeOf(host), head: [], separator };
  // The statements move one level in, which the later lines of an expression could not follow.
  if (isMultiLine(postfix ?? host, file) || !endsFreely(postfix ?? host, file)) return undefined;
  const inner = separator + lines.indentUnit;
  if (postfix) {
    if (postfixOf(postfix) || !lines.startsLine(postfix.start!)) return undefined;
    return {
      range: rangeOf(postfix),
      head: [{ start: file.nextToken(host.end!), end: postfix.end! }, inner],
      separator: inner,
    };
  }
  const lead = /[-=]>([ \t]*)$/.exec(file.text.slice(lines.startOfLine(host.start!), host.start!))?.[1];
  if (lead === undefined || !isFunction(parentOf(parentOf(host)!))) return undefined;
  return { range: { start: host.start! - lead.length, end: host.end! }, head: [inner], separator: inner };
}

function endingOf({ node, host }: Placement, file: SourceFile): CallEnding {
  if (!host || host.end !== node.end) return 'same';
  return postfixOf(host) ? 'postfix' : endsFreely(host, file) ? 'line' : 'same';
}

/** Without room, the statements are to be joined on one line. */
function statementsOf(
  { parts, options }: PlannedStatements,
  plan: Placement,
  writer: PrinterHost,
  room: StatementRoom | undefined,
): Piece[][] {
  const { node: site, outer, yieldsTrue } = plan;
  const scene = { writer, site, substitutions: options.substitutions };
  const waits = parts.some(({ assertion }) => isAsync(assertion));
  const gathers = waits && outer === site && parts.length > 1;
  const declarations = parts.map(({ variables }) =>
    variables.map(({ name, value }) => [
      `${name} = `,
      ...printExpression(value, { writer, site }, Binds.argument, room ? 'end' : 'none'),
    ]),
  );
  const endsLine = !!room && (room.head.length > 0 || yieldsTrue || endsFreely(room.range, writer.file));
  const assertions = parts.map(({ assertion }, i) => {
    const isLast = i === parts.length - 1;
    const pieces = printAssertion(
      assertion,
      room && !gathers && (!isLast || endsLine) ? 'line' : 'other',
      scene,
      options,
    );
    // An `await` of nothing still lets other tasks run.
    const awaits = outer !== site && (isAsync(assertion) || (isLast && !waits && isExpectation(assertion)));
    return awaits ? ['await ', ...pieces] : pieces;
  });
  if (gathers) return [...declarations.flat(), ['Promise.all([', ...join(assertions, ', '), '])']];
  return [...assertions.flatMap((pieces, i) => [...declarations[i]!, pieces]), ...(yieldsTrue ? [['true']] : [])];
}

/** CoffeeScript in the place of an old assertion. The last new statement gives the value, as the old one did. */
export function replacementFor(planned: PlannedStatements, plan: Placement, writer: PrinterHost): Replacement {
  const { node, outer, host, hoists, yieldsTrue } = plan;
  const { parts, options } = planned;
  const { assertion } = parts.at(-1)!;
  const returns = host?.type === 'ReturnStatement' && !isImplicit(host);
  if (parts.length === 1 && hoists.length === 0 && !yieldsTrue) {
    const pieces = printAssertion(assertion, endingOf(plan, writer.file), { writer, site: node }, options);
    return { range: rangeOf(isExpectation(assertion) ? node : host!), pieces };
  }
  const room = host && roomFor(host, writer.file);
  const statements = statementsOf(planned, plan, writer, room);
  if (!room) return { range: rangeOf(outer), pieces: ['(', ...join(statements, '; '), ')'] };
  if (returns && isExpectation(assertion)) statements.at(-1)!.unshift('return ');
  return { range: room.range, pieces: [...room.head, ...join(statements, room.separator)] };
}
