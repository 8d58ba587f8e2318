// Follows a library's values from where they enter a file to where they are used.
import type * as t from '@babel/types';
import {
  assignmentTo,
  callOf,
  isDeclaration,
  isExportDeclaration,
  isIdentifier,
  isStatement,
  isMember,
  keyName,
  lastName,
  memberName,
  memberOn,
  parentOf,
  uncast,
  withCasts,
  type Identifier,
  type Node,
} from '../../syntax/ast';
import type { Load } from '../../syntax/analysis/modules';
import type { SourceFile } from '../../syntax/source-file';
import { isWrittenOnce, readsOf } from '../../syntax/analysis/variables';
import type { LibraryBinding, LibraryExports, Origin, Trace, Use } from '../../model/library/bindings';

/** A library's value, or a local module that exports some. */
export type Value = Origin | ReadonlyMap<string, Origin>;

/** A value on its way through an expression, with the set-up calls that it has passed. */
interface Flow {
  value: Value;
  via: LibraryBinding;
  setup: readonly Pick<Use, 'node' | 'origin'>[];
}

export function isGlobalObject(node: Node, file: SourceFile): boolean {
  const inner = uncast(node);
  return (
    inner.type === 'Identifier' &&
    /^(global|globalThis|window|self|GLOBAL)$/.test(inner.name) &&
    !file.scopes.bindingOf(inner)
  );
}

const isModuleExports = (node: Node): boolean =>
  isMember(node) && isIdentifier(node.object, 'module') && memberName(node) === 'exports';

/** The name that a value is exported under by standing at this node. */
export function exportName(node: Node): string | undefined {
  const parent = parentOf(node)!;
  if (parent.type === 'ExportDefaultDeclaration' || parent.type === 'TSExportAssignment') return 'default';
  if (parent.type === 'ExportSpecifier') return lastName(parent.exported);
  if (parent.type === 'ObjectProperty')
    return exportName(parentOf(parent)!) === 'default' ? keyName(parent) : undefined;
  if (parent.type !== 'AssignmentExpression' || !isMember(parent.left)) return undefined;
  if (isModuleExports(parent.left)) return 'default';
  const owner = parent.left.object;
  return isIdentifier(owner, 'exports') || isModuleExports(owner) ? memberName(parent.left) : undefined;
}

const statementOf = (node: Node): Node[] => (parentOf(node)!.type === 'ExpressionStatement' ? [parentOf(node)!] : []);

/** Follows a library's values forwards through one file: members, variables, destructuring, globals and exports. */
export class Tracer {
  readonly trace: Trace;
  private readonly seen = new Set<Node>();

  constructor(
    private readonly library: LibraryExports,
    private readonly file: SourceFile,
  ) {
    this.trace = { library, uses: [], bindings: [], globals: new Map(), exports: new Map() };
  }

  followLoad(load: Load, value: Value, facts: Partial<LibraryBinding> = {}): void {
    const flow: Flow = { value, via: this.bind(undefined, { load, ...facts }), setup: [] };
    const { node } = load;
    if (node.type === 'TSImportEqualsDeclaration') this.store(node.id, flow, [node]);
    else if (node.type === 'ImportDeclaration') this.followImport(node, flow);
    else if (isExportDeclaration(node)) this.followExport(node, flow);
    else this.follow(node, flow);
  }

  followReferences(references: readonly Node[], value: Value, facts: Partial<LibraryBinding>): void {
    const via = this.bind(undefined, facts);
    for (const reference of references) this.follow(reference, { value, via, setup: [] });
  }

  private followImport(node: t.ImportDeclaration, flow: Flow): void {
    if (node.specifiers.length === 0) this.endInStatement(node, node, flow);
    for (const specifier of node.specifiers) {
      const name = specifier.type === 'ImportSpecifier' ? (lastName(specifier.imported) ?? '') : 'default';
      const value = specifier.type === 'ImportNamespaceSpecifier' ? flow.value : this.member(flow.value, name);
      if (value !== undefined) this.store(specifier.local, { ...flow, value }, [specifier]);
      else if (typeof flow.value === 'string') this.use(specifier, flow);
    }
  }

  private followExport(node: Node, flow: Flow): void {
    this.use(node, flow);
    for (const specifier of node.type === 'ExportNamedDeclaration' ? node.specifiers : []) {
      const value = specifier.type === 'ExportSpecifier' ? this.member(flow.value, specifier.local.name) : flow.value;
      if (typeof value === 'string') this.trace.exports.set(lastName(specifier.exported) ?? '', value);
    }
    if (node.type === 'ExportAllDeclaration' && typeof flow.value === 'string')
      this.trace.exports.set('default', flow.value);
  }

  private member(value: Value, name: string): Value | undefined {
    if (typeof value === 'string') return name === 'default' ? value : this.library.memberOrigin(value, name);
    const whole = value.get('default');
    return value.get(name) ?? (name === 'default' ? value : whole && this.member(whole, name));
  }

  private follow(expression: Node, flow: Flow): void {
    if (this.seen.has(expression)) return;
    this.seen.add(expression);
    const node = withCasts(expression);
    const parent = parentOf(node)!;
    const member = memberOn(node);
    const next = member && this.member(flow.value, memberName(member) ?? '');
    if (next) return this.follow(member, { value: next, via: flow.via, setup: flow.setup });
    const call = callOf(node);
    const result = call && typeof flow.value === 'string' ? this.library.setupResult?.(flow.value) : undefined;
    if (result) {
      return this.follow(call!, {
        ...flow,
        value: result,
        setup: [...flow.setup, { node: call!, origin: flow.value as Origin }],
      });
    }
    if (call) return this.use(expression, flow);
    if (parent.type === 'ExpressionStatement') return this.endInStatement(node, parent, flow);
    if (parent.type === 'VariableDeclarator' && this.assign(parent.id, flow, [parent])) return;
    const isAssigned = parent.type === 'AssignmentExpression' && parent.right === node;
    if (isAssigned && statementOf(parent).length > 0 && this.assign(parent.left, flow, statementOf(parent))) return;
    // A file that runs in Node and in a browser: `typeof chai === 'undefined' ? require('chai') : chai`.
    const isFallback =
      parent.type === 'LogicalExpression'
        ? parent.operator !== '&&'
        : parent.type === 'ConditionalExpression' && parent.test !== node;
    if (isFallback && !flow.via.binding) return this.follow(parent, flow);
    const exported = exportName(node);
    if (exported && typeof flow.value === 'string') this.trace.exports.set(exported, flow.value);
    this.use(expression, flow);
    if (isAssigned && statementOf(parent).length === 0) {
      this.assign(parent.left, flow, []);
      this.follow(parent, flow);
    }
  }

  /** False if the value cannot be followed into that target. */
  private assign(target: Node, flow: Flow, removable: Node[]): boolean {
    if (target.type === 'ObjectPattern') return this.destructure(target, flow);
    if (target.type === 'Identifier' && this.file.scopes.bindingOf(target)) return this.store(target, flow, removable);
    const isGlobal = target.type === 'Identifier' || (isMember(target) && isGlobalObject(target.object, this.file));
    const name = isGlobal ? lastName(target) : undefined;
    if (name === undefined || typeof flow.value !== 'string') return false;
    this.trace.globals.set(name, flow.value);
    this.bind(flow, { removable, provides: name });
    return true;
  }

  private destructure(pattern: t.ObjectPattern, flow: Flow): boolean {
    for (const property of pattern.properties) {
      const value = property.type === 'ObjectProperty' ? this.member(flow.value, keyName(property) ?? '') : undefined;
      const isFollowed =
        value !== undefined && this.assign((property as t.ObjectProperty).value, { ...flow, value }, [property]);
      if (!isFollowed) this.use(property, flow);
    }
    return true;
  }

  private store(id: Identifier, flow: Flow, removable: Node[]): boolean {
    const binding = this.file.scopes.bindingOf(id);
    if (!binding || !isWrittenOnce(binding)) return false;
    const bare = binding.declarations.filter((other) => other !== id).map((other) => parentOf(other)!);
    const via = this.bind(flow, { binding, removable: [...removable, ...bare] });
    let declaration = removable[0];
    while (declaration && !isDeclaration(declaration) && !isStatement(declaration)) declaration = parentOf(declaration);
    if (declaration && parentOf(declaration)!.type === 'ExportNamedDeclaration') {
      via.isPinned = true;
      this.use(id, { ...flow, via, setup: [] });
      if (typeof flow.value === 'string') this.trace.exports.set(id.name, flow.value);
    }
    const onward: Flow = { value: flow.value, via, setup: [] };
    for (const read of readsOf(binding)) this.follow(read, onward);
    return true;
  }

  private endInStatement(node: Node, statement: Node, flow: Flow): void {
    // A bare import of a local module is there for something else.
    if (typeof flow.value !== 'string') return;
    const setup = flow.setup.length > 0 ? flow.setup : [{ node, origin: flow.value }];
    this.bind({ ...flow, setup }, { removable: [statement] });
  }

  private bind(from: Flow | undefined, facts: Partial<LibraryBinding>): LibraryBinding {
    const via: LibraryBinding = { parent: from?.via, children: [], uses: [], removable: [], ...facts };
    from?.via.children.push(via);
    this.trace.bindings.push(via);
    for (const call of from?.setup ?? []) this.record({ ...call, via, isSetup: true });
    return via;
  }

  private use(node: Node, { value, via, setup }: Flow): void {
    const origin = typeof value === 'string' ? value : (value.get('default') ?? '');
    // Set-up in the middle of an expression cannot be taken out, so nothing after it is a site.
    this.record({ node, origin: setup.length > 0 ? '' : origin, via, isSetup: false });
  }

  private record(use: Use): void {
    use.via.uses.push(use);
    this.trace.uses.push(use);
  }
}

/** Where a file reads a global: `name`, or `global.name`. */
export function readsOfGlobal(name: string, file: SourceFile): Node[] {
  const members = file.members(name).filter((member) => isGlobalObject(member.object, file));
  return [...file.scopes.free(name), ...members].filter((node) => !assignmentTo(node));
}
