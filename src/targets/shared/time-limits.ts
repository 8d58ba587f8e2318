// Works out which of a file's time limits reach each test and hook on the old runner.
import type { FileSuites, RunnerSemantics } from '../../model/suites';
import { definitionsIn, type Definition, type DefinitionGroup } from '../../model/suites/suite-tree';
import type { Setting } from '../../model/suites/this-uses';
import { append } from '../../syntax/lists';

export class TimeLimits<Limit extends Setting> {
  readonly ofGroup = new Map<DefinitionGroup, Limit[]>();
  private readonly ofDefinition = new Map<Definition, Limit[]>();
  private readonly inherited = new Map<Definition, Limit[]>();

  constructor(limits: readonly Limit[], { tree, runner }: FileSuites) {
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
