// Finds Mocha's functions in a file, as globals or as imports, and the definitions that their calls make.
import { Tracer } from '../../../libraries/shared/tracer';
import type { LibraryExports, Trace, Use } from '../../../model/library-bindings';
import type { Mention } from '../../../model/suites';
import { isHook, type Definition, type DefinitionParts, type DefinitionRole } from '../../../model/suites/suite-tree';
import { isTestPath } from '../../../packages/test-names';
import { loadsOf } from '../../../syntax/analysis/modules';
import { isWrite, readsOf } from '../../../syntax/analysis/variables';
import { callOf, isExportDeclaration, isFunction, isLiteral, isMember, isOneOf, memberName } from '../../../syntax/ast';
import { memberOn, parentOf, uncast, withCasts, type Call, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';

const named = (role: DefinitionRole, names: string): [string, DefinitionRole][] =>
  names.split(' ').map((name) => [name, role]);

/** Each function of Mocha's BDD and TDD interfaces. `beforeAll` and `afterAll` are here for half-moved files. */
export const ROLES = new Map([
  ...named('suite', 'describe context suite xdescribe xcontext'),
  ...named('test', 'it specify xit xspecify test'),
  ...named('beforeAll', 'before suiteSetup beforeAll'),
  ...named('afterAll', 'after suiteTeardown afterAll'),
  ...named('beforeEach', 'beforeEach setup'),
  ...named('afterEach', 'afterEach teardown'),
]);

const skips = (name: string): boolean => name.startsWith('x');

const library: LibraryExports = {
  moduleOrigin: (specifier) => (specifier === 'mocha' ? 'mocha' : undefined),
  memberOrigin: (origin, name) => (origin === 'mocha' && name ? name : undefined),
  mention: /['"]mocha['"]/,
  usualNames: [],
  claim: () => undefined,
  keptName: 'mocha',
  expectModule: () => ({ specifier: 'mocha' }),
};

/** What a file takes from the package. The origin of a use is the name of the export. */
export function traceImports(file: SourceFile): Trace {
  const tracer = new Tracer(library, file);
  for (const load of loadsOf(file)) if (load.specifier === 'mocha') tracer.followLoad(load, 'mocha');
  return tracer.trace;
}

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

function fits({ arguments: args }: Call, role: DefinitionRole): boolean {
  if (args.length === 0 || args.length > 3) return false;
  if (role === 'suite' || role === 'test') return !isFunction(args[0]) && (args.length === 1 || mayBeFunction(args[1]));
  return mayBeFunction(args[0]) || (args.length === 2 && mayBeFunction(args[1]));
}

/** `setup` and `teardown` are also common names for helpers that another file makes global. */
function usesTdd(mentions: readonly Mention[], file: SourceFile): boolean {
  const has = (names: RegExp): boolean => mentions.some(({ name }) => names.test(name));
  if (has(/^suite/)) return true;
  const takesFunction = ({ name, calls }: Mention): boolean =>
    /^(setup|teardown)$/.test(name) && calls.some((call) => isFunction(call.arguments.at(-1)));
  return !has(/^(describe|it)$/) && (has(/^test$/) || isTestPath(file.path, 'mocha')) && mentions.some(takesFunction);
}

function mentionOf(node: Node, name: string, file: SourceFile, use?: Use): Mention {
  return { node, name, role: ROLES.get(name)!, skips: skips(name), calls: callsReachedBy(node, file), use };
}

function globalMentions(file: SourceFile, { globals }: Trace): Mention[] {
  const all = [...ROLES].flatMap(([name, role]) => {
    const ids = file.scopes.free(name);
    if (ids.length === 0 || (ids.some(isWrite) && !globals.has(name))) return [];
    const mentions = ids
      .filter((id) => !isWrite(id) && !isOneOf(parentOf(id), 'TSTypeReference', 'GenericTypeAnnotation'))
      .map((node) => mentionOf(node, name, file));
    return mentions.some(({ calls }) => calls.some((call) => fits(call, role))) ? mentions : [];
  });
  return usesTdd(all, file) ? all : all.filter(({ name }) => !/^(setup|teardown)$/.test(name));
}

const isExported = (node: Node): boolean =>
  isExportDeclaration(parentOf(node)) || isOneOf(parentOf(node), 'ExportSpecifier', 'ExportNamespaceSpecifier');

export function mentionsIn(file: SourceFile, trace: Trace): Mention[] {
  const imported = trace.uses
    .filter(({ origin, node, via }) => ROLES.has(origin) && !via.isPinned && !isExported(node))
    .map((use) => mentionOf(use.node, use.origin, file, use));
  return [...globalMentions(file, trace), ...imported];
}

function modeOf(call: Call): Definition['mode'] {
  const callee = uncast(call.callee);
  const name = isMember(callee) ? memberName(callee) : callee.type === 'Identifier' ? callee.name : undefined;
  if (name === undefined || name === 'only' || name === 'skip' || name === 'todo') return name;
  if (!ROLES.has(name)) return undefined;
  return skips(name) ? 'skip' : 'plain';
}

export function definitionOf(call: Call, role: DefinitionRole, file: SourceFile): DefinitionParts {
  const [first, second] = call.arguments;
  const isText = (node: Node): boolean =>
    isOneOf(file.valueOf(node), 'StringLiteral', 'TemplateLiteral', 'BinaryExpression');
  const isTitled = !isHook({ role }) || (!!second && (isText(first!) || isFunction(file.valueOf(second))));
  const [title, body] = isTitled ? [first, second] : [undefined, first];
  return { role, mode: modeOf(call), node: call, call, title, body };
}
