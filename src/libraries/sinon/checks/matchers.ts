// Ties each matcher to the checks that are given it. One that goes anywhere else stays sinon's.
import type { Tie } from '../../../model/site';
import { readsOf } from '../../../syntax/analysis/variables';
import { closest, isOneOf, uncast, type Node } from '../../../syntax/ast';
import { nameOfSource } from '../flow/file-values';
import type { Made } from '../flow/made';
import type { Spies } from '../flow/spies';
import { formOf, type Form } from './matcher-forms';

export interface Given {
  made: Made[];
  ties: Tie[];
  obstacle?: string | undefined;
}

export class Matchers {
  private readonly all: Made[];
  /** The matchers, and the mentions of variables, that a check is given. */
  private readonly reached = new Set<Node>();
  /** Those whose check is written out as an expression. */
  private readonly inlined = new Set<Made>();
  private readonly helpersMatch: boolean;

  constructor(private readonly spies: Spies) {
    this.all = spies.own.made.filter(({ kind }) => kind === 'matcher');
    this.helpersMatch = spies.helpers.some(({ made }) => made.some(({ kind }) => kind === 'matcher'));
  }

  /** The matchers that these arguments are, or hold. */
  within(args: readonly Node[]): Given {
    const given: Given = { made: [], ties: [] };
    if (this.all.length === 0 && !this.helpersMatch) return given;
    const { own, file, helpers } = this.spies;
    const queue = new Set(args);
    for (const node of queue) {
      this.reached.add(uncast(node));
      for (const source of own.flow.sourcesOf(node.type === 'SpreadElement' ? node.argument : node)) {
        const made = own.madeAt(source);
        this.reached.add(source);
        if (made?.kind === 'matcher') given.made.push(made);
        for (const part of partsOf(source, made)) queue.add(part);
        const name = made ? undefined : nameOfSource(source, file);
        const isBorrowed = name && helpers.some((helper) => helper.named(name).some(({ kind }) => kind === 'matcher'));
        if (isBorrowed) given.obstacle = 'It is given a matcher that another file makes. Write the matcher out here.';
      }
    }
    return { ...given, ties: given.made.flatMap(({ ties }) => ties) };
  }

  inlineTest(matcher: Made): Form['test'] {
    const form = formOf(matcher, this.spies);
    if (typeof form === 'string' || !form.test) return undefined;
    this.inlined.add(matcher);
    return form.test;
  }

  /** To be called once all the checks are read. */
  addSites(): void {
    const { spies } = this;
    for (const matcher of this.all) {
      const { node, ties, entry } = matcher;
      const form = this.isFollowed(matcher)
        ? formOf(matcher, spies)
        : 'It goes to code that expects a matcher of sinon, or that cannot be followed. Write it in the check itself.';
      if (typeof form === 'string') spies.keep(node, 'match', form, ties);
      else if (this.inlined.has(matcher)) spies.edit(node, 'match', ties, () => {}, { use: entry!.use });
      else spies.edit(node, 'match', ties, form.write, { use: entry!.use, edges: form.edges });
    }
  }

  private isFollowed({ node, file }: Made): boolean {
    const owner = closest(node, (each) => !isOneOf(each, 'ObjectProperty', 'ObjectExpression', 'ArrayExpression'))!;
    const variable = owner.type === 'VariableDeclarator' && owner.id.type === 'Identifier' ? owner.id : undefined;
    const reads = variable ? readsOf(file.scopes.bindingOf(variable)!) : [];
    return this.reached.has(node) && reads.every((read) => this.reached.has(read));
  }
}

function partsOf(source: Node, made: Made | undefined): Node[] {
  if (source.type === 'ArrayExpression') return source.elements.flatMap((item) => item ?? []);
  if (source.type === 'ObjectExpression')
    return source.properties.flatMap((each) =>
      each.type === 'ObjectProperty' ? each.value : each.type === 'SpreadElement' ? each : [],
    );
  return made?.kind === 'matcher' && 'arguments' in source ? source.arguments : [];
}
