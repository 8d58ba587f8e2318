import { callTaking, closest, isCall, isFunction, isMember, memberName, parentOf, uncast } from '../../../syntax/ast';
import type { Call, FunctionNode, Node } from '../../../syntax/ast';
import { append } from '../../../syntax/lists';
import type { SourceFile } from '../../../syntax/source-file';
import { resultsOf } from './functions';
import { NAMES, type Mention, type Role } from './names';

/** A suite, a test or a hook. */
export interface Definition {
  role: Role;
  /** Its call, or its entry in `mochaHooks`. */
  node: Node;
  call: Call | undefined;
  title: Node | undefined;
  /** The argument that is run. */
  body: Node | undefined;
  /** The function that the body is or names, if this file shows it. */
  fn: FunctionNode | undefined;
  /** A function that is handed to a wrapper, as in `it('…', co.wrap(function* () {}))`. */
  wrapped: FunctionNode | undefined;
  group: Group;
  /** What a suite holds. */
  own?: Group;
  /** The test or hook during whose run it is defined. */
  host?: Definition;
}

/** Where definitions are made: the file itself, a suite, or a function that may be called from any suite. */
export interface Group {
  kind: 'root' | 'suite' | 'helper';
  scope: Node;
  definition?: Definition;
  /** In source order. */
  children: Definition[];
}

export type DefinitionParts = Pick<Definition, 'role' | 'node' | 'call' | 'title' | 'body'>;

export const isHook = ({ role }: Pick<Definition, 'role'>): boolean => role !== 'suite' && role !== 'test';

/** Whether it runs once for its suite, where Jest gives it a `this` of its own. */
export const runsOnce = ({ role }: Definition): boolean => role === 'beforeAll' || role === 'afterAll';

export const isInline = ({ fn, body }: Definition): boolean => !!fn && uncast(body!) === fn;

export const parentGroup = (group: Group): Group | undefined => group.definition?.group;

/** A group and those around it, innermost first. */
export function chainOf(group: Group): Group[] {
  const chain = [group];
  for (let next = parentGroup(group); next; next = parentGroup(next)) chain.push(next);
  return chain;
}

/** Every definition in a group, at any depth. */
export const definitionsIn = (group: Group): Definition[] =>
  group.children.flatMap((child) => [child, ...(child.own ? definitionsIn(child.own) : [])]);

/** `skip` for `it.skip(…)` and `xit(…)`, empty for `it(…)`, undefined where a condition or a variable decides. */
export function modeOf({ call }: Definition): string | undefined {
  const callee = call && uncast(call.callee);
  const name = isMember(callee) ? memberName(callee) : callee?.type === 'Identifier' ? callee.name : undefined;
  if (name === undefined || /^(only|skip|todo)$/.test(name)) return name;
  return NAMES.has(name) ? (name.startsWith('x') ? 'skip' : '') : undefined;
}

function draftOf(call: Call, role: Role, file: SourceFile): DefinitionParts {
  const [first, second] = call.arguments;
  const isText = (node: Node): boolean => /^(String|Template)Literal$|^BinaryExpression$/.test(file.valueOf(node).type);
  const isTitled = !isHook({ role }) || (!!second && (isText(first!) || isFunction(file.valueOf(second))));
  return { role, node: call, call, title: isTitled ? first : undefined, body: isTitled ? second : first };
}

/** The function that a call of a local factory gives, as in `it('…', parses('1 + 1'))`. */
function productOf({ callee }: Call, file: SourceFile): FunctionNode | undefined {
  const factory = file.valueOf(callee);
  const [result, ...others] = isFunction(factory) ? resultsOf(factory, file) : [];
  return isFunction(result) && others.length === 0 ? result : undefined;
}

/** The suites, tests and hooks of a file, and how they nest. */
export class SuiteTree {
  readonly root: Group;
  /** In source order. */
  definitions: Definition[];
  readonly groups = new Map<Node, Group>();
  private readonly byNode = new Map<Node, Definition>();
  private readonly byFunction = new Map<Node, Definition[]>();

  constructor(file: SourceFile, mentions: readonly Mention[], rootHooks: readonly DefinitionParts[]) {
    this.root = { kind: 'root', scope: file.program, children: [] };
    this.groups.set(file.program, this.root);
    const called = mentions.flatMap(({ name, calls }) =>
      calls.map((call) => draftOf(call, NAMES.get(name)!.role, file)),
    );
    for (const draft of [...called, ...rootHooks]) if (!this.byNode.has(draft.node)) this.add(draft, file);
    this.definitions = [...this.byNode.values()].sort((a, b) => a.node.start! - b.node.start!);
    for (const definition of this.definitions) {
      const { role, fn } = definition;
      if (role !== 'suite' || !fn || !isInline(definition)) continue;
      definition.own = { kind: 'suite', scope: fn, definition, children: [] };
      this.groups.set(fn, definition.own);
    }
    for (const definition of this.definitions) this.place(definition);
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

  private add(draft: DefinitionParts, file: SourceFile): void {
    const value = draft.body && file.valueOf(draft.body);
    const last = isCall(value) ? value.arguments.at(-1) : undefined;
    const wrapped = last?.type === 'FunctionExpression' ? last : undefined;
    const fn = isFunction(value) ? value : isCall(value) && !wrapped ? productOf(value, file) : undefined;
    // Spelt out, as a spread costs more than all the rest.
    const { role, node, call, title, body } = draft;
    const definition: Definition = { role, node, call, title, body, fn, wrapped, group: this.root };
    this.byNode.set(draft.node, definition);
    const run = fn ?? wrapped;
    if (run) append(this.byFunction, run, definition);
  }

  private place(definition: Definition): void {
    // A callback, as that of `forEach`, is taken to run on the spot.
    const runsInPlace = (fn: Node): boolean => {
      const parent = parentOf(fn)!;
      return this.runBy(fn).length === 0 && (!!callTaking(fn) || isCall(parent) || isMember(parent));
    };
    const scope = closest(
      definition.node,
      (node) => node.type === 'Program' || (isFunction(node) && !runsInPlace(node)),
    )!;
    const host = this.runBy(scope).find(({ role }) => role !== 'suite');
    if (host) definition.host = host;
    if (!this.groups.has(scope)) this.groups.set(scope, { kind: 'helper', scope, children: [] });
    definition.group = this.groups.get(scope)!;
    definition.group.children.push(definition);
  }
}
