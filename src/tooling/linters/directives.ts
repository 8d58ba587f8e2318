// Drops the comments that excused an assertion for being a bare property, now that it is a call.
import { isCall, isOneOf, uncast, type Node } from '../../syntax/ast';
import { someBelow } from '../../syntax/analysis/walk';
import { Edits } from '../../syntax/edit/edits';
import type { SourceFile } from '../../syntax/source-file';
import { lintCommentsIn, nameOf, setItems, type LintComment } from './comments';

const RULE = /^(.*\/)?(no-unused-expressions|noUnusedExpressions)$|^(expr|-W030)$/;

function hasEffect(node: Node): boolean {
  return (
    isCall(node) ||
    isOneOf(node, 'AssignmentExpression', 'UpdateExpression', 'NewExpression', 'AwaitExpression', 'YieldExpression') ||
    (node.type === 'UnaryExpression' && (node.operator === 'delete' || node.operator === 'void'))
  );
}

/** The first lines of the statements that the rule objects to. */
function unusedExpressionLines(file: SourceFile): number[] {
  const found: number[] = [];
  someBelow(file.program, (node) => {
    const isUnused = node.type === 'ExpressionStatement' && !hasEffect(uncast(node.expression));
    if (isUnused && node.expression.type !== 'StringLiteral') found.push(file.lines.lineOf(node.start!));
    return false;
  });
  return found;
}

/** The comments of a file that may switch a rule off, and whether each excuses an unused expression. */
function directivesIn(file: SourceFile): (LintComment & { excuses: boolean })[] {
  const all = lintCommentsIn(file).filter(({ keyword }) => !/^(global|eslint-env)/.test(keyword));
  const unused = all.length > 0 ? unusedExpressionLines(file) : [];
  const lineOf = ({ comment }: LintComment): number => file.lines.lineOf(comment.end!);
  const isAboutRule = ({ items }: LintComment): boolean => items.some((item) => RULE.test(nameOf(item)));
  const linesUnder = (each: LintComment): [number, number] => {
    const line = lineOf(each);
    const pairs = (keyword: string): number[] =>
      all.filter((other) => other.keyword === keyword && isAboutRule(other)).map(lineOf);
    if (each.keyword === 'eslint-disable-line') return [line, line];
    if (each.keyword === 'eslint-disable-next-line' || each.keyword === 'biome-ignore') return [line + 1, line + 1];
    if (each.keyword === 'eslint-disable')
      return [line, pairs('eslint-enable').find((other) => other >= line) ?? Infinity];
    if (each.keyword === 'eslint-enable')
      return [pairs('eslint-disable').findLast((other) => other <= line) ?? 0, line];
    return [0, Infinity];
  };
  return all.map((each) => {
    const [first, last] = linesUnder(each);
    return { ...each, excuses: unused.some((line) => first <= line && line <= last) };
  });
}

/** `old` is the file before its sites were rewritten. */
export function withoutSpareDirectives(file: SourceFile, old: SourceFile): string {
  const edits = new Edits(file.text);
  const before = directivesIn(old);
  for (const directive of directivesIn(file)) {
    const { comment, keyword, items, excuses } = directive;
    // Rewrites keep comments in their order.
    const index = before.findIndex((other) => other.comment.value === comment.value);
    const [original] = index < 0 ? [] : before.splice(index, 1);
    if (excuses || !original?.excuses) continue;
    const setsOptions = keyword === 'eslint' && /[[{]|:\s*["']?(error|warn|[12])/.test(comment.value);
    const rest = items.filter((item) => !RULE.test(nameOf(item)));
    const isBare = items.length === 0 && keyword.endsWith('-line');
    if (isBare || (rest.length < items.length && !setsOptions))
      setItems(directive, keyword.startsWith('biome') ? [] : rest, file, edits);
  }
  return edits.toString();
}
