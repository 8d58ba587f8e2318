// Reads what a file does to require.cache.
import { isBuiltin } from 'node:module';
import type { Context } from '../../model/site';
import { loadsOf } from '../../syntax/analysis/modules';
import {
  assignmentTo,
  callOf,
  callTaking,
  closest,
  isCall,
  isFunction,
  isIdentifier,
  isOneOf,
  lastName,
  memberName,
  memberOn,
  parentOf,
  withCasts,
  type Node,
} from '../../syntax/ast';
import { asksForParent, parsedModule, pathOf, specifierIn, specifiersOf } from '../shared/module-mocks/project-modules';
import type { Reading } from '../shared/module-mocks/sites';

/** `delete require.cache[key]`, if that is how the cache is used. */
function deletionFrom(cache: Node): { node: Node; key: Node } | undefined {
  const entry = memberOn(cache);
  const node = entry && parentOf(entry)!;
  const isDeleted = node?.type === 'UnaryExpression' && node.operator === 'delete';
  return isDeleted && entry!.computed ? { node, key: entry!.property } : undefined;
}

/** It is only looked at, which works anywhere. */
function isOnlyRead(cache: Node): boolean {
  let outer = withCasts(cache);
  const parent = parentOf(outer)!;
  if (!memberOn(outer)) {
    const reader = lastName(callTaking(outer)?.callee ?? parent) ?? '';
    // Assigning to `require.cache` itself has no effect under Node either.
    return isOneOf(parent, 'BinaryExpression', 'ForInStatement') || reader === 'keys' || !!assignmentTo(outer);
  }
  while (memberOn(outer)) outer = withCasts(memberOn(outer)!);
  const user = parentOf(outer)!;
  return !assignmentTo(outer) && !(user.type === 'UnaryExpression' && user.operator === 'delete');
}

function soleExpression(body: Node): Node | undefined {
  if (body.type === 'BlockStatement') return body.body.length === 1 ? soleExpression(body.body[0]!) : undefined;
  if (body.type === 'ReturnStatement') return body.argument ?? undefined;
  return body.type === 'ExpressionStatement' ? body.expression : body;
}

/** The loop over the cache's keys that starts at this mention of it. */
function loopOver(cache: Node): { node: Node; variable: Node | undefined; body: Node } | undefined {
  const keys = callTaking(cache);
  const list = keys && lastName(keys.callee) === 'keys' ? keys : undefined;
  const loop = parentOf(list ?? cache)!;
  if (isOneOf(loop, list ? 'ForOfStatement' : 'ForInStatement')) {
    const { left, body } = loop;
    return left.type === 'VariableDeclaration' ? { node: loop, variable: left.declarations[0]!.id, body } : undefined;
  }
  const method = list && memberOn(list);
  const call = method && memberName(method) === 'forEach' ? callOf(method) : undefined;
  const visit = call?.arguments[0];
  return isFunction(visit) ? { node: call!, variable: visit.params[0], body: visit.body } : undefined;
}

/** Whether resetting every module would do just what forgetting those of these keys does. */
function standAlone(keys: readonly Node[], context: Context): boolean {
  const { file } = context;
  const pathIn = (key: Node): string | undefined => {
    const call = file.valueOf(key);
    const specifier =
      isCall(call) && file.textOf(call.callee) === 'require.resolve' && specifierIn(call.arguments[0], file);
    return specifier ? pathOf(specifier, file.path, context) : undefined;
  };
  const [path, ...others] = new Set(keys.map(pathIn));
  const module = parsedModule(path, context);
  const isSelfContained = module
    ? !asksForParent(module) && specifiersOf(module).every((specifier) => isBuiltin(specifier ?? ''))
    : !!path?.endsWith('.json');
  // What the file requires before the first deletion, it holds on to.
  const first = Math.min(...keys.map(({ start }) => start!));
  const isUnaffected = ({ node, specifier }: { node: Node; specifier: string }): boolean =>
    isBuiltin(specifier) ||
    pathOf(specifier, file.path, context) === path ||
    (node.start! < first && !closest(node, isFunction));
  // A variable that held the key would be left unused.
  const isWrittenOut = keys.every(isCall) && !specifiersOf(file).includes(undefined);
  return others.length === 0 && isSelfContained && isWrittenOut && loadsOf(file).every(isUnaffected);
}

/** The file's mentions of the cache, if it changes the cache or `isChangedElsewhere`. */
export function readCache(context: Context, isChangedElsewhere: boolean): Reading[] {
  const mentions = context.file
    .members('cache')
    .filter((member) => isIdentifier(member.object, 'require') && !assignmentTo(member));
  if (!isChangedElsewhere && mentions.every(isOnlyRead)) return [];
  const deletions = new Map(mentions.map((cache) => [cache as Node, deletionFrom(cache)]));
  const clearings = mentions.flatMap((cache): Reading[] => {
    const loop = loopOver(cache);
    const step = loop && soleExpression(loop.body);
    const [inner, deletion] = [...deletions].find(([, each]) => step && each?.node === step) ?? [];
    if (loop?.variable?.type !== 'Identifier' || !isIdentifier(deletion?.key, loop.variable.name)) return [];
    deletions.delete(cache);
    deletions.delete(inner!);
    return [{ node: loop.node, rule: 'clear', result: { kind: 'forgetAll', node: loop.node } }];
  });
  const keys = [...deletions.values()].flatMap((deletion) => deletion?.key ?? []);
  const standsAlone = keys.length > 0 && standAlone(keys, context);
  const others = [...deletions].map(([cache, deletion]): Reading => {
    if (!deletion) return { node: cache, rule: 'change', result: { kind: 'cache', node: cache } };
    const { node, key } = deletion;
    return { node, rule: 'delete', result: { kind: 'forget', node, file: key, standsAlone } };
  });
  return [...clearings, ...others];
}
