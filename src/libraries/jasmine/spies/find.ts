// Finds where a file makes spies and gives them strategies, and which of those are about the same spy.
import type { Use } from '../../../model/library/bindings';
import { linkAfter, linksAfter, words } from '../../../syntax/analysis/chains';
import { callOf, isCall, isMember, keyName, lastName, memberName, parentOf, stringValue } from '../../../syntax/ast';
import { uncast, withCasts, type Call, type Member, type Node } from '../../../syntax/ast';
import type { JasmineContext } from '../sites';

const STRATEGIES = words('returnValue returnValues callFake callThrough throwError stub resolveTo rejectWith');

/** A call of `createSpy`, `createSpyObj`, `spyOn` or `spyOnProperty`. */
export interface Maker {
  use: Use;
  call: Call;
  /** The name of the method that it replaces, if that is written out. */
  method: string | undefined;
  /** The texts by which the file may name its spy: `api.load`, or a variable. */
  names: string[];
}

/** `spy.and.name(…)`, or `spy.withArgs(…).and.name(…)`. */
export interface Strategy {
  name: string;
  and: Member;
  member: Member;
  call: Call;
  withArgs: Call | undefined;
  /** What the chain of strategies starts from. */
  spy: Node;
  /** Set if that is the call that makes the spy. */
  maker: Maker | undefined;
}

const isWithArgs = (node: Node): node is Call & { callee: Member } =>
  isCall(node) && isMember(node.callee) && memberName(node.callee) === 'withArgs';

/** A strategy gives its spy back. */
function spyBehind(expression: Node): Node {
  const node = uncast(expression);
  if (isWithArgs(node)) return spyBehind(node.callee.object);
  const and = isCall(node) && isMember(node.callee) ? node.callee.object : undefined;
  return isMember(and) && memberName(and) === 'and' ? spyBehind(and.object) : node;
}

export class Spies {
  readonly makers: Maker[];
  /** In source order. */
  readonly strategies: Strategy[];

  constructor(readonly context: JasmineContext) {
    const uses = context.usesOf('jasmine.createSpy', 'jasmine.createSpyObj', 'spyOn', 'spyOnProperty');
    this.makers = uses.flatMap((use) => this.makerOf(use) ?? []);
    this.strategies = context.file
      .members('and')
      .flatMap((and) => this.strategyAt(and) ?? [])
      .sort((a, b) => a.call.end! - b.call.end!);
  }

  /** The makers that an expression may have its spy from. */
  makersOf(spy: Node): Maker[] {
    const own = this.makers.filter(({ call }) => call === spy);
    if (own.length > 0) return own;
    const { file } = this.context;
    const texts = [spy, file.valueOf(spy)].map((node) => file.textOf(node));
    const named = this.makers.filter(({ names }) => names.some((name) => texts.includes(name)));
    if (named.length > 0 || !isMember(spy)) return named;
    const ofObject = this.makersOf(uncast(spy.object)).filter(({ use }) => use.origin === 'jasmine.createSpyObj');
    return ofObject.length > 0 ? ofObject : this.makers.filter(({ names }) => names.includes(`.${memberName(spy)}`));
  }

  /** The other strategies that may be for the same spy. */
  othersFor(strategy: Strategy): Strategy[] {
    const { file } = this.context;
    const makers = this.makersOf(strategy.spy).filter(({ use }) => use.origin !== 'jasmine.createSpyObj');
    const isSame = ({ spy }: Strategy): boolean =>
      file.textOf(spy) === file.textOf(strategy.spy) || this.makersOf(spy).some((maker) => makers.includes(maker));
    return this.strategies.filter((other) => other !== strategy && isSame(other));
  }

  /** The strategies that are chained to one expression. */
  chainedTo(spy: Node): Strategy[] {
    return this.strategies.filter((strategy) => strategy.spy === spy);
  }

  /** It is named as a class is, or the file has it after `new`, and the target's mocks then need a function. */
  isConstructed(spy: Node): boolean {
    const { file, target } = this.context;
    if (!target.mocks?.needsConstructor) return false;
    const names = [file.textOf(spy), ...this.makersOf(spy).flatMap((maker) => maker.names)];
    const lastNames = names.flatMap((name) => /(?<=^|\.)\w+$/.exec(name) ?? []);
    return lastNames.some(
      (name) => /^_?[A-Z]/.test(name) || new RegExp(`\\bnew ([\\w.]+\\.)?${name}\\b`).test(file.text),
    );
  }

  private makerOf(use: Use): Maker | undefined {
    const call = callOf(use.node);
    if (!call) return undefined;
    const { file } = this.context;
    const method = use.origin === 'spyOn' ? stringValue(call.arguments[1]) : undefined;
    const holder = parentOf(withCasts(linksAfter(call).at(-1)?.node ?? call))!;
    const names = method === undefined ? [] : [`${file.textOf(uncast(call.arguments[0]!))}.${method}`, `.${method}`];
    if (holder.type === 'VariableDeclarator') names.push(lastName(holder.id) ?? '');
    if (holder.type === 'AssignmentExpression') names.push(file.textOf(holder.left));
    if (holder.type === 'ObjectProperty') names.push(`.${keyName(holder)}`);
    return { use, call, method, names };
  }

  private strategyAt(and: Member): Strategy | undefined {
    const link = linkAfter(and);
    if (!link?.call || !STRATEGIES.has(link.name)) return undefined;
    const owner = uncast(and.object);
    const spy = spyBehind(owner);
    const maker = this.makers.find(({ call }) => call === spy);
    const withArgs = isWithArgs(owner) ? owner : undefined;
    return { name: link.name, and, member: link.member, call: link.call, withArgs, spy, maker };
  }
}
