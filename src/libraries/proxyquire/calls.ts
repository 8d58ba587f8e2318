// The calls of proxyquire in a file, and whether each is so plain that it can be written out in place.
import type * as t from '@babel/types';
import { isBuiltin } from 'node:module';
import type { Trace } from '../../model/library/bindings';
import type { Context } from '../../model/site';
import { loadsOf } from '../../syntax/analysis/modules';
import { callOf, closest, isFunction, keyName, parentOf, type Call, type Node } from '../../syntax/ast';
import { prune, widen } from '../../syntax/edit/prune';
import type { SourceFile } from '../../syntax/source-file';
import {
  asksForParent,
  exists,
  parsedModule,
  pathOf,
  specifierHere,
  specifierIn,
  specifiersOf,
} from '../shared/module-mocks/project-modules';
import type { Reading, Readings } from '../shared/module-mocks/sites';

/** More loads than this are shorter through one function. */
const MOST_WRITTEN_OUT = 2;

export interface StubbedLoad {
  call: Call;
  /** The module and the stubs, where the code shows them. */
  module: SourceFile | undefined;
  stubs: t.ObjectExpression | undefined;
}

export function callsIn({ uses }: Trace, context: Context): StubbedLoad[] {
  const { file } = context;
  return uses.flatMap(({ node, isSetup }) => {
    const call = isSetup ? undefined : callOf(node);
    const [name, given] = call?.arguments ?? [];
    if (!call || !given) return [];
    const module = parsedModule(pathOf(specifierIn(name, file) ?? '', file.path, context), context);
    const stubs = file.valueOf(given);
    return { call, module, stubs: stubs.type === 'ObjectExpression' ? stubs : undefined };
  });
}

/** The statement `x = call` or `const x = call`. */
function storeOf(call: Node): { node: Node; into: Node; isDeclaration: boolean } | undefined {
  const owner = parentOf(call)!;
  if (owner.type === 'AssignmentExpression' && owner.operator === '=' && owner.left.type === 'Identifier')
    return { node: owner, into: owner.left, isDeclaration: false };
  const node = parentOf(owner)!;
  const isSole = node?.type === 'VariableDeclaration' && node.kind !== 'var' && node.declarations.length === 1;
  const isPlain = owner.type === 'VariableDeclarator' && owner.id.type === 'Identifier' && !owner.id.typeAnnotation;
  return isSole && isPlain ? { node, into: owner.id, isDeclaration: true } : undefined;
}

/** Such a module shares nothing with the test, so it may be loaded apart from all others. */
const requiresOnly = (names: readonly string[], module: SourceFile): boolean =>
  !asksForParent(module) &&
  specifiersOf(module).every((name) => name !== undefined && (names.includes(name) || isBuiltin(name))) &&
  loadsOf(module).every(({ node }) => !closest(node, isFunction));

function loadAlone({ call, module, stubs: object }: StubbedLoad, context: Context): Reading | undefined {
  const store = storeOf(call);
  if (!store || !module || !object || object !== call.arguments[1] || context.file.isTypeScript) return undefined;
  const names = object.properties.flatMap((property) => keyName(property) ?? []);
  const stubs = object.properties.flatMap((property) => {
    if (property.type !== 'ObjectProperty' || property.value.type === 'NullLiteral') return [];
    const name = specifierHere(keyName(property) ?? '', module.path, context);
    return exists(name, context) ? [[name, property.value] as const] : [];
  });
  const isPlain =
    stubs.length === object.properties.length &&
    requiresOnly(names, module) &&
    context.file.commentsIn({ start: store.node.start!, end: store.node.end! }).length === 0 &&
    // A stub of several lines would keep the indentation that it has in the object.
    stubs.every(([, value]) => !context.file.textOf(value).includes('\n'));
  const result = { kind: 'loadAlone' as const, module: call.arguments[0]!, stubs, ...store };
  return isPlain ? { node: store.node, rule: 'load', result } : undefined;
}

/** For a file whose every use is such a load, with `noCallThru()` where proxyquire is required. */
export function loadsAlone(calls: readonly StubbedLoad[], trace: Trace, context: Context): Readings['shorter'] {
  const { file } = context;
  const [setting, ...others] = trace.uses.filter(({ isSetup }) => isSetup);
  const isSimple =
    setting?.origin === 'proxyquire.noCallThru' &&
    !!setting.via.binding &&
    !!setting.via.parent?.load &&
    others.length === 0 &&
    trace.uses.length === calls.length + 1 &&
    trace.globals.size === 0 &&
    !/@(global|runtimeGlobal|noCallThru)/.test(file.text);
  if (!isSimple || calls.length === 0 || calls.length > MOST_WRITTEN_OUT) return undefined;
  const readings = calls.flatMap((call) => loadAlone(call, context) ?? []);
  if (readings.length < calls.length) return undefined;
  const unused = widen(trace.bindings.flatMap(({ removable }) => removable));
  return { readings, finish: ({ edits }) => prune(unused, file, edits) };
}
