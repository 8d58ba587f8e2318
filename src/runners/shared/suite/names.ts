// Finds `describe`, `it`, the hooks and their kin among a file's globals, and the definitions that their calls make.
import type { Use } from '../../../model/library/bindings';
import type { Mention } from '../../../model/suites';
import { isHook, type Definition, type DefinitionParts, type DefinitionRole } from '../../../model/suites/suite-tree';
import { isWrite, readsOf } from '../../../syntax/analysis/variables';
import { callOf, isFunction, isLiteral, isMember, isOneOf, memberName } from '../../../syntax/ast';
import { memberOn, parentOf, uncast, withCasts, type Call, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';

/** A runner's functions by name. An `x` before a name skips, and an `f` focuses. */
export type Roles = ReadonlyMap<string, DefinitionRole>;

export const named = (role: DefinitionRole, names: string): [string, DefinitionRole][] =>
  names.split(' ').map((name) => [name, role]);

const skips = (name: string): boolean => name.startsWith('x');

function callsReachedBy(expression: Node, file: SourceFile, seen = new Set<Node>()): Call[] {
  const call = callOf(expression);
  if (call) return [call];
  if (seen.has(expression)) return [];
  seen.add(expression);
  const node = withCasts(expression);
  const parent = parentOf(node)!;
  const member = memberOn(node);
  const isChoice = parent.type === 'ConditionalExpression' ? parent.test !== node : parent.type === 'LogicalExpression';
  if (isChoice || (member && /^(only|skip|todo|)$/.test(memberName(member) ?? '')))
    return callsReachedBy(parent, file, seen);
  let target: Node | undefined;
  if (parent.type === 'VariableDeclarator') target = parent.id;
  else if (parent.type === 'AssignmentExpression' && parent.right === node) target = parent.left;
  const binding = target?.type === 'Identifier' ? file.scopes.bindingOf(target) : undefined;
  return binding ? readsOf(binding).flatMap((read) => callsReachedBy(read, file, seen)) : [];
}

function mayBeFunction(argument: Node | undefined): boolean {
  const node = argument && uncast(argument);
  if (!node || isLiteral(node)) return node?.type === 'NullLiteral';
  return !isOneOf(node, 'ObjectExpression', 'ArrayExpression', 'BinaryExpression', 'UnaryExpression', 'NewExpression');
}

/** A file that has been moved may have a target's options between a title and a function. */
const withoutOptions = ({ arguments: args }: Call): Call['arguments'] =>
  args.length === 3 && args[1]!.type === 'ObjectExpression' ? [args[0]!, args[2]!] : args;

function fits(call: Call, role: DefinitionRole): boolean {
  const args = withoutOptions(call);
  if (args.length === 0 || args.length > 3) return false;
  if (role === 'suite' || role === 'test') return !isFunction(args[0]) && (args.length === 1 || mayBeFunction(args[1]));
  return mayBeFunction(args[0]) || (args.length === 2 && mayBeFunction(args[1]));
}

export function mentionOf(node: Node, name: string, roles: Roles, file: SourceFile, use?: Use): Mention {
  return { node, name, role: roles.get(name)!, skips: skips(name), calls: callsReachedBy(node, file), use };
}

/** `setHere` are the globals that the file gives the runner's own functions to. */
export function globalMentionsIn(file: SourceFile, roles: Roles, setHere?: { has(name: string): boolean }): Mention[] {
  return [...roles].flatMap(([name, role]) => {
    const ids = file.scopes.free(name);
    if (ids.length === 0 || (ids.some(isWrite) && !setHere?.has(name))) return [];
    const mentions = ids
      .filter((id) => !isWrite(id) && !isOneOf(parentOf(id), 'TSTypeReference', 'GenericTypeAnnotation'))
      .map((node) => mentionOf(node, name, roles, file));
    return mentions.some(({ calls }) => calls.some((call) => fits(call, role))) ? mentions : [];
  });
}

function modeOf(call: Call, roles: Roles): Definition['mode'] {
  const callee = uncast(call.callee);
  const name = isMember(callee) ? memberName(callee) : callee.type === 'Identifier' ? callee.name : undefined;
  if (name === undefined || name === 'only' || name === 'skip' || name === 'todo') return name;
  if (!roles.has(name)) return undefined;
  if (name.startsWith('f')) return 'only';
  return skips(name) ? 'skip' : 'plain';
}

function definitionOf(call: Call, role: DefinitionRole, roles: Roles, file: SourceFile): DefinitionParts {
  const [first, second] = withoutOptions(call);
  const isText = (node: Node): boolean =>
    isOneOf(file.valueOf(node), 'StringLiteral', 'TemplateLiteral', 'BinaryExpression');
  const isTitled = !isHook({ role }) || (!!second && (isText(first!) || isFunction(file.valueOf(second))));
  const [title, body] = isTitled ? [first, second] : [undefined, first];
  return { role, mode: modeOf(call, roles), node: call, call, title, body };
}

export const definitionsOf = (mentions: readonly Mention[], roles: Roles, file: SourceFile): DefinitionParts[] =>
  mentions.flatMap(({ role, calls }) => calls.map((call) => definitionOf(call, role, roles, file)));
