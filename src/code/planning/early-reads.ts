// An old library looked into its subject after the arguments were evaluated. `expect(list.length).toBe(list.pop())`
// looks first, so such an argument needs a variable.
import type { Node } from '../../syntax/ast';
import { mayChangeState } from '../../syntax/analysis/effects';
import { isExpectation, partsOf, type Assertion } from '../assertion';
import { sourceOf, type Code, type Template } from '../code';

/** An argument that must be evaluated before the assertion at that index. */
export interface LateArgument {
  operand: Node;
  before: number;
  /** The chain had moved on to a part of its subject by then, which the new code would read after the argument. */
  followsMove: boolean;
}

const READS_MEMBER = /^\.\w+(?![\w(])/;

/** These matchers compare the subject itself, and do not look into it. */
const isShallow = (assertion: Assertion): boolean => isExpectation(assertion) && assertion.matcher.startsWith('toBe');

/** Goes through the code of one check of an old chain, in the order of its evaluation. */
class StepReader {
  readonly late: LateArgument[] = [];
  private hasLooked = false;
  private hasMoved = false;
  private hasSubject = false;

  constructor(
    private readonly operands: readonly Node[],
    private readonly firstIndex: number,
    private readonly evaluated: Set<Node>,
  ) {}

  read(assertion: Assertion): void {
    for (const part of partsOf(assertion)) this.visit(part);
    this.hasLooked ||= this.hasSubject && !isShallow(assertion);
  }

  /** Whether the code holds the subject. */
  private visit(code: Code): boolean {
    if (code.type === 'Narrowed') return this.visit(code.code);
    if (code.type === 'Template') return this.visitTemplate(code);
    const operand = sourceOf(code);
    if (!operand) return false;
    if (operand === this.operands[0]) return (this.hasSubject = true);
    if (this.hasLooked && !this.evaluated.has(operand) && this.operands.includes(operand) && mayChangeState(operand))
      this.late.push({ operand, before: this.firstIndex, followsMove: this.hasMoved });
    this.evaluated.add(operand);
    return false;
  }

  private visitTemplate({ holes, strings, firstDeferred, isMovedSubject }: Template): boolean {
    const hadLooked = this.hasLooked;
    let holdsSubject = false;
    for (const [i, hole] of holes.slice(0, firstDeferred).entries()) {
      if (!this.visit(hole)) continue;
      holdsSubject = true;
      this.hasLooked ||= READS_MEMBER.test(strings[i + 1]!);
    }
    this.hasLooked = isMovedSubject ? hadLooked : this.hasLooked || holdsSubject;
    this.hasMoved ||= !!isMovedSubject;
    return holdsSubject;
  }
}

/** `steps`: the assertions for each check of the old chain. */
export function lateArgumentsIn(steps: readonly (readonly Assertion[])[], operands: readonly Node[]): LateArgument[] {
  const evaluated = new Set<Node>();
  const late: LateArgument[] = [];
  let index = 0;
  for (const assertions of steps) {
    const reader = new StepReader(operands, index, evaluated);
    for (const assertion of assertions) reader.read(assertion);
    late.push(...reader.late);
    index += assertions.length;
  }
  return late;
}
