// The things that sinon makes in a file: spies, sandboxes, clocks and matchers.
import type { Use } from '../../../model/library/bindings';
import type { Tie } from '../../../model/site';
import { linkAfter, linksAfter } from '../../../syntax/analysis/chains';
import {
  callOf,
  isMember,
  keyName,
  memberName,
  parentOf,
  stringValue,
  uncast,
  withCasts,
  type Call,
  type Node,
} from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { isBehaviourLink } from '../words';

/** A mention of one of sinon's functions, on the library itself or on a sandbox. */
export interface Entry {
  /** `stub` for `sandbox.stub`. */
  name: string;
  node: Node;
  use?: Use | undefined;
  /** What it is called on, if that is not the library. */
  sandbox?: { node: Node; made: readonly Made[] };
}

/** `object`: all the methods of one. `other`: what has no form in the target, such as a mock or a server. */
export type MadeKind = 'spy' | 'stub' | 'fake' | 'object' | 'sandbox' | 'clock' | 'matcher' | 'other';

export interface Made {
  kind: MadeKind;
  /** The expression that makes it. */
  node: Node;
  args: readonly Node[];
  file: SourceFile;
  /** Absent where something that cannot be followed makes it. */
  entry: Entry | undefined;
  /** It takes the place of a property of its first argument, or of all of them. */
  replaces: boolean;
  ties: Tie[];
}

export const isSpy = ({ kind }: Made): boolean => ['spy', 'stub', 'fake', 'object'].includes(kind);

export const isInstance = ({ entry }: Made): boolean => entry?.name === 'createStubInstance';

export const isReplacement = (name: string): boolean => /^replace([GS]etter)?$/.test(name);

type Shape = Pick<Made, 'kind' | 'node' | 'replaces'> & { call?: Call | undefined };

function spyShape(name: 'spy' | 'stub', call: Call, file: SourceFile): Shape {
  const [first] = call.arguments;
  if (call.arguments.length !== 1) return { kind: name, node: call, call, replaces: !!first };
  const value = file.valueOf(first!);
  const isObject = name === 'stub' || value.type === 'ObjectExpression' || value.type === 'NewExpression';
  return { kind: isObject ? 'object' : 'spy', node: call, call, replaces: isObject };
}

function shapeOf({ name, node }: Pick<Entry, 'name' | 'node'>, file: SourceFile): Shape | undefined {
  const call = callOf(node);
  const link = linkAfter(node);
  if (name === 'match') {
    const last = linksAfter(call ?? node).at(-1);
    return { kind: 'matcher', node: last?.node ?? call ?? node, replaces: false };
  }
  if (name === 'sandbox' && link?.name === 'create' && link.call)
    return { kind: 'sandbox', node: link.call, call: link.call, replaces: false };
  if (name === 'fake' && link?.call) return { kind: 'fake', node: link.call, replaces: false };
  if (name === 'assert' || name === 'clock' || /^(Sinon|restore|reset)/.test(name)) return undefined;
  if (!call) return link?.call && { kind: 'other', node: link.call, replaces: true };
  if (name === 'spy' || name === 'stub') return spyShape(name, call, file);
  if (isReplacement(name)) return { kind: 'stub', node: call, call, replaces: true };
  const kinds: Partial<Record<string, MadeKind>> = {
    fake: 'fake',
    createSandbox: 'sandbox',
    useFakeTimers: 'clock',
    createStubInstance: 'object',
  };
  return { kind: kinds[name] ?? 'other', node: call, call, replaces: !kinds[name] || kinds[name] === 'object' };
}

/** `entry` is left out for a call that only looks like sinon's. */
export function madeBy(mention: Pick<Entry, 'name' | 'node'>, file: SourceFile, entry?: Entry): Made | undefined {
  const shape = shapeOf(mention, file);
  if (!shape) return undefined;
  const { kind, node, call, replaces } = shape;
  return { kind, node, args: call?.arguments ?? [], file, entry, replaces, ties: [{}] };
}

/** The name of the property that it replaces, if that is written out. */
export const replacedName = ({ replaces, args, file }: Made): string | undefined =>
  replaces && args[1] ? stringValue(file.valueOf(args[1])) : undefined;

/** The maker with the behaviours that are chained to it. */
export function chainEnd({ node }: Made): Node {
  const links = linksAfter(node);
  const end = links.findIndex(({ name, call }) => !call || !isBehaviourLink(name));
  return (end < 0 ? links : links.slice(0, end)).at(-1)?.node ?? node;
}

/** An expression as a path without its casts, such as `user.save`. Two mentions of one place have the same. */
export function addressOf(expression: Node, file: SourceFile): string {
  const node = uncast(expression);
  const name = isMember(node) ? memberName(node) : undefined;
  return isMember(node) && name !== undefined ? `${addressOf(node.object, file)}.${name}` : file.textOf(node);
}

/** Where a value is stored as it is made: `a.b` in `a.b = value` and in `const a = { b: value }`. */
export function placesOf(value: Node, file: SourceFile): string[] {
  const node = withCasts(value);
  const parent = parentOf(node)!;
  if (parent.type === 'VariableDeclarator') return parent.id.type === 'Identifier' ? [parent.id.name] : [];
  if (parent.type === 'AssignmentExpression' && parent.right === node)
    return [addressOf(parent.left, file), ...placesOf(parent, file)];
  const key = parent.type === 'ObjectProperty' && parent.value === node ? keyName(parent) : undefined;
  return key === undefined ? [] : placesOf(parentOf(parent)!, file).map((owner) => `${owner}.${key}`);
}

/** The paths by which code can reach it right after it is made. */
export function addressesOf(made: Made): string[] {
  const name = replacedName(made);
  const own = name === undefined ? [] : [`${addressOf(made.args[0]!, made.file)}.${name}`];
  return [...placesOf(chainEnd(made), made.file), ...own];
}
