// Works out which of a file's time limits reach each test and hook on the old runner.
import type { FileSuites, RunnerSemantics } from '../../model/suites';
import { definitionsIn, type Definition, type DefinitionGroup } from '../../model/suites/suite-tree';
import type { Setting } from '../../model/suites/this-uses';
import { isCall, lastName, numberValue, stringValue, type Node } from '../../syntax/ast';
import { append } from '../../syntax/lists';
import type { SourceFile } from '../../syntax/source-file';

const ABOUT_SPEED =
  /\b(fast|quick|slow|speed|perform|efficien|linear|quadratic|exponential|backtrack|redos|hang|in time)/i;

/** Whether a computed limit is seen not to be 0, which means none. */
export function isAboveZero(expression: Node, file: SourceFile, depth = 0): boolean {
  const node = file.valueOf(expression);
  const holds = (part: Node): boolean => depth < 8 && isAboveZero(part, file, depth + 1);
  if (node.type === 'ConditionalExpression') return holds(node.consequent) && holds(node.alternate);
  if (node.type === 'LogicalExpression') return node.operator === '||' && holds(node.right);
  if (node.type === 'BinaryExpression' && node.operator === '+') return holds(node.left) || holds(node.right);
  if (node.type === 'BinaryExpression') return node.operator === '*' && holds(node.left) && holds(node.right);
  if (isCall(node))
    return /^(Number|parseInt|max)$/.test(lastName(node.callee) ?? '') && node.arguments.slice(0, 1).some(holds);
  return (numberValue(node) ?? Number(stringValue(node))) > 0;
}

export class TimeLimits<Limit extends Setting> {
  readonly ofGroup = new Map<DefinitionGroup, Limit[]>();
  private readonly ofDefinition = new Map<Definition, Limit[]>();
  private readonly inherited = new Map<Definition, Limit[]>();
  private readonly defaultLimit: number;

  constructor(limits: readonly Limit[], { tree, runner }: FileSuites) {
    this.defaultLimit = runner.defaultTimeLimit;
    for (const limit of limits) {
      const { definitions, inside } = limit;
      const { role, own } = definitions[0]!;
      const group = role === 'suite' && (inside ? tree.groups.get(inside.owner) : own);
      if (group) append(this.ofGroup, group, limit);
      else for (const definition of definitions) append(this.ofDefinition, definition, limit);
    }
    for (const group of tree.groups.values()) if (group.kind !== 'suite') this.handDown(group, [], runner);
  }

  /** The limits that a test or hook gets from its suites, weakest first. */
  inheritedBy(definition: Definition): readonly Limit[] {
    return this.inherited.get(definition) ?? [];
  }

  /** Its own limits, weakest first: one after the definition is set before one in its body. */
  setBy(definition: Definition): readonly Limit[] {
    return (this.ofDefinition.get(definition) ?? []).toSorted((a, b) => +!!a.inside - +!!b.inside);
  }

  /** The limit of a test, if it is there to fail slow code and not to make room for it. */
  speedGuardOf(test: Definition): Limit | undefined {
    const own = this.setBy(test);
    const [limit, outer] = [...this.inheritedBy(test), ...own].reverse();
    const value = limit?.timeout!.value;
    if (!limit || value === Infinity) return undefined;
    const isTight = value !== undefined && value < (outer?.timeout!.value ?? this.defaultLimit);
    return isTight || ABOUT_SPEED.test(stringValue(test.title) ?? '') ? limit : undefined;
  }

  private handDown(group: DefinitionGroup, outer: readonly Limit[], runner: RunnerSemantics): void {
    const own = this.ofGroup.get(group) ?? [];
    for (const child of group.children) {
      const limits = [...outer, ...own.filter(({ node, inside }) => inside && node.start! < child.node.start!)];
      if (child.own) this.handDown(child.own, limits, runner);
      else this.inherited.set(child, limits);
    }
    for (const limit of runner.limitsEarlierTests ? own : [])
      for (const each of definitionsIn(group))
        if (each.role === 'test' && each.node.end! < limit.node.end!) this.inherited.get(each)!.push(limit);
  }
}
