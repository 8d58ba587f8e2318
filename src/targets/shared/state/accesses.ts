// Lists the reads and writes of the state on `this`, and where `this` goes out of sight.
import { statementOf } from '../../../model/suites/functions';
import type { Definition } from '../../../model/suites/suite-tree';
import type { ThisReference } from '../../../model/suites/this-references';
import { patternAround } from '../../../syntax/analysis/scope';
import { someBelow } from '../../../syntax/analysis/walk';
import { assignmentTo, callTaking, closest, isFunction, isMember, isOneOf, keyName } from '../../../syntax/ast';
import {
  lastName,
  memberName,
  memberOn,
  nodeTest,
  parentOf,
  withCasts,
  type Member,
  type Node,
} from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';

/** A read or a write of a property of `this`, on one occasion. */
export interface StateAccess {
  name: string;
  reference: ThisReference;
  /** Undefined where it cannot become a variable: in a helper, in a pattern, under `delete`. */
  member: Member | undefined;
  definition: Definition;
  /** Orders the accesses of one test or hook. */
  time: number;
  reads: boolean;
  writes: boolean;
  /** A write that does not hang on a condition. */
  isSure: boolean;
  /** A write whose new value is, or can be made, the value of its expression. */
  isAssigned: boolean;
  /** It is in a function that a hook stores, and so may happen during any later test. */
  isDeferred: boolean;
}

/** `this` goes where its use cannot be seen: into an unknown function, or under a computed key. */
export interface Escape {
  reference: ThisReference;
  definition: Definition;
  /** It goes to a method that is stored on it. */
  isMethod: boolean;
}

const isBranch = nodeTest('IfStatement', 'ConditionalExpression', 'LogicalExpression', 'SwitchCase', 'CatchClause');

/** The keys in `const { a, b } = this`. */
function keysTaken(node: Node): string[] | undefined {
  const parent = parentOf(withCasts(node))!;
  const pattern =
    parent.type === 'VariableDeclarator' ? parent.id : parent.type === 'AssignmentExpression' ? parent.left : undefined;
  const keys = pattern?.type === 'ObjectPattern' ? pattern.properties.map(keyName) : undefined;
  return keys?.includes(undefined) ? undefined : (keys as string[] | undefined);
}

function useOf(
  member: Member,
  owner: Node,
): Pick<StateAccess, 'reads' | 'writes' | 'isSure' | 'isAssigned'> & { at: number } {
  const node = patternAround(withCasts(member));
  const parent = parentOf(node)!;
  const assignment = assignmentTo(node);
  const isPlain = assignment
    ? assignment.operator === '='
    : isOneOf(parent, 'ForInStatement', 'ForOfStatement') && parent.left === node;
  const writes = isPlain || !!assignment || parent.type === 'UpdateExpression' || isDeleted(member);
  const isSure = isPlain && closest(member, (each) => each === owner || isBranch(each)) === owner;
  const isAssigned = node === member && (!!assignment || (parent.type === 'UpdateExpression' && !!statementOf(parent)));
  return { reads: !isPlain, writes, isSure, isAssigned, at: isPlain ? (assignment ?? member).end! : member.start! };
}

function isDeleted(member: Node): boolean {
  const parent = parentOf(member)!;
  return parent.type === 'UnaryExpression' && parent.operator === 'delete';
}

/** A method that is stored on `this` gets `this` when it is called. */
function storesMethod(member: Member, file: SourceFile): boolean {
  const assignment = assignmentTo(member);
  const value = assignment && file.valueOf(assignment.right);
  if (!isFunction(value) || value.type === 'ArrowFunctionExpression' || /\.[A-Z]\w*$/.test(file.textOf(member)))
    return false;
  const staysIn = (node: Node): boolean =>
    node === value || !isFunction(node) || node.type === 'ArrowFunctionExpression';
  return someBelow(value, (node) => node.type === 'ThisExpression', staysIn);
}

/** Whether a write is copied to a suite's object already, as in `state.id = this.id = 1`. */
export function isMirrored({ reference, name, writes }: StateAccess): boolean {
  const outer = writes ? parentOf(parentOf(memberOn(reference.node)!)!) : undefined;
  const target = outer?.type === 'AssignmentExpression' ? outer.left : undefined;
  return isMember(target) && memberName(target) === name && /state\d*$/i.test(lastName(target.object) ?? '');
}

export function accessesOf(
  references: readonly ThisReference[],
  file: SourceFile,
): { accesses: StateAccess[]; escapes: Escape[] } {
  const accesses: StateAccess[] = [];
  const escapes: Escape[] = [];
  const hasJsx = references.length > 0 && file.text.includes('<this.');
  for (const reference of references) {
    const { node, invocations, isDirect, isFollowed, owner } = reference;
    const member = memberOn(node);
    const name = member && memberName(member);
    const names = name === undefined ? keysTaken(node) : [name];
    const { at, ...use } = member
      ? useOf(member, owner)
      : { reads: true, writes: false, isSure: false, isAssigned: false, at: node.start! };
    const isPlain = isDirect && !!member && !isDeleted(member) && !(hasJsx && file.text.includes(`<this.${name}`));
    const plain = isPlain ? member : undefined;
    const isDeferred = closest(node, (each) => each === owner || (isFunction(each) && !callTaking(each))) !== owner;
    const escapesHere = names ? !!member && storesMethod(member, file) : !isFollowed;
    for (const { definition, entry } of invocations) {
      if (escapesHere) escapes.push({ reference, definition, isMethod: !!names });
      const time = entry === undefined ? at : entry + at / (file.text.length + 1);
      for (const each of names ?? [])
        accesses.push({ name: each, reference, member: plain, definition, time, isDeferred, ...use });
    }
  }
  return { accesses, escapes };
}
