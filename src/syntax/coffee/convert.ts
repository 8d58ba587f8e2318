// Converts CoffeeScript's tree, with its ranges and implicit returns, to Babel's shape.
import type * as t from '@babel/types';
import { isOneOf, rootOf, type Node, type Range } from '../ast';
import { isRunnerName } from '../analysis/runner-names';
import { cook, type RawNode } from './compiler';
import type { Offsets } from './offsets';
import { reshape } from './reshape';

const DROPPED = new Set(['loc', 'range', 'extra', 'comments', 'operators', 'staticClassName']);

const isRaw = (value: unknown): value is RawNode => typeof (value as RawNode | null)?.type === 'string';

const isRawFunction = (raw: RawNode): boolean =>
  isOneOf(raw, 'FunctionExpression', 'ArrowFunctionExpression', 'ClassMethod');

/**
 * What becomes of a last expression. Where it is returned, it becomes a return statement. A test runner at most waits
 * for it, so there it stays an expression statement, and is only marked.
 */
type Result = 'returned' | 'awaited' | 'dropped';

/** Copies CoffeeScript's AST into the tree that the rest of the engine reads. */
export class Converter {
  readonly comments: t.Comment[];
  /** The start of each comment, by its end. */
  private readonly commentStarts = new Map<number, number>();

  constructor(
    private readonly text: string,
    private readonly offsets: Offsets,
    comments: readonly RawNode[],
  ) {
    this.comments = comments
      .map(({ type, value, start, end }) => ({ type, value, start: offsets.startOf(start), end: offsets.endOf(end) }))
      .sort((a, b) => a.start - b.start) as t.Comment[];
    for (const { start, end } of this.comments) {
      this.commentStarts.set(start! + text.slice(start!, end!).trimEnd().length, start!);
    }
  }

  convert(raw: RawNode, result: Result = 'dropped', isRunnerBody = false): Node {
    const node: RawNode = { type: raw.type, ...this.rangeOf(raw) };
    let inner = raw.type === 'For' || raw.type === 'WhileStatement' ? 'dropped' : result;
    if (isRawFunction(raw)) inner = isRunnerBody ? 'awaited' : 'returned';
    const takesTest = raw.type === 'CallExpression' && this.callsRunner(raw);
    for (const [key, value] of Object.entries(raw)) {
      if (key in node || DROPPED.has(key)) continue;
      const child = (each: unknown): unknown => (isRaw(each) ? this.convert(each, inner, takesTest) : each);
      node[key] = Array.isArray(value) ? value.map(child) : child(value);
    }
    if (node.type === 'StringLiteral' || node.type === 'TemplateLiteral') this.cook(node);
    if (node.type === 'ExpressionStatement' && (raw.expression as RawNode).returns && result !== 'dropped') {
      const { start, end, expression } = node;
      return (result === 'returned'
        ? { type: 'ReturnStatement', start, end, argument: expression, implicit: true }
        : { ...node, returns: true }) as unknown as Node;
    }
    return reshape(node) as unknown as Node;
  }

  private callsRunner(call: RawNode): boolean {
    const root = rootOf(call.callee as Node);
    return root.type === 'Identifier' && isRunnerName(root.name);
  }

  /** The compiler's ranges take in the indentation before a block, and the comments and blank lines after one. */
  private rangeOf(raw: RawNode): Range {
    let start = this.offsets.startOf(raw.start);
    let end = Math.max(start, Math.min(this.offsets.endOf(raw.end), this.text.length));
    if (raw.type === 'TemplateElement' || raw.type === 'JSXText') return { start, end };
    while (end > start) {
      const comment = this.commentStarts.get(end);
      if (comment !== undefined && comment >= start) end = comment;
      else if (/\s/.test(this.text[end - 1]!)) end -= 1;
      else break;
    }
    while (start < end && /\s/.test(this.text[start]!)) start += 1;
    return { start, end };
  }

  private cook(node: RawNode): void {
    const literal = this.text.slice(node.start, node.end);
    if (node.type === 'StringLiteral') {
      if (/[\\\n]/.test(literal)) node.value = cook(literal) ?? node.value;
      return;
    }
    const [first, second] = node.quasis as t.TemplateElement[];
    if (first && !second && /^['"]/.test(literal)) first.value = { raw: first.value.raw, cooked: cook(literal) };
  }
}
