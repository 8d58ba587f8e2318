// The number that Mocha makes of the value of a setting.
import { numberValue, stringValue, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';

const UNITS: Record<string, number> = { '': 1, ms: 1, s: 1e3, m: 6e4, h: 3.6e6, d: 8.64e7 };

/** Mocha reads text such as '5s' or '2 minutes'. */
function durationOf(text: string): number | undefined {
  const [, amount, word] = /^(\d*\.?\d+) *([a-z]*)$/i.exec(text) ?? [];
  const unit = word
    ?.toLowerCase()
    .replace(/^(ms|milli).*|^(.).*/, (_, milli: string, first: string) => (milli ? 'ms' : first));
  return unit !== undefined && Object.hasOwn(UNITS, unit) ? Number(amount) * UNITS[unit]! : undefined;
}

/** The value of a literal, of arithmetic on literals, or of a constant that holds one. */
export function numberOf(expression: Node, file: SourceFile, depth = 0): number | undefined {
  const node = file.valueOf(expression);
  if (node.type === 'BinaryExpression' && depth < 8) {
    const [a, b] = [node.left, node.right].map((side) =>
      stringValue(file.valueOf(side)) === undefined ? numberOf(side, file, depth + 1) : undefined,
    );
    if (a === undefined || b === undefined) return undefined;
    return ({ '*': a * b, '+': a + b, '-': a - b, '/': a / b } as Record<string, number>)[node.operator];
  }
  if (/^(Infinity|Number\.(MAX_SAFE_INTEGER|MAX_VALUE|POSITIVE_INFINITY))$/.test(file.textOf(node))) return Infinity;
  if (node.type === 'BooleanLiteral' || node.type === 'NullLiteral') return 'value' in node ? Number(node.value) : 0;
  const text = stringValue(node);
  return text === undefined ? numberValue(node) : durationOf(text);
}
