// The values that one site's probe captures, and the way to each node that its candidates mention.
import type { AssertionSite } from '../../model/site';
import { isCast, isCompoundExpression, isFunction, isLiteral, isOneOf } from '../../syntax/ast';
import { callOf, contains, keyName, parentOf, uncast, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { someBelow } from '../../syntax/analysis/walk';
import type { SlotRole } from '../protocol';

/** An expression of a site whose value the probe captures as the old assertion evaluates it. */
export interface Slot {
  node: Node;
  role: SlotRole;
  /** It is evaluated before the old assertion, which runs in a function where nothing can be awaited. */
  isEarly: boolean;
}

/** How a probe's code reaches the value of a node. */
export interface SlotAccess {
  code: string;
  slots: number[];
}

const isSuspension = (node: Node): boolean => isOneOf(node, 'AwaitExpression', 'YieldExpression');
const isOptional = (node: Node): boolean => isOneOf(node, 'OptionalMemberExpression', 'OptionalCallExpression');

/** Whether the test holds for some part of the node that is outside its functions. */
export const hasOwnPart = (node: Node, test: (part: Node) => boolean, skipped: readonly Node[] = []): boolean =>
  someBelow(
    node,
    (part) => !skipped.includes(part) && test(part),
    (part) => !isFunction(part) && !skipped.includes(part),
  );

function constantOf(node: Node): string | undefined {
  if (node.type === 'NullLiteral') return 'null';
  if (node.type === 'StringLiteral') return JSON.stringify(node.value);
  // The space lets a member follow a number.
  return node.type === 'NumericLiteral' || node.type === 'BooleanLiteral' ? `${node.value} ` : undefined;
}

/** The key under which a literal holds that node. */
function keyIn(literal: Node, part: Node): string | number | undefined {
  if (literal.type === 'ObjectExpression') {
    const later = literal.properties.slice(literal.properties.indexOf(part as never) + 1);
    const key = keyName(part);
    return later.every((other) => ![undefined, key].includes(keyName(other))) ? key : undefined;
  }
  if (literal.type !== 'ArrayExpression') return undefined;
  const index = literal.elements.indexOf(part as never);
  return literal.elements.slice(0, index + 1).some((item) => item?.type === 'SpreadElement') ? undefined : index;
}

/** Whether a call can be put around the node without changing what it means. */
function canBeWrapped(node: Node, isOperand: boolean): boolean {
  const parent = parentOf(node)!;
  const breaksOptionalChain = isOptional(node) && isOptional(parent);
  const isName = 'computed' in parent && !parent.computed && (parent as { property?: Node }).property === node;
  const isKey = parent.type === 'ObjectProperty' && parent.value !== node;
  const isValue =
    isCompoundExpression(node) ||
    isLiteral(node) ||
    isOneOf(node, 'Identifier', 'SpreadElement', 'JSXElement', 'JSXFragment');
  return (
    (isOperand || isValue) &&
    !callOf(node) &&
    !isName &&
    !isKey &&
    (!breaksOptionalChain || parent.start !== node.start)
  );
}

export class Slots {
  readonly all: Slot[] = [];
  /** The operands up to the last one that awaits or yields. */
  readonly early: readonly Node[];

  constructor(
    private readonly site: AssertionSite,
    private readonly file: SourceFile,
  ) {
    const own = site.operands.filter((operand) => contains(site.node, operand));
    this.early = own.slice(0, own.findLastIndex((operand) => hasOwnPart(operand, isSuspension)) + 1);
    for (const operand of this.early) this.slotFor(operand);
  }

  /** False if the old assertion would mean something else in a function of its own. */
  get canEnclose(): boolean {
    // In CoffeeScript, an assignment there may declare a variable of that function.
    const isCoffee = this.file.language.name === 'coffeescript';
    const isObstacle = (node: Node): boolean =>
      isSuspension(node) ||
      (isCoffee && (node.type === 'AssignmentExpression' || (node.type === 'Identifier' && node.name === 'arguments')));
    return !hasOwnPart(this.site.node, isObstacle, this.early);
  }

  /** The index of the node's slot. */
  slotFor(node: Node): number {
    const slot = this.all.findIndex((each) => each.node === node);
    return slot >= 0 ? slot : this.all.push({ node, role: 'read', isEarly: this.early.includes(node) }) - 1;
  }

  /** Undefined if a probe cannot get at the node's value without evaluating something a second time. */
  accessTo(node: Node): SlotAccess | undefined {
    const constant = constantOf(node);
    // CoffeeScript joins and trims the lines of a string as it compiles.
    if (constant && !this.file.textOf(node).includes('\n')) return { code: constant, slots: [] };
    return this.pathTo(node) ?? this.inPlace(node);
  }

  private inPlace(node: Node): SlotAccess | undefined {
    const { site, file, early } = this;
    if (!contains(site.node, node) || early.some((operand) => operand !== node && contains(operand, node)))
      return undefined;
    // Parentheses would upset the indentation of a CoffeeScript object without braces.
    if (node.type === 'ObjectExpression' && file.text[node.start!] !== '{') return this.rebuilt(node.properties);
    if (!canBeWrapped(node, site.operands.includes(node))) return undefined;
    const slot = this.slotFor(node);
    return { code: `${node.type === 'SpreadElement' ? '...' : ''}$[${slot}]`, slots: [slot] };
  }

  private rebuilt(properties: readonly Node[]): SlotAccess | undefined {
    const values = properties.map((each) =>
      each.type === 'ObjectProperty' && keyName(each) !== undefined ? this.inPlace(each.value) : undefined,
    );
    if (!values.every((value) => value !== undefined)) return undefined;
    const entries = values.map(({ code }, i) => `${JSON.stringify(keyName(properties[i]!))}: ${code}`);
    return { code: `({ ${entries.join(', ')} })`, slots: values.flatMap(({ slots }) => slots) };
  }

  /** For an operand, and for a part of a literal that is an operand or that an operand's variable holds. */
  private pathTo(node: Node): SlotAccess | undefined {
    const { site, file } = this;
    const operand = site.operands.includes(node)
      ? node
      : site.operands.find((each) => uncast(each) === node || file.valueOf(each) === node);
    if (operand) return this.inPlace(operand);
    const parent = parentOf(node);
    if (!parent || isCast(parent)) return parent && this.pathTo(parent);
    const isProperty = parent.type === 'ObjectProperty' && parent.value === node;
    const literal = isProperty ? parentOf(parent)! : parent;
    const key =
      isProperty || parent.type === 'ArrayExpression' ? keyIn(literal, isProperty ? parent : node) : undefined;
    const owner = key === undefined ? undefined : this.pathTo(literal);
    return owner && { ...owner, code: `${owner.code}[${JSON.stringify(key)}]` };
  }
}
