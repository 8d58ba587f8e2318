// Rewrites the code that reads the record of a call.
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import {
  callOf,
  closest,
  isFunction,
  keyName,
  lastName,
  memberName,
  parentOf,
  withCasts,
  type Call,
  type Identifier,
  type Member,
  type Node,
} from '../../../syntax/ast';
import { ITEM_CALLBACKS } from '../../../syntax/analysis/data-flow';
import { mentionsOf, returnedBy } from '../../../syntax/analysis/functions';
import type { Binding } from '../../../syntax/analysis/scope';
import type { SourceFile } from '../../../syntax/source-file';
import { readsOf, valueWritten, writesOf } from '../../../syntax/analysis/variables';
import { linkAfter, type Link } from '../../../syntax/analysis/chains';
import { isNil } from '../rules/literals';
import type { SpyVocabulary } from './vocabulary';

/** A spy's `calls`, or one record in it. Jest's record is the bare list of arguments. */
export type Shape = 'list' | 'record';

/** What it takes to make the readers of a list or a record work on Jest's. */
export interface Rereading {
  edits: ((writer: Writer) => void)[];
  refusal?: string;
  ties: object[];
}

const usedWhole = ({ record }: SpyVocabulary): string =>
  `A record of a call is used whole, and in ${TARGET} it has no \`${record.arguments}\` or \`${record.receiver}\`. Read those from it directly.`;
const MISSING_CALL = `It fails today if the call was never made, and on ${TARGET} it would pass. Assert the number of calls, then rewrite it by hand.`;

/** Follows a list of calls and its records forwards, to each place that reads the arguments. */
export class RecordReaders {
  private readonly entered = new Map<Binding, Set<Node>>();
  private readonly followed = new Set<Node>();
  private current: Rereading = { edits: [], ties: [] };

  constructor(
    private readonly file: SourceFile,
    private readonly vocabulary: SpyVocabulary,
  ) {}

  read(node: Node, shape: Shape): Rereading {
    this.current = { edits: [], ties: [] };
    if (node.type === 'ObjectProperty') this.store(node.value, shape, node);
    else this.follow(node, shape);
    return this.current;
  }

  /** The variables that hold records at one time and something else at another. Ask when all are read. */
  isMixed(tie: object): boolean {
    const arrivals = this.entered.get(tie as Binding);
    if (!arrivals) return false;
    const binding = tie as Binding;
    if (binding.kind === 'param')
      return arrivals.size < mentionsOf(closest(binding.declarations[0]!, isFunction)!, this.file).length;
    return writesOf(binding).filter((id) => !valueWritten(id) || !isNil(valueWritten(id)!)).length > arrivals.size;
  }

  private refuse(reason = usedWhole(this.vocabulary)): void {
    this.current.refusal ??= reason;
  }

  private follow(expression: Node, shape: Shape): void {
    const node = withCasts(expression);
    const parent = parentOf(node)!;
    const link = linkAfter(node);
    if (link) return shape === 'list' ? this.inList(link) : this.inRecord(link);
    if (this.vocabulary.ignoresShape(node)) return;
    switch (parent.type) {
      case 'VariableDeclarator':
        return this.store(parent.id, shape, parent);
      case 'AssignmentExpression':
        return parentOf(parent)!.type === 'ExpressionStatement'
          ? this.store(parent.left, shape, parent)
          : this.refuse();
      case 'ForOfStatement':
        return this.store(
          parent.left.type === 'VariableDeclaration' ? parent.left.declarations[0]!.id : parent.left,
          'record',
          parent,
        );
      case 'SpreadElement':
        return itemCount(parentOf(parent)!) === 1 ? this.follow(parentOf(parent)!, shape) : this.refuse();
      case 'ArrowFunctionExpression':
      case 'ReturnStatement':
        return this.returned(node, shape);
      case 'CallExpression':
        return this.passed(parent, node, shape);
      case 'LogicalExpression':
        return parent.operator === '&&' && parent.left === node ? undefined : this.follow(parent, shape);
      case 'ConditionalExpression':
        return parent.test === node ? undefined : this.refuse();
      case 'ExpressionStatement':
      case 'IfStatement':
      case 'UnaryExpression':
        return;
      default:
        return this.refuse();
    }
  }

  private inList({ name, member, call }: Link): void {
    if (name === 'length') return;
    if (!call) return /^\d*$/.test(name) ? this.follow(member, 'record') : this.refuse();
    if (ITEM_CALLBACKS.test(name) || name === 'reduce') {
      const callback = call.arguments[0] && this.file.valueOf(call.arguments[0]);
      const position = name === 'reduce' ? 1 : 0;
      if (!isFunction(callback) || callback.params.length > position + 2 || call.arguments.length <= position)
        return this.refuse();
      if (callback.params[position]) this.store(callback.params[position], 'record', call);
    } else if (!/^(slice|reverse|at|pop|shift)$/.test(name)) return this.refuse();
    if (/^(filter|slice|reverse)$/.test(name)) this.follow(call, 'list');
    else if (/^(find|findLast|at|pop|shift)$/.test(name)) this.follow(call, 'record');
  }

  private inRecord({ name, member }: Link): void {
    if (name !== this.vocabulary.record.arguments) return this.refuse();
    const parent = parentOf(member)!;
    const variable =
      parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier'
        ? this.file.scopes.bindingOf(parent.id)
        : undefined;
    if ((variable ? readsOf(variable) : [member]).every(this.vocabulary.passesOnUndefined))
      return this.refuse(MISSING_CALL);
    this.current.edits.push(({ edits }) => edits.replace(member, ...ownerOf(member)));
  }

  private store(target: Node, shape: Shape, arrival: Node): void {
    if (target.type === 'Identifier') return this.enter(target, shape, arrival);
    if (this.followed.has(target)) return;
    this.followed.add(target);
    if (target.type === 'ArrayPattern' && shape === 'list') {
      for (const item of target.elements) {
        if (item?.type === 'RestElement') this.store(item.argument, 'list', item);
        else if (item) this.store(item, 'record', item);
      }
      return;
    }
    const [only, other] = target.type === 'ObjectPattern' ? target.properties : [];
    if (
      only?.type !== 'ObjectProperty' ||
      other ||
      keyName(only) !== (shape === 'list' ? 'length' : this.vocabulary.record.arguments)
    )
      return this.refuse();
    if (shape === 'record') this.current.edits.push(({ edits }) => edits.replace(target, only.value));
  }

  private enter(id: Identifier, shape: Shape, arrival: Node): void {
    const binding = this.file.scopes.bindingOf(id);
    if (!binding) return this.refuse();
    this.current.ties.push(binding);
    if (this.entered.get(binding)?.add(arrival)) return;
    this.entered.set(binding, new Set([arrival]));
    for (const read of readsOf(binding)) this.follow(read, shape);
  }

  private passed(call: Call, argument: Node, shape: Shape): void {
    if (shape === 'list' && this.file.textOf(call.callee) === 'Array.from' && call.arguments.length === 1)
      return this.follow(call, 'list');
    if (
      shape === 'list' &&
      /^(last|first|head)$/.test(lastName(call.callee) ?? '') &&
      !isFunction(this.file.valueOf(call.callee))
    ) {
      return this.follow(call, 'record');
    }
    const fn = this.file.valueOf(call.callee);
    const parameter = isFunction(fn) ? fn.params[(call.arguments as Node[]).indexOf(argument)] : undefined;
    return parameter ? this.store(parameter, shape, call) : this.refuse();
  }

  private returned(result: Node, shape: Shape): void {
    const fn = closest(result, isFunction);
    const calls = fn ? mentionsOf(fn, this.file).map(callOf) : [];
    if (!fn || returnedBy(fn, this.file).length > 1 || calls.length === 0 || calls.includes(undefined))
      return this.refuse();
    this.current.ties.push(fn);
    if (this.followed.has(fn)) return;
    this.followed.add(fn);
    for (const call of calls) this.follow(call!, shape);
  }
}

const itemCount = (node: Node): number => (node.type === 'ArrayExpression' ? node.elements.length : 0);

/** The owner of a member with any parentheses around it. */
function ownerOf(member: Member): (string | Node)[] {
  return member.object.extra?.parenthesized ? ['(', member.object, ')'] : [member.object];
}

/** The read of a call's receiver, directly on its record. */
export function receiverRead(call: Node, { record, passesOnUndefined }: SpyVocabulary): Member | undefined {
  const member = linkAfter(call)?.member;
  return member && memberName(member) === record.receiver && !passesOnUndefined(member) ? member : undefined;
}
