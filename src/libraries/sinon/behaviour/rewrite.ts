// Turns a plan for a stub's behaviour into edits.
import { js, raw, type Code } from '../../../code/code';
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import type { Edge } from '../../../model/edges';
import type { Tie } from '../../../model/site';
import type { Link } from '../../../syntax/analysis/chains';
import { isFunction, uncast, type Node, type Range } from '../../../syntax/ast';
import { isCoffee } from '../../../syntax/coffee/shapes';
import type { Piece } from '../../../syntax/edit/edits';
import { Records } from '../checks/subject';
import { isConstructed } from '../construction';
import { addressesOf } from '../flow/made';
import type { Spies } from '../flow/spies';
import { isConditional, type Rule } from './chains';
import type { Condition, Conditions } from './conditions';
import type { Parameters } from './effects';
import { printImplementation } from './function';
import { isThrough, valuesOf, type Plan } from './plan';
import { isFresh, isSteady, mentionsThis, statementOf } from './values';

export interface Rewrite {
  edges: Edge[];
  ties: Tie[];
  range: Range;
  apply(writer: Writer): void;
}

/** The text between a link and what it follows: its dot, and any line break or comment. */
const leadOf = ({ member }: Link): Range => ({ start: member.object.end!, end: member.property.start! });

class Rewriter {
  private readonly conditions = new Map<Node, Condition>();
  /** The values that get a variable before the statement. */
  private readonly hoisted: Node[] = [];
  private readonly substitutions = new Map<Node, string>();
  private readonly edges = new Set<Edge>();
  private readonly isConstructed: boolean;
  private readonly own: Rule[];
  private readonly statement: Node | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly spies: Spies,
    private readonly tests: Conditions,
  ) {
    const [first] = plan.chains;
    this.own = plan.chains.flatMap(({ rules }) => rules);
    this.statement = statementOf(first!.end);
    this.isConstructed = !!spies.context.target.mocks?.needsConstructor && first!.origins.made.some(isConstructed);
  }

  rewrite(): Rewrite | string {
    const { plan, spies } = this;
    const generated = plan.rules ?? this.own.filter((rule) => !this.methodFor(rule) && !isThrough(rule));
    if (generated.length > 0 && isCoffee(spies.file)) return 'Its rewrite takes a function. Write that by hand.';
    for (const wanted of generated.flatMap(({ when = [] }) => when)) {
      const condition = this.tests.conditionFor(wanted);
      if (typeof condition === 'string') return condition;
      this.conditions.set(wanted, condition);
      for (const edge of condition.edges) this.edges.add(edge);
    }
    if (plan.rules?.some(({ nth }) => nth !== undefined) && !this.stubCode())
      return `${TARGET} cannot pick this call from a queue, and the stub has no name to count its calls by. Give it a variable.`;
    const obstacle = this.chooseHoisted(generated);
    if (obstacle) return obstacle;
    const start = this.hoisted.length > 0 || plan.usesPrevious ? this.statement! : plan.chains[0]!.start;
    const range = { start: start.start!, end: plan.chains.at(-1)!.end.end! };
    const ties = [...this.conditions.values()].flatMap((condition) => condition.ties);
    return { edges: [...plan.edges, ...this.edges], ties, range, apply: (writer) => this.apply(range, writer) };
  }

  /** The target's own method for a rule, if it has one. */
  private methodFor({ effects: [effect, other], nth }: Rule): readonly [string, Code?] | undefined {
    const [name, value] = effect!.method ?? [];
    if (!name || other || (nth !== undefined && !value)) return undefined;
    const isArrow = (): boolean => this.spies.file.valueOf(value as Node).type === 'ArrowFunctionExpression';
    if (this.isConstructed && value && (effect!.family !== 'fake' || isArrow())) return undefined;
    return [nth === undefined ? name : `${name}Once`, value!];
  }

  private chooseHoisted(generated: readonly Rule[]): string | undefined {
    const { file } = this.spies;
    const needsThis = this.isConstructed || generated.some(({ effects }) => effects.some((each) => each.needsThis));
    for (const rule of generated.filter((each) => this.own.includes(each))) {
      for (const value of valuesOf(rule)) {
        const condition = this.conditions.get(value);
        if (condition?.isMatcher && !mentionsThis(value)) continue;
        const mustHoist = !isSteady(value, file) || ((needsThis || !!this.plan.usesPrevious) && mentionsThis(value));
        const isShared = !condition && isFresh(value, file);
        if (this.statement && (mustHoist || isShared)) this.hoisted.push(value);
        else if (mustHoist)
          return 'A value may change before the stub is called, or has effects. Put it in a const first.';
        else if (isShared && !isFunction(uncast(value))) this.edges.add('shared-value');
      }
    }
    this.hoisted.sort((a, b) => a.start! - b.start!);
    const dropped = this.own.filter((rule) => this.plan.rules && !this.plan.rules.includes(rule)).flatMap(valuesOf);
    return dropped.every((value) => isSteady(value, file))
      ? undefined
      : 'It sets a behaviour that it then overrules. Remove that one.';
  }

  /** How a generated function can name its own stub. */
  private stubCode(): Code | undefined {
    const { start, maker } = this.plan.chains[0]!;
    if (!maker) return mentionsThis(start) && this.isConstructed ? undefined : start;
    const address = addressesOf(maker).find((each) => /^(?!this\b)[\w$.]+$/.test(each));
    if (address === undefined) return undefined;
    return raw(this.spies.file.isTypeScript && address.includes('.') ? `(${address} as any)` : address);
  }

  private apply(range: Range, writer: Writer): void {
    const { plan, statement } = this;
    const { file, names, semicolon } = writer;
    const { start } = plan.chains[0]!;
    const declare = (name: string, value: Piece[]): Piece[] => [
      `const ${name} = `,
      ...value,
      semicolon,
      file.lines.breakAt(statement!.start!),
    ];
    const declarations = this.hoisted.flatMap((value) => {
      const name = names.declare(this.hintFor(value, writer), statement!);
      this.substitutions.set(value, name);
      return declare(name, writer.print(value, statement!));
    });
    const previous = plan.usesPrevious ? names.declare('previous', statement!) : undefined;
    if (previous) {
      const type = file.isTypeScript ? ': any' : '';
      declarations.push(...declare(previous + type, writer.print(js`${start}.getMockImplementation()`, start)));
    }
    const links = plan.rules
      ? [leadOf(this.own[0]!.links[0]!), 'mockImplementation(', ...this.functionFor(plan.rules, previous, writer), ')']
      : this.linkByLink(writer);
    writer.edits.replace(range, ...declarations, { start: range.start, end: start.end! }, ...links);
  }

  private hintFor(value: Node, { names }: Writer): string {
    if (isFunction(uncast(value))) return 'fake';
    if (this.conditions.has(value)) return 'wanted';
    return uncast(value).type === 'Identifier' ? 'result' : names.hintFor(value, 'result');
  }

  private linkByLink(writer: Writer): Piece[] {
    let queued = this.plan.queued;
    const { start } = this.plan.chains[0]!;
    const inner = (link: Link): Range => ({ start: link.member.end!, end: link.call!.end! });
    // A dropped link may follow the parenthesis that closes a cast.
    const closing = (link: Link): Piece => /^[\s)]*\)/.exec(writer.file.textOf(leadOf(link)))?.[0] ?? '';
    return this.own.flatMap((rule): Piece[] => {
      if (isThrough(rule)) return [closing(rule.links[0]!)];
      const last = rule.links.at(-1)!;
      const lead = leadOf(rule.links[0]!);
      const nothing = `mockReturnValueOnce(undefined${writer.file.isTypeScript ? ' as never' : ''}).`;
      const skipped = rule.nth === undefined ? '' : nothing.repeat(rule.nth - queued);
      if (rule.nth !== undefined) queued = rule.nth + 1;
      const [name, value] = this.methodFor(rule) ?? [];
      if (name && value === last.call!.arguments[0]) return [lead, skipped, name, inner(last)];
      if (name) return [lead, skipped, `${name}(`, ...writer.print(value!, start), ')'];
      const implementation = this.functionFor(
        [{ ...rule, nth: undefined }],
        undefined,
        writer,
        rule.links[0]!.member.property,
      );
      return [lead, skipped, `mockImplementation${isConditional(rule) ? 'Once' : ''}(`, ...implementation, ')'];
    });
  }

  private functionFor(rules: readonly Rule[], previous: string | undefined, writer: Writer, at?: Node): Piece[] {
    const { start } = this.plan.chains[0]!;
    const { file, names } = writer;
    const mentioned = [start, ...rules.flatMap(valuesOf)];
    const nameFor = (hint: string): string => {
      let name = hint;
      const isTaken = (): boolean =>
        mentioned.some((node) => names.isUsedIn(name, node)) || !!file.scopes.visibleAt(name, start);
      for (let count = 2; isTaken(); count += 1) name = `${hint}${count}`;
      return name;
    };
    const testsOf = ({ when, nth }: Rule, parameters: Parameters): Code[] => {
      if (!when) return [js`${this.stubCode()!}.mock.calls.length === ${raw(nth! + 1)}`];
      const tests = when.flatMap(
        (wanted, index) => this.conditions.get(wanted)!.test(parameters.at(index), writer) ?? [],
      );
      if (nth !== undefined) {
        const calls = new Records({ spy: start, filter: when, members: [] }, this.stubCode()!, file.isTypeScript).calls;
        tests.push(js`${calls}.length === ${raw(nth + 1)}`);
      }
      return tests.length > 0 ? tests : [js`${parameters.at(when.length - 1)} !== undefined`];
    };
    // The stub before this one may be the real method, or a fake that reads `this`.
    const passesThis =
      !!previous &&
      !mentioned.some((node) => !this.hoisted.includes(node) && mentionsThis(node)) &&
      /\b(callThrough|returnsThis|resolvesThis)\b|callsFake\((async )?function/.test(file.text);
    return printImplementation(
      {
        rules,
        testsOf,
        previous,
        isFunction: this.isConstructed || passesThis,
        substitutions: this.substitutions,
        nameFor,
        at: at ?? this.own[0]!.links[0]!.member.property,
      },
      writer,
    );
  }
}

/** Or why the plan cannot be carried out. */
export const rewriteOf = (plan: Plan, spies: Spies, conditions: Conditions): Rewrite | string =>
  plan.obstacle ?? new Rewriter(plan, spies, conditions).rewrite();
