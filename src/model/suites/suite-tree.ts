// The suites, tests and hooks of a file, and how they nest.
import { mentionsOf, resultsOf } from '../../syntax/analysis/functions';
import { callOf, callTaking, closest, isCall, isFunction, isMember, parentOf, uncast } from '../../syntax/ast';
import type { Call, FunctionNode, Node } from '../../syntax/ast';
import { append } from '../../syntax/lists';
import type { SourceFile } from '../../syntax/source-file';
import { optionalBodyOf } from './functions';

export type HookRole = 'beforeAll' | 'afterAll' | 'beforeEach' | 'afterEach';
export type DefinitionRole = 'suite' | 'test' | HookRole;

/** A suite, a test or a hook. */
export interface Definition {
  role: DefinitionRole;
  /** Undefined where a condition or a variable decides, as in `(isCi ? it : it.skip)(…)`. */
  mode: 'plain' | 'only' | 'skip' | 'todo' | undefined;
  /** Its call, or its entry in an export of hooks. */
  node: Node;
  call: Call | undefined;
  title: Node | undefined;
  /** The argument that is run. */
  body: Node | undefined;
  /** The function that the body is or names, if this file shows it. */
  fn: FunctionNode | undefined;
  /** A function that is handed to a wrapper, as in `it('…', co.wrap(function* () {}))`. */
  wrapped: FunctionNode | undefined;
  group: DefinitionGroup;
  /** What a suite holds. */
  own?: DefinitionGroup;
  /** The test or hook during whose run it is defined. */
  host?: Definition;
}

/** Where definitions are made: the file itself, a suite, or a function that may be called from any suite. */
export interface DefinitionGroup {
  kind: 'root' | 'suite' | 'helper';
  scope: Node;
  definition?: Definition;
  /** In source order. */
  children: Definition[];
}

export type DefinitionParts = Pick<Definition, 'role' | 'mode' | 'node' | 'call' | 'title' | 'body'>;

export const isHook = ({ role }: Pick<Definition, 'role'>): boolean => role !== 'suite' && role !== 'test';

/** Whether it runs once for its suite, and not once for each test. */
export const runsOnce = ({ role }: Definition): boolean => role === 'beforeAll' || role === 'afterAll';

export const isInline = ({ fn, body }: Definition): boolean => !!fn && uncast(body!) === fn;

/** A group and those around it, innermost first. */
export const groupsOutwards = (group: DefinitionGroup): DefinitionGroup[] =>
  group.definition ? [group, ...groupsOutwards(group.definition.group)] : [group];

/** Every definition in a group, at any depth. */
export const definitionsIn = (group: DefinitionGroup): Definition[] =>
  group.children.flatMap((child) => [child, ...(child.own ? definitionsIn(child.own) : [])]);

/** The function that a call of a local factory gives, as in `it('…', parses('1 + 1'))`. */
function productOf({ callee }: Call, file: SourceFile): FunctionNode | undefined {
  const factory = file.valueOf(callee);
  const [result, ...others] = isFunction(factory) ? resultsOf(factory, file) : [];
  return isFunction(result) && others.length === 0 ? result : undefined;
}

export class SuiteTree {
  readonly root: DefinitionGroup;
  /** In source order. */
  definitions: Definition[];
  readonly groups = new Map<Node, DefinitionGroup>();
  private readonly byNode = new Map<Node, Definition>();
  private readonly byFunction = new Map<Node, Definition[]>();

  constructor(file: SourceFile, found: readonly DefinitionParts[]) {
    this.root = { kind: 'root', scope: file.program, children: [] };
    this.groups.set(file.program, this.root);
    for (const parts of found) if (!this.byNode.has(parts.node)) this.add(parts, file);
    this.definitions = [...this.byNode.values()].sort((a, b) => a.node.start! - b.node.start!);
    for (const definition of this.definitions) {
      const { role, fn } = definition;
      if (role !== 'suite' || !fn || !isInline(definition)) continue;
      definition.own = { kind: 'suite', scope: fn, definition, children: [] };
      this.groups.set(fn, definition.own);
    }
    for (const definition of this.definitions) this.place(definition, file);
  }

  at(node: Node): Definition | undefined {
    return this.byNode.get(node);
  }

  /** The definition that a call is or starts with, as in `it(…).timeout(5)`. */
  heading(node: Node): Definition | undefined {
    return this.at(node) ?? (isCall(node) && isMember(node.callee) ? this.heading(node.callee.object) : undefined);
  }

  /** The definitions whose body a function is. */
  runBy(fn: Node): readonly Definition[] {
    return this.byFunction.get(fn) ?? [];
  }

  /** Leaves out hooks that never run. */
  forget(hooks: ReadonlySet<Definition>): void {
    if (hooks.size === 0) return;
    const stays = (definition: Definition): boolean => !hooks.has(definition);
    this.definitions = this.definitions.filter(stays);
    for (const group of this.groups.values()) group.children = group.children.filter(stays);
    for (const [fn, definitions] of this.byFunction) this.byFunction.set(fn, definitions.filter(stays));
  }

  private add(parts: DefinitionParts, file: SourceFile): void {
    const value = parts.body && file.valueOf(optionalBodyOf(parts.body)?.fn ?? parts.body);
    const last = isCall(value) ? value.arguments.at(-1) : undefined;
    const wrapped = last?.type === 'FunctionExpression' ? last : undefined;
    const fn = isFunction(value) ? value : isCall(value) && !wrapped ? productOf(value, file) : undefined;
    // Spelt out, as a spread costs more than all the rest.
    const { role, mode, node, call, title, body } = parts;
    const definition: Definition = { role, mode, node, call, title, body, fn, wrapped, group: this.root };
    this.byNode.set(parts.node, definition);
    const run = fn ?? wrapped;
    if (run) append(this.byFunction, run, definition);
  }

  /** A test or hook that calls a local function, if nothing but tests and hooks does. */
  private hostOfHelper(scope: Node, file: SourceFile): Definition | undefined {
    if (!isFunction(scope) || this.runBy(scope).length > 0) return undefined;
    const callers = mentionsOf(scope, file).map((mention) => {
      const fn = callOf(mention) && closest(mention, (node) => this.runBy(node).length > 0);
      return fn && this.runBy(fn).find(({ role }) => role !== 'suite');
    });
    return callers.every(Boolean) ? callers[0] : undefined;
  }

  private place(definition: Definition, file: SourceFile): void {
    // A callback, as that of `forEach`, is taken to run on the spot.
    const runsInPlace = (fn: Node): boolean => {
      const parent = parentOf(fn)!;
      return this.runBy(fn).length === 0 && (!!callTaking(fn) || isCall(parent) || isMember(parent));
    };
    const scope = closest(
      definition.node,
      (node) => node.type === 'Program' || (isFunction(node) && !runsInPlace(node)),
    )!;
    const host = this.runBy(scope).find(({ role }) => role !== 'suite') ?? this.hostOfHelper(scope, file);
    if (host) definition.host = host;
    if (!this.groups.has(scope)) this.groups.set(scope, { kind: 'helper', scope, children: [] });
    definition.group = this.groups.get(scope)!;
    definition.group.children.push(definition);
  }
}
