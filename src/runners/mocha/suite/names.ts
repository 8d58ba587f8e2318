import { callOf, isFunction, memberName, memberOn, parentOf, uncast, withCasts } from '../../../syntax/ast';
import type { Call, Node } from '../../../syntax/ast';
import { loadsOf } from '../../../syntax/analysis/modules';
import { rename } from '../../../syntax/edit/rename';
import type { SourceFile } from '../../../syntax/source-file';
import { isWrite, readsOf } from '../../../syntax/analysis/variables';
import type { LibraryExports, Trace, Use } from '../../../model/library-bindings';
import { Tracer } from '../../../libraries/shared/tracer';
import type { EditSite } from '../../../model/site';

export type Hook = 'beforeAll' | 'afterAll' | 'beforeEach' | 'afterEach';
export type Role = 'suite' | 'test' | Hook;

const named = (role: Role, jest: string, names: string): [string, { role: Role; jest: string }][] =>
  names.split(' ').map((name) => [name, { role, jest }]);

/** Each function of Mocha's BDD and TDD interfaces, and its name in Jest. Jest's own are here for half-moved files. */
export const NAMES = new Map([
  ...named('suite', 'describe', 'describe context suite'),
  ...named('suite', 'xdescribe', 'xdescribe xcontext'),
  ...named('test', 'it', 'it specify'),
  ...named('test', 'xit', 'xit xspecify'),
  ...named('test', 'test', 'test'),
  ...named('beforeAll', 'beforeAll', 'before suiteSetup beforeAll'),
  ...named('afterAll', 'afterAll', 'after suiteTeardown afterAll'),
  ...named('beforeEach', 'beforeEach', 'beforeEach setup'),
  ...named('afterEach', 'afterEach', 'afterEach teardown'),
]);

/** An expression that is one of those functions. */
export interface Mention {
  node: Node;
  name: string;
  /** The calls that it reaches, also through `.skip`, a condition or a variable. */
  calls: Call[];
  /** Set if it was imported from 'mocha'. */
  use?: Use;
}

export const isTestPath = (path: string): boolean => /(^|[/._-])(test|spec|e2e|mocha)s?([/._-]|$)/i.test(path);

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

const mayBeFunction = (node: Node | undefined): boolean =>
  !!node && !/(?<!Null)Literal$|^(Object|Array|Binary|Unary|New)Expression$/.test(uncast(node).type);

function fits({ arguments: args }: Call, role: Role): boolean {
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
  return !has(/^(describe|it)$/) && (has(/^test$/) || isTestPath(file.path)) && mentions.some(takesFunction);
}

function globalMentions(file: SourceFile, { globals }: Trace): Mention[] {
  const all = [...NAMES].flatMap(([name, { role }]) => {
    const ids = file.scopes.free(name);
    if (ids.length === 0 || (ids.some(isWrite) && !globals.has(name))) return [];
    const mentions = ids
      .filter((id) => !isWrite(id) && !/^(TSTypeReference|GenericTypeAnnotation)$/.test(parentOf(id)!.type))
      .map((node): Mention => ({ node, name, calls: callsReachedBy(node, file) }));
    return mentions.some(({ calls }) => calls.some((call) => fits(call, role))) ? mentions : [];
  });
  return usesTdd(all, file) ? all : all.filter(({ name }) => !/^(setup|teardown)$/.test(name));
}

export function mentionsIn(file: SourceFile, trace: Trace): Mention[] {
  const imported = trace.uses
    .filter(
      ({ origin, node, holder }) => NAMES.has(origin) && !holder.isPinned && !/^Export/.test(parentOf(node)!.type),
    )
    .map((use): Mention => ({ node: use.node, name: use.origin, calls: callsReachedBy(use.node, file), use }));
  return [...globalMentions(file, trace), ...imported];
}

export const isMochaOnly = (name: string): boolean => NAMES.get(name)!.jest !== name;

/** Gives each mention its name in Jest. An import then has no use left, and goes. */
export function nameSites(mentions: readonly Mention[], trace: Trace): EditSite[] {
  return mentions
    .filter(({ name, use }) => use || isMochaOnly(name))
    .map(({ node, name, use }) => ({
      kind: 'edit',
      node,
      rule: use ? 'mocha/import' : 'mocha/name',
      ...(use && { uses: [use], ties: [trace] }),
      apply(writer) {
        const local = writer.api(NAMES.get(name)!.jest, node);
        if (node.type !== 'Identifier') writer.edits.replace(node, local);
        else if (node.name !== local) rename(node, local, writer.edits);
      },
    }));
}
