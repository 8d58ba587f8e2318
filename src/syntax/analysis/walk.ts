// Walks a tree: once to index it, and on demand to search below a node.
import type * as t from '@babel/types';
import { keyName, memberName, type Identifier, type Member, type Node } from '../ast';
import { append } from '../lists';

/** What one pass over a tree collects. Dialects look their sites up here and never walk a whole file. */
export interface Index {
  /** Declarations of variables and references to them, in source order. */
  identifiers: Map<string, Identifier[]>;
  /** The same in one list, nearly in source order. */
  allIdentifiers: Identifier[];
  /** `a.name` and `a['name']`. */
  members: Map<string, Member[]>;
  /** `a[expression]`. */
  computedMembers: Member[];
  /** Properties and methods of object literals, patterns and classes, and JSX attributes. */
  properties: Map<string, Node[]>;
  thisExpressions: t.ThisExpression[];
  returns: t.ReturnStatement[];
  /** Import and export statements, and the `import` of `import()`. */
  moduleSyntax: Node[];
  /** How many more strings have single quotes than double ones. */
  singleQuoteLead: number;
  /** The outermost JSX elements. */
  jsx: Node[];
  /** The commonest nodes that hold TypeScript's own syntax. Classes count, as they have modifiers. */
  typeSyntax: Node[];
}

// Keys that hold no child, or a name that is not a variable.
const SKIPPED = new Set([
  'loc',
  'extra',
  'parent',
  'range',
  'tokens',
  'comments',
  'label',
  'imported',
  'exported',
  'meta',
  'parameters',
]);

function add<T>(map: Map<string, T[]>, name: string | undefined, node: T): void {
  if (name !== undefined) append(map, name, node);
}

/** Links each node to its parent and indexes the tree. The common node types are spelt out for speed. */
export function walk(program: t.Program, text: string): Index {
  const index: Index = {
    identifiers: new Map(),
    allIdentifiers: [],
    members: new Map(),
    computedMembers: [],
    properties: new Map(),
    thisExpressions: [],
    returns: [],
    moduleSyntax: [],
    singleQuoteLead: 0,
    jsx: [],
    typeSyntax: [],
  };

  function visitAll(nodes: readonly (Node | null)[], parent: Node): void {
    for (let i = 0; i < nodes.length; i += 1) if (nodes[i]) visit(nodes[i]!, parent);
  }

  function visitChildren(node: Node): void {
    const fields = node as unknown as Record<string, unknown>;
    for (const key in fields) {
      const child = fields[key];
      if (typeof child !== 'object' || child === null || SKIPPED.has(key)) continue;
      if (Array.isArray(child)) visitAll(child as Node[], node);
      else if ((key !== 'key' || fields.computed) && 'type' in child) visit(child as Node, node);
    }
  }

  function visit(node: Node, parent: Node): void {
    (node as { parent?: Node }).parent = parent;
    switch (node.type) {
      case 'Identifier':
        append(index.identifiers, node.name, node);
        index.allIdentifiers.push(node);
        if (node.typeAnnotation) visit(node.typeAnnotation, node);
        return;
      case 'MemberExpression':
      case 'OptionalMemberExpression': {
        visit(node.object, node);
        if (node.computed) visit(node.property, node);
        const name = memberName(node);
        if (name === undefined) index.computedMembers.push(node);
        else append(index.members, name, node);
        return;
      }
      case 'CallExpression':
        visit(node.callee, node);
        if (node.typeParameters) visit(node.typeParameters, node);
        return visitAll(node.arguments, node);
      case 'StringLiteral':
        if (parent.type !== 'JSXAttribute') index.singleQuoteLead += text[node.start!] === "'" ? 1 : -1;
        return;
      case 'NumericLiteral':
      case 'BooleanLiteral':
      case 'NullLiteral':
        return;
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
        if (node.returnType || node.typeParameters) break;
        if (node.type === 'FunctionExpression' && node.id) visit(node.id, node);
        visitAll(node.params, node);
        return visit(node.body, node);
      case 'VariableDeclaration':
        return visitAll(node.declarations, node);
      case 'VariableDeclarator':
        visit(node.id, node);
        if (node.init) visit(node.init, node);
        return;
      case 'AssignmentExpression':
      case 'BinaryExpression':
        visit(node.left, node);
        return visit(node.right, node);
      case 'ExpressionStatement':
        return visit(node.expression, node);
      case 'BlockStatement':
        return visitAll(node.body, node);
      case 'ObjectExpression':
        return visitAll(node.properties, node);
      case 'ArrayExpression':
        return visitAll(node.elements, node);
      case 'ObjectProperty':
        add(index.properties, keyName(node), node);
        if (node.computed) visit(node.key, node);
        return visit(node.value, node);
      case 'ObjectMethod':
      case 'ClassMethod':
      case 'ClassProperty':
        add(index.properties, keyName(node), node);
        break;
      case 'JSXAttribute':
        if (node.name.type === 'JSXIdentifier') add(index.properties, node.name.name, node);
        break;
      case 'JSXElement':
      case 'JSXFragment':
        if (node.start! >= (index.jsx.at(-1)?.end ?? 0)) index.jsx.push(node);
        break;
      case 'TSTypeAnnotation':
      case 'TSTypeParameterDeclaration':
      case 'TSTypeParameterInstantiation':
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
      case 'ClassDeclaration':
        index.typeSyntax.push(node);
        break;
      case 'ThisExpression':
        index.thisExpressions.push(node);
        return;
      case 'ReturnStatement':
        index.returns.push(node);
        break;
      case 'TSQualifiedName':
        return visit(node.left, node);
      case 'MetaProperty':
      case 'PrivateName':
        return;
      case 'ExportNamedDeclaration':
        index.moduleSyntax.push(node);
        // The names in `export { a } from 'b'` belong to the other module.
        if (node.source) return visit(node.source, node);
        break;
      case 'Import':
      case 'ImportDeclaration':
      case 'TSImportEqualsDeclaration':
      case 'ExportDefaultDeclaration':
      case 'ExportAllDeclaration':
      case 'TSExportAssignment':
        index.moduleSyntax.push(node);
        break;
    }
    visitChildren(node);
  }

  visitAll(program.body, program);
  return index;
}

/** Whether a node or anything below it passes the test. `enter` can keep the search out of a node. */
export function someBelow(node: Node, test: (node: Node) => boolean, enter?: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  if (enter && !enter(node)) return false;
  const holds = (child: Node | null): boolean => typeof child?.type === 'string' && someBelow(child, test, enter);
  const fields = node as unknown as Record<string, unknown>;
  for (const key in fields) {
    const value = fields[key];
    if (typeof value !== 'object' || SKIPPED.has(key)) continue;
    if (Array.isArray(value) ? value.some(holds) : holds(value as Node | null)) return true;
  }
  return false;
}
