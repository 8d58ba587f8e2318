// Where sinon's values get out of sight: into other code, into collections, and into helpers that read them.
import { sharedTie } from '../../../model/site';
import { ITEM_CALLBACKS } from '../../../syntax/analysis/data-flow';
import { readsOf } from '../../../syntax/analysis/variables';
import {
  assignmentTo,
  callOf,
  callTaking,
  isCall,
  isFunction,
  isMember,
  lastName,
  memberName,
  memberOn,
  parentOf,
  withCasts,
  type Node,
} from '../../../syntax/ast';
import type { Binding } from '../../../syntax/analysis/scope';
import { perObject } from '../../../syntax/per-object';
import type { SourceFile } from '../../../syntax/source-file';
import type { FileValues } from './file-values';
import type { Made } from './made';

/** Joins the reads of a helper to the spies that other files may give it: under a property's name, or as arguments. */
export const readerTie = ({ path }: SourceFile, name = ''): string => sharedTie(`sinon:${path}:reads:${name}`);

/** The name in that tie for a read of this place. Empty where only a call can have put a spy there. */
export const readerName = (place: Node, file: SourceFile): string =>
  (place.type === 'Identifier' && file.scopes.bindingOf(place) ? undefined : lastName(place))?.replace(/^\d+$/, '') ??
  '';

/** The list whose items a parameter of `forEach` and its kin is given. */
export function iteratedBy(node: Node, file: SourceFile): Node | undefined {
  const binding = node.type === 'Identifier' ? file.scopes.bindingOf(node) : undefined;
  const fn = binding?.kind === 'param' ? parentOf(binding.declarations[0]!) : undefined;
  const callee = isFunction(fn) ? callTaking(fn)?.callee : undefined;
  return isMember(callee) && ITEM_CALLBACKS.test(memberName(callee) ?? '') ? callee.object : undefined;
}

/** The object that a value is any property of: `stubs` for `stubs[name]`, and for an item of `Object.values(stubs)`. */
export function containerOf(node: Node, file: SourceFile): Node | undefined {
  if (isMember(node)) return memberName(node) === undefined ? node.object : undefined;
  const list = iteratedBy(node, file);
  return isCall(list) && lastName(list.callee) === 'values' ? list.arguments[0] : undefined;
}

/** The variable, or the name of the property or global, that a sandbox or a clock is kept in. */
export type HolderKey = Binding | string;

export function holderKeyOf(target: Node, file: SourceFile): HolderKey | undefined {
  return (target.type === 'Identifier' ? file.scopes.bindingOf(target) : undefined) ?? lastName(target);
}

/** What a value is assigned to, where it stands. */
export function targetOf(value: Node): Node | undefined {
  const parent = parentOf(withCasts(value))!;
  return parent.type === 'VariableDeclarator'
    ? parent.id
    : parent.type === 'AssignmentExpression'
      ? parent.left
      : undefined;
}

export const mentionsOf = (key: HolderKey, file: SourceFile): Node[] =>
  typeof key === 'string' ? [...file.members(key), ...file.scopes.free(key)] : key.references;

export const readsOfHolder = (key: HolderKey, file: SourceFile): Node[] =>
  typeof key === 'string' ? mentionsOf(key, file).filter((each) => !assignmentTo(each)) : readsOf(key);

/** What exports a variable at this mention of it, and can go with it. */
export function exportAt(read: Node, file: SourceFile): Node | undefined {
  const parent = parentOf(read)!;
  const isExports = (node: Node | undefined): boolean =>
    node?.type === 'AssignmentExpression' && /^(module\.)?exports\b/.test(file.textOf(node.left));
  if (parent.type === 'ExportSpecifier' || parent.type === 'ExportDefaultDeclaration') return parent;
  if (isExports(parent)) return parentOf(parent);
  return parent.type === 'ObjectProperty' && isExports(parentOf(parentOf(parent)!)) ? parent : undefined;
}

/** The places where a sandbox is used as a value, so that anything may be made in it. */
export function escapesOf(sandbox: Made, { file, entries }: FileValues): Node[] {
  const target = targetOf(sandbox.node);
  const key = target && holderKeyOf(target, file);
  const isFollowed = (read: Node): boolean =>
    !!exportAt(read, file) || entries.some(({ node }) => node === memberOn(read));
  if (key) return readsOfHolder(key, file).filter((read) => !isFollowed(read));
  return isFollowed(sandbox.node) ? [] : [sandbox.node];
}

/** The places where a file hands sinon, one of its makers or a sandbox to other code. */
export const leaksIn = perObject((values: FileValues): Node[] => {
  const { trace, entries, made, file } = values;
  const isTypeOrExport = (node: Node): boolean =>
    parentOf(node)!.type === 'TSQualifiedName' || (trace.exports.size > 0 && !callTaking(node));
  const wholes = trace.uses.filter(({ origin, isSetup }) => !isSetup && !origin.startsWith('sinon.'));
  const makers = entries.filter(({ name, node }) => /^(stub|spy|fake|create\w+)$/.test(name) && !callOf(node));
  const isOwnCall = (node: Node): boolean => made.some((each) => each.entry?.node === node && each.kind !== 'other');
  return [
    ...[...wholes, ...makers].map(({ node }) => node).filter((node) => !isTypeOrExport(node) && !isOwnCall(node)),
    ...new Set(made.flatMap((each) => (each.kind === 'sandbox' && each.file === file ? escapesOf(each, values) : []))),
  ];
});
