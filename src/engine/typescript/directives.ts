// Keeps `@ts-ignore` and `@ts-expect-error` on the code that they cover.
import { TARGET } from '../../code/target-api';
import type { TypeEvidence } from '../../evidence/types';
import { isExpectation, partsOf } from '../../code/assertion';
import { forEachSource } from '../../code/code';
import type { RewritePlan } from '../../code/planning/plan';
import { isOneOf, isCall, parentOf, rangeOf, type Node, type Range } from '../../syntax/ast';
import { firstIndex } from '../../syntax/lines';
import type { SourceFile } from '../../syntax/source-file';

/** A comment that hides the errors on a line. */
interface Directive {
  name: string;
  comment: Range;
  line: Range;
}

const holds = (outer: Node | Range, inner: Range): boolean => outer.start! <= inner.start && inner.end <= outer.end!;

function directivesIn(file: SourceFile): Directive[] {
  if (!file.text.includes('@ts-')) return [];
  return file.comments.flatMap((each) => {
    const name = /^[\s/*]*(@ts-(?:expect-error|ignore))/.exec(each.value)?.[1];
    if (!name) return [];
    const comment = rangeOf(each);
    const start = file.nextToken(file.lines.endOfLine(comment.end));
    return [{ name, comment, line: { start, end: file.lines.endOfLine(start) } }];
  });
}

/** Whether what the directive covers of the operands will still be on the line below it, and only there. */
function staysCovered(
  { comment, line }: Directive,
  { node, operands, assertions, hoists, host }: RewritePlan,
): boolean {
  const [assertion] = assertions;
  if (assertions.length !== 1 || hoists.length > 0) return false;
  if (!isExpectation(assertion!) && !isOneOf(host, 'ExpressionStatement', 'ReturnStatement')) return false;
  if (holds(line, rangeOf(node))) return true;
  const parts = partsOf(assertion!);
  if (holds(node, comment)) {
    // The layout between two parentheses is kept only if all the arguments are.
    const call = parentOf(operands.find(({ start }) => start === line.start) ?? node);
    const groups = [parts.slice(0, 1), parts.slice(1)];
    return (
      isCall(call) &&
      call.callee.end! <= comment.start &&
      groups.some((group) => group.length === call.arguments.length && group.every((e, i) => e === call.arguments[i]))
    );
  }
  const printed: Node[] = [];
  for (const part of parts) forEachSource(part, (source) => printed.push(source));
  return operands.every((operand, i) => operand.start! >= line.end || printed[i] === operand);
}

/** `@ts-expect-error` and `@ts-ignore` go by lines, and the first is itself an error once its line has none. */
export class Directives {
  private readonly all: Directive[];

  constructor(
    private readonly file: SourceFile,
    private readonly types: TypeEvidence | undefined,
  ) {
    this.all = directivesIn(file);
  }

  /** Why the rewrite would not compile, if so. */
  obstacleTo(plan: RewritePlan): string | undefined {
    const { node, operands } = plan;
    for (let i = firstIndex(this.all, ({ line }) => line.end > node.start!); i < this.all.length; i += 1) {
      const directive = this.all[i]!;
      if (directive.line.start >= node.end!) break;
      if (operands.some((operand) => holds(operand, directive.comment))) continue;
      if (!staysCovered(directive, plan))
        return `Its rewrite would move code off the line that ${directive.name} covers. Put that code in a variable first.`;
      if (directive.name === '@ts-expect-error' && !this.keepsFault(directive, plan))
        return `The error that @ts-expect-error expects is one of the old library's types, and ${TARGET}'s have none. Remove the comment.`;
    }
    return undefined;
  }

  private keepsFault({ line }: Directive, { node, operands }: RewritePlan): boolean {
    const all = this.types?.faultsIn(this.file) ?? [];
    const faults = all.slice(
      firstIndex(all, ({ start }) => start >= line.start),
      firstIndex(all, ({ start }) => start >= line.end),
    );
    const isOwn = (fault: (typeof faults)[number]): boolean =>
      operands.some((each) => holds(each, fault) && !(fault.isOfArgument && holds(fault, rangeOf(each))));
    // With no error in sight, the types are not all there, and an operand is the likelier cause.
    return faults.length === 0 || faults.some((fault) => isOwn(fault) || !holds(node, fault));
  }
}
