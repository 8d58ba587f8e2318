// Keeps a rewrite from leaving a variable unread.
import type { Context } from '../../model/site';
import { partsOf } from '../../code/assertion';
import { forEachSource } from '../../code/code';
import { messageToKeep, type RewritePlan } from '../../code/planning/plan';
import type { Node } from '../../syntax/ast';
import type { Binding } from '../../syntax/analysis/scope';
import { readsOf } from '../../syntax/analysis/variables';
import { someBelow } from '../../syntax/analysis/walk';

/** A rewrite leaves out messages and ignored arguments, and `noUnusedLocals` wants one read of each variable to stay. */
export class Unused {
  private readonly readsLeft = new Map<Binding, number>();

  constructor(private readonly context: Context) {}

  /** Why the rewrite would not compile, if so. Otherwise it counts as made. */
  obstacleTo(plan: RewritePlan): string | undefined {
    const { file, types } = this.context;
    const left = new Map<Binding, number>();
    for (const part of this.droppedBy(plan)) {
      someBelow(part, (node) => {
        const binding = node.type === 'Identifier' ? file.scopes.bindingOf(node) : undefined;
        if (binding && !binding.declarations.includes(node as never))
          left.set(binding, (left.get(binding) ?? this.readsLeft.get(binding) ?? readsOf(binding).length) - 1);
        return false;
      });
    }
    for (const [{ kind, declarations }, count] of left) {
      const { name } = declarations[0]!;
      const limits = count === 0 ? types?.limitsOn(file) : undefined;
      if (kind === 'param' ? limits?.unusedParameters && !name.startsWith('_') : limits?.unusedLocals)
        return `Its rewrite leaves out the last use of \`${name}\`, and tsconfig.json forbids unused variables. Remove both.`;
    }
    for (const [binding, count] of left) this.readsLeft.set(binding, count);
    return undefined;
  }

  private droppedBy({ operands, messages, assertions }: RewritePlan): Node[] {
    const dropped = new Set([
      ...operands,
      ...(messageToKeep(messages, this.context.options) ? messages.slice(0, -1) : messages),
    ]);
    const kept: Node[] = [];
    for (const part of assertions.flatMap(partsOf)) forEachSource(part, (node) => kept.push(node));
    // A rule may take an operand apart.
    return [...dropped].filter(({ start, end }) => !kept.some((node) => start! <= node.start! && node.end! <= end!));
  }
}
