// Resolves names to the variables that they stand for.
import { closest, isFunction, parentOf, type Identifier, type Node } from '../ast';

type BindingKind = 'var' | 'let' | 'const' | 'param' | 'function' | 'class' | 'import' | 'other';

export interface Binding {
  name: string;
  kind: BindingKind;
  scope: Node;
  declarations: Identifier[];
  /** Every other mention, assignments included. */
  references: Identifier[];
  /** Filled in by `writesOf`. */
  writes?: Identifier[] | undefined;
}

export interface Declaration {
  kind: BindingKind;
  scope: Node;
}

/** Says whether an identifier declares its name, given the scopes that earlier text declared that name in. */
export type DeclarationFinder = (id: Identifier, declared: ReadonlyMap<Node, Binding>) => Declaration | undefined;

const holdsVars = (node: Node): boolean =>
  isFunction(node) || node.type === 'Program' || node.type === 'StaticBlock' || node.type === 'TSModuleBlock';

const BLOCKS = new Set(['BlockStatement', 'ForStatement', 'ForInStatement', 'ForOfStatement', 'SwitchStatement']);
const holdsLets = (node: Node): boolean => BLOCKS.has(node.type) || holdsVars(node);

/** The outermost pattern that an identifier is a target of, or the identifier itself. */
export function patternAround(node: Node): Node {
  const parent = parentOf(node)!;
  switch (parent.type) {
    case 'ObjectProperty':
      return parent.value === node && parentOf(parent)!.type === 'ObjectPattern'
        ? patternAround(parentOf(parent)!)
        : node;
    case 'AssignmentPattern':
      return parent.left === node ? patternAround(parent) : node;
    case 'ArrayPattern':
    case 'ObjectPattern':
    case 'RestElement':
    case 'TSParameterProperty':
      return patternAround(parent);
    default:
      return node;
  }
}

export const declarationInJavaScript: DeclarationFinder = (id) => {
  const target = patternAround(id);
  const owner = parentOf(target)!;
  const inBlock = (kind: BindingKind): Declaration => ({ kind, scope: closest(owner, holdsLets)! });
  if (isFunction(owner) && (owner.params as Node[]).includes(target)) return { kind: 'param', scope: owner };
  switch (owner.type) {
    case 'VariableDeclarator': {
      if (owner.id !== target) return undefined;
      const { kind } = parentOf(owner) as Node & { kind: string };
      if (kind === 'var') return { kind, scope: closest(owner, holdsVars)! };
      return inBlock(kind === 'let' ? 'let' : 'const');
    }
    case 'FunctionDeclaration':
      return owner.id === target ? inBlock('function') : undefined;
    case 'ClassDeclaration':
      return owner.id === target ? inBlock('class') : undefined;
    case 'FunctionExpression':
    case 'ClassExpression':
      return owner.id === target
        ? { kind: owner.type === 'ClassExpression' ? 'class' : 'function', scope: owner }
        : undefined;
    case 'CatchClause':
      return { kind: 'other', scope: owner };
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
      return inBlock('import');
    case 'TSImportEqualsDeclaration':
      return owner.id === target ? inBlock('import') : undefined;
    case 'TSEnumDeclaration':
      return inBlock('other');
    default:
      return undefined;
  }
};

/** `declare const expect` describes a global; it makes no variable. */
function isAmbient(id: Identifier): boolean {
  const owner = parentOf(id)!;
  if (owner.type === 'TSDeclareFunction') return true;
  return owner.type === 'VariableDeclarator' && !!closest(owner, (node) => 'declare' in node && node.declare === true);
}

interface ResolvedName {
  scopes: Map<Node, Binding>;
  bindings: Map<Identifier, Binding>;
  free: Identifier[];
}

const UNMENTIONED: ResolvedName = { scopes: new Map(), bindings: new Map(), free: [] };

function lookUp(scopes: ReadonlyMap<Node, Binding>, from: Node): Binding | undefined {
  if (scopes.size === 0) return undefined;
  if (scopes.size === 1) {
    // As for most names: no need to climb.
    const only = scopes.values().next().value!;
    if (only.scope.type === 'Program') return only;
  }
  for (let node: Node | undefined = from; node; node = parentOf(node)) {
    const binding = scopes.get(node);
    if (binding) return binding;
  }
  return undefined;
}

/** Resolves one name at a time, when it is first asked for. A run cares about a handful of the names in a file. */
export class Scopes {
  private readonly resolved = new Map<string, ResolvedName>();

  constructor(
    private readonly identifiers: ReadonlyMap<string, Identifier[]>,
    private readonly declarationOf: DeclarationFinder,
  ) {}

  bindingOf(id: Identifier): Binding | undefined {
    return this.resolve(id.name).bindings.get(id);
  }

  /** What the name would mean if it were written at that node. */
  visibleAt(name: string, node: Node): Binding | undefined {
    return lookUp(this.resolve(name).scopes, node);
  }

  bindingsNamed(name: string): Binding[] {
    return [...this.resolve(name).scopes.values()];
  }

  /** The references to a global of that name. */
  free(name: string): readonly Identifier[] {
    return this.resolve(name).free;
  }

  isGlobal(node: Node | null | undefined, name: string): boolean {
    return node?.type === 'Identifier' && node.name === name && !this.bindingOf(node);
  }

  private resolve(name: string): ResolvedName {
    const known = this.resolved.get(name);
    if (known) return known;
    const mentions = this.identifiers.get(name);
    if (!mentions) return UNMENTIONED;
    const result: ResolvedName = { scopes: new Map(), bindings: new Map(), free: [] };
    const references: Identifier[] = [];
    for (const id of mentions) {
      const { type } = parentOf(id)!;
      const isRead = type === 'CallExpression' || type === 'MemberExpression';
      if (!isRead && isAmbient(id)) continue;
      const declaration = isRead ? undefined : this.declarationOf(id, result.scopes);
      if (!declaration) {
        references.push(id);
        continue;
      }
      const binding = result.scopes.get(declaration.scope) ?? {
        name,
        kind: declaration.kind,
        scope: declaration.scope,
        writes: undefined,
        declarations: [],
        references: [],
      };
      binding.declarations.push(id);
      result.scopes.set(declaration.scope, binding);
      result.bindings.set(id, binding);
    }
    for (const id of references) {
      const binding = lookUp(result.scopes, id);
      if (binding) result.bindings.set(id, binding);
      (binding?.references ?? result.free).push(id);
    }
    this.resolved.set(name, result);
    return result;
  }
}
