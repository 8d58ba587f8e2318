// The sites that make spies and tell them what to do.
import { js, memberNamed, MOCKS, type Code } from '../../code/code';
import { TARGET } from '../../code/target-api';
import type { Writer } from '../../code/writer';
import type { Context, Site } from '../../model/site';
import { callOf, hasSpread, isCall, type Node } from '../../syntax/ast';
import { removeStatements } from '../../syntax/edit/prune';
import { hasEffects } from '../../syntax/analysis/effects';
import { perObject } from '../../syntax/per-object';
import { readsOf } from '../../syntax/analysis/variables';
import { looksLikeClass } from '../shared/rules/literals';
import { mockMaker } from '../shared/spies/typing';
import { isConditional, isValueIgnored, type Chain } from './behaviour/chains';
import type { Conditions } from './behaviour/conditions';
import { isThrough, type Plan } from './behaviour/plan';
import { rewriteOf } from './behaviour/rewrite';
import { statementAfter, statementOf } from './behaviour/values';
import { isConstructed } from './construction';
import { addressesOf, addressOf, replacedName, type Made } from './flow/made';
import { bodyAround, surelyPrecedes } from './flow/order';
import { modulesLoaded } from './flow/project';
import type { Spies } from './flow/spies';
import { noop, propertyStubOf } from './properties';
import { typeArgumentsOf } from './types';

/** Express and Connect tell a handler of errors from other middleware by its four parameters. */
const ERROR_HANDLER =
  /\b(\w+)[\s:=]*(?:async\s*)?(?:function\s*\w*\s*)?\(\s*_?e(?:rr\w*)?\b(?:[^,()]*,){3}[^,()]+\)[^;,(){]*(?:\{|=>)/g;

const loadedBy = perObject((context: Context) => modulesLoaded(context));

export class Makers {
  /** The site of each thing that is made here. */
  readonly sites = new Map<Made, Site>();

  /** `obstacleTo`: why something must stay on sinon, whatever it is. */
  constructor(
    private readonly spies: Spies,
    private readonly plans: readonly Plan[],
    private readonly conditions: Conditions,
    private readonly obstacleTo: (made: Made) => string | undefined,
    private readonly isRestored: (made: Made) => boolean,
  ) {}

  addSites(): void {
    for (const plan of this.plans) {
      const { maker } = plan.chains[0]!;
      if (maker?.kind === 'object') continue;
      if (maker) this.sites.set(maker, this.makerSite(maker, plan));
      else this.addBehaviour(plan);
    }
  }

  private addBehaviour(plan: Plan): void {
    const { spies } = this;
    const [chain] = plan.chains as [Chain];
    const ties = plan.chains.flatMap(({ origins }) => origins.ties);
    const rule = plan.rules?.some(({ when }) => when)
      ? 'withArgs'
      : chain.rules.some(isConditional)
        ? 'onCall'
        : 'behaviour';
    if (chain.rules.some(isThrough)) {
      const maker = chain.origins.sure;
      const variable = chain.start.type === 'Identifier' ? spies.file.scopes.bindingOf(chain.start) : undefined;
      const canGo =
        maker?.replaces &&
        this.follower(maker) === plan &&
        chain.rules.length === 1 &&
        !(variable && readsOf(variable).length < 2);
      if (canGo && !plan.obstacle)
        spies.edit(chain.end, rule, ties, ({ file, edits }) =>
          removeStatements([statementOf(chain.end)!], file, edits),
        );
      else
        spies.keep(
          chain.end,
          rule,
          `${TARGET} cannot go back to the real method once it is stubbed. Chain callThrough to the call that makes the stub.`,
          ties,
        );
      return;
    }
    const rewrite = rewriteOf(plan, spies, this.conditions);
    if (typeof rewrite === 'string') spies.keep(chain.end, rule, rewrite, ties);
    else
      spies.edit(chain.end, rule, [...ties, ...rewrite.ties], rewrite.apply, {
        edges: rewrite.edges,
        range: rewrite.range,
      });
  }

  /** The plan of the statement that comes right after the making of a stub, if that is about the stub. */
  private follower(made: Made): Plan | undefined {
    const own = this.plans.find(({ chains }) => chains[0]!.maker === made)!.chains[0]!;
    const next = statementAfter(statementOf(own.end));
    const isNext = ({ maker, origins, end }: Chain): boolean =>
      !maker && origins.sure === made && statementOf(end) === next;
    return next && own.rules.length === 0 ? this.plans.find(({ chains }) => isNext(chains[0]!)) : undefined;
  }

  private makerSite(made: Made, plan: Plan): Site {
    const { spies } = this;
    const { end, rules } = plan.chains[0]!;
    const { kind, entry, ties } = made;
    const more = { use: entry!.use };
    const property = propertyStubOf(made, spies);
    if (property) {
      const reason = typeof property === 'string' ? property : this.obstacleTo(made);
      if (reason || typeof property === 'string') return spies.keep(end, 'property', reason!, ties);
      return spies.edit(property.node, 'property', ties, (writer) => writer.replace(property.node, property.code), {
        ...more,
        edges: property.edges,
      });
    }
    const rewrite = rules.length > 0 || plan.obstacle ? rewriteOf(plan, spies, this.conditions) : undefined;
    const reason = typeof rewrite === 'string' ? rewrite : (this.obstacleToSpy(made, plan) ?? this.obstacleTo(made));
    if (reason || typeof rewrite === 'string') return spies.keep(end, kind, reason!, ties);
    const apply = (writer: Writer): void => {
      this.writeMaker(made, plan, writer);
      rewrite?.apply(writer);
    };
    return spies.edit(end, kind, [...ties, ...(rewrite?.ties ?? [])], apply, {
      ...more,
      edges: rewrite?.edges ?? [],
      ...(rewrite && { range: rewrite.range }),
    });
  }

  private obstacleToSpy(made: Made, plan: Plan): string | undefined {
    const { context, file, major, own } = this.spies;
    const { kind, args, replaces, node } = made;
    const { needsConstructor } = context.target.mocks ?? {};
    const name = replacedName(made);
    if (hasSpread(args) || args.length > (kind === 'stub' && major < 3 ? 3 : 2))
      return `It has arguments that ${TARGET} has no place for. Write the mock by hand.`;
    if (!replaces && plan.chains[0]!.rules.some(isThrough))
      return 'There is no method to call through to. Remove callThrough.';
    const hasBehaviour = this.plans.some(({ chains }) =>
      chains.some(({ origins, rules }) => rules.length > 0 && origins.made.includes(made)),
    );
    const standsForClass = replaces
      ? isConstructed(made) && !(kind === 'stub' && hasBehaviour)
      : !!args[0] && looksLikeClass(args[0]);
    if (standsForClass && (kind === 'stub' || !needsConstructor))
      return `It stands for a class, whose prototype and constructor a mock of ${TARGET} does not keep. Use mockImplementation by hand.`;
    if (name === undefined) return undefined;
    if (this.losesArity(name) && !this.canBeAssigned(made))
      return `Code may read the \`length\` of \`${name}\`, which is 0 for a spy of ${TARGET}. Assign a mock that is made from the method.`;
    const address = `${addressOf(args[0]!, file)}.${name}`;
    const isInPlace = (other: Made): boolean =>
      other.replaces &&
      addressesOf(other).includes(address) &&
      bodyAround(other.node) === bodyAround(node) &&
      surelyPrecedes(other.node, node) &&
      !/restore|[^=!<>]=[^=>]/.test(
        file.text.slice(other.node.end!, (statementOf(plan.chains[0]!.end) ?? node).start!),
      );
    return own.made.some(isInPlace)
      ? `sinon refuses to spy on a method twice, and ${TARGET} does not. Restore it in between.`
      : undefined;
  }

  /** Whether code reads how many parameters the method has, which the target's spy does not keep. */
  losesArity(name: string | undefined): boolean {
    const { context, file } = this.spies;
    if (name === undefined || context.target.mocks?.keepsArity) return false;
    const isErrorHandler = (text: string): boolean =>
      [...text.matchAll(ERROR_HANDLER)].some((found) => found[1] === name);
    return [file, ...loadedBy(context)].some(
      ({ text }) => text.includes(name) && (text.includes(`.${name}.length`) || isErrorHandler(text)),
    );
  }

  /** A mock that is made from the method has its parameters, but nothing puts the method back. */
  private canBeAssigned(made: Made): boolean {
    const { file } = this.spies;
    return (
      made.kind === 'spy' &&
      isValueIgnored(made.node) &&
      !hasEffects(made.args[0]!, file) &&
      !file.isTypeScript &&
      !this.isRestored(made)
    );
  }

  private writeMaker(made: Made, plan: Plan, writer: Writer): void {
    const { kind, args, replaces, node, entry } = made;
    const { edits, printer } = writer;
    if (this.losesArity(replacedName(made))) {
      const method = memberNamed(args[0]!, replacedName(made)!);
      return writer.replace(node, js`${method} = ${MOCKS}.fn(${method})`);
    }
    const call = callOf(entry!.node);
    const typed = call && typeArgumentsOf(call, replaces, writer);
    const maker: Code = replaces ? js`${MOCKS}.spyOn` : typed ? js`${MOCKS}.fn` : mockMaker(args.length > 0, writer);
    writer.replace(entry!.node, call ? maker : js`${maker}()`);
    if (!replaces || !isCall(node)) return;
    const [, key, fake] = args as [Node, Node, Node?];
    if (fake) return edits.replace({ start: key.end!, end: fake.start! }, ').mockImplementation(');
    const setsAll = (each: Plan | undefined): boolean =>
      !!each && !each.usesPrevious && (!!each.rules || each.chains[0]!.rules.some((rule) => !isConditional(rule)));
    if (kind === 'stub' && !setsAll(plan) && !setsAll(this.follower(made)))
      printer.chainTo(node, js`mockImplementation(${noop(made, this.spies)})`, writer);
  }
}
