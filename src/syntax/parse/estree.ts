// Converts an ESTree tree to Babel's shape.
import type * as t from '@babel/types';

/** A node on its way from ESTree's shape to Babel's. */
interface EstreeNode {
  type: string;
  start: number;
  end: number;
  [field: string]: unknown;
}

function literal(node: EstreeNode): EstreeNode {
  const { value } = node;
  if (typeof value === 'string') node.type = 'StringLiteral';
  else if (typeof value === 'number') node.type = 'NumericLiteral';
  else if (typeof value === 'boolean') node.type = 'BooleanLiteral';
  else if (node.regex) return { type: 'RegExpLiteral', ...node.regex, start: node.start, end: node.end };
  else if (value === null) node.type = 'NullLiteral';
  else return { type: 'BigIntLiteral', value: node.bigint, start: node.start, end: node.end };
  return node;
}

/** In Babel a method is itself the function. */
function method(type: string, { kind, key, computed, static: isStatic, value, start, end }: EstreeNode): EstreeNode {
  const { params, body, async, generator } = value as EstreeNode;
  const name = kind === 'init' ? 'method' : kind;
  return { type, kind: name, key, computed, static: isStatic, params, body, async, generator, start, end };
}

const isPrivate = ({ key }: EstreeNode): boolean => (key as EstreeNode).type === 'PrivateName';

/** Babel marks each link from the first `?.` on. Returns whether this is one. */
function markOptional(link: EstreeNode): boolean {
  if (link.type !== 'MemberExpression' && link.type !== 'CallExpression') return false;
  const inner = (link.object ?? link.callee) as EstreeNode;
  if (!(!inner.extra && markOptional(inner)) && !link.optional) return false;
  link.type = link.type === 'CallExpression' ? 'OptionalCallExpression' : 'OptionalMemberExpression';
  return true;
}

function setDirectivesApart(block: EstreeNode): EstreeNode {
  const body = block.body as EstreeNode[];
  if (body[0]?.directive === undefined) return block;
  const count = body.findLastIndex(({ directive }) => directive !== undefined) + 1;
  block.directives = body.splice(0, count).map(({ expression, directive, start, end }) => {
    return {
      type: 'Directive',
      value: { ...(expression as EstreeNode), type: 'DirectiveLiteral', value: directive },
      start,
      end,
    };
  });
  return block;
}

/** For a node of a rarer type, whose children are done. */
function reshape(node: EstreeNode): EstreeNode {
  const { start, end } = node;
  switch (node.type) {
    case 'ParenthesizedExpression':
      return Object.assign(node.expression as EstreeNode, { extra: { parenthesized: true, parenStart: start } });
    case 'ChainExpression':
      markOptional(node.expression as EstreeNode);
      return node.expression as EstreeNode;
    case 'MethodDefinition':
      return method(isPrivate(node) ? 'ClassPrivateMethod' : 'ClassMethod', node);
    case 'PropertyDefinition':
      node.type = isPrivate(node) ? 'ClassPrivateProperty' : 'ClassProperty';
      return node;
    case 'PrivateIdentifier':
      return { type: 'PrivateName', id: { type: 'Identifier', name: node.name, start: start + 1, end }, start, end };
    case 'ImportExpression': {
      const callee = { type: 'Import', start, end: start + 'import'.length };
      return { type: 'CallExpression', callee, arguments: [node.source, node.options].filter(Boolean), start, end };
    }
    case 'ExportAllDeclaration':
      if (node.exported) throw new Error('The tree does not say where the `*` of `export * as name` is.');
      return node;
    default:
      return node;
  }
}

/** Gives a new list. The parser's own has room for 16 more nodes, which adds up to a third of a tree's memory. */
function convertAll(list: unknown): (EstreeNode | null)[] {
  const nodes = (list as (EstreeNode | null)[]).slice();
  for (let i = 0; i < nodes.length; i += 1) if (nodes[i]) nodes[i] = convert(nodes[i]!);
  return nodes;
}

/** The commonest types are spelt out for speed. */
function convert(node: EstreeNode): EstreeNode {
  switch (node.type) {
    case 'Identifier':
      return node;
    case 'Literal':
      return literal(node);
    case 'MemberExpression':
      node.object = convert(node.object as EstreeNode);
      node.property = convert(node.property as EstreeNode);
      return node;
    case 'CallExpression':
      node.callee = convert(node.callee as EstreeNode);
      node.arguments = convertAll(node.arguments);
      return node;
    case 'ExpressionStatement':
      node.expression = convert(node.expression as EstreeNode);
      return node;
    case 'Property':
      node.key = convert(node.key as EstreeNode);
      node.value = convert(node.value as EstreeNode);
      if (node.method || node.kind !== 'init') return method('ObjectMethod', node);
      node.type = 'ObjectProperty';
      return node;
    case 'ObjectExpression':
      node.properties = convertAll(node.properties);
      return node;
    case 'ArrayExpression':
      node.elements = convertAll(node.elements);
      return node;
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      node.params = convertAll(node.params);
      node.body = convert(node.body as EstreeNode);
      return node;
    case 'BlockStatement':
    case 'Program':
      node.body = convertAll(node.body);
      return setDirectivesApart(node);
    case 'VariableDeclaration':
      node.declarations = convertAll(node.declarations);
      return node;
    case 'VariableDeclarator':
      node.id = convert(node.id as EstreeNode);
      node.init &&= convert(node.init as EstreeNode);
      return node;
  }
  for (const key in node) {
    const child = node[key];
    if (typeof child !== 'object' || child === null) continue;
    if (Array.isArray(child)) node[key] = convertAll(child);
    else if ('type' in child) node[key] = convert(child as EstreeNode);
  }
  return reshape(node);
}

/** Gives an ESTree tree, with its parentheses as nodes, the shape that Babel would have given it. It is used up. */
export const inBabelShape = (program: object): t.Program => convert(program as EstreeNode) as unknown as t.Program;
