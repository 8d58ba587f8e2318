// The types of the syntax tree, and small questions about a node and its neighbours.
import type * as t from '@babel/types';

export type Node = t.Node;
export type Identifier = t.Identifier;
export type Member = t.MemberExpression | t.OptionalMemberExpression;
export type Call = t.CallExpression | t.OptionalCallExpression;
export type FunctionNode = t.Function;
type NodeType = Node['type'];
export type NodeOf<Type extends NodeType> = Extract<Node, { type: Type }>;

/** Offsets into the original text; `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

export const rangeOf = (node: Node | t.Comment): Range => node as Range;

export const contains = (outer: Node, inner: Node): boolean => outer.start! <= inner.start! && inner.end! <= outer.end!;

/** Set by the walk. Only the program has none. */
export const parentOf = (node: Node): Node | undefined => (node as { parent?: Node }).parent;

export function closest<T extends Node>(node: Node, test: (ancestor: Node) => ancestor is T): T | undefined;
export function closest(node: Node, test: (ancestor: Node) => boolean): Node | undefined;
export function closest(node: Node, test: (ancestor: Node) => boolean): Node | undefined {
  let ancestor = parentOf(node);
  while (ancestor && !test(ancestor)) ancestor = parentOf(ancestor);
  return ancestor;
}

type MaybeNode = { type: string } | null | undefined;

/** Tests a node's type. The compiler checks the names, and narrows the node. */
export function isOneOf<Type extends NodeType>(node: MaybeNode, ...types: Type[]): node is NodeOf<Type> {
  return !!node && types.includes(node.type as Type);
}

/** Makes a test for a family of types, which has a name or is too long to list at each use. */
export function nodeTest<Type extends NodeType>(...types: Type[]): (node: MaybeNode) => node is NodeOf<Type> {
  const family = new Set<string>(types);
  return (node): node is NodeOf<Type> => !!node && family.has(node.type);
}

/** The family whose types end in a word, as Babel's names do. */
function typesEndingIn<Word extends string>(word: Word) {
  return (node: MaybeNode): node is NodeOf<Extract<NodeType, `${string}${Word}`>> => !!node && node.type.endsWith(word);
}

/** Any `…Statement`, blocks included. Declarations are a family of their own. */
export const isStatement = typesEndingIn('Statement');

/** Any `…Declaration`, imports and exports included. */
export const isDeclaration = typesEndingIn('Declaration');

/** Any `…Expression`. Names and literals are not among them. */
export const isCompoundExpression = typesEndingIn('Expression');

/** Any `…Literal`, templates with holes and regular expressions included. */
export const isLiteral = typesEndingIn('Literal');

/** Any `…Pattern`: destructuring, or a default value. */
export const isPattern = typesEndingIn('Pattern');

export const isJsx = (node: Node): boolean => node.type.startsWith('JSX');

export const isPlainLiteral = nodeTest('StringLiteral', 'NumericLiteral', 'BooleanLiteral', 'NullLiteral');

export const isLoop = nodeTest(
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'WhileStatement',
  'DoWhileStatement',
);

/** What holds a list of statements, where one can become several without new braces. */
export const isStatementList = nodeTest('Program', 'BlockStatement', 'SwitchCase', 'StaticBlock', 'TSModuleBlock');

export const isExportDeclaration = nodeTest(
  'ExportNamedDeclaration',
  'ExportDefaultDeclaration',
  'ExportAllDeclaration',
);

export const isMember = (node: Node | null | undefined): node is Member =>
  node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression';

export const isCall = (node: Node | null | undefined): node is Call =>
  node?.type === 'CallExpression' || node?.type === 'OptionalCallExpression';

const FUNCTIONS = new Set([
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
]);

export const isFunction = (node: Node | null | undefined): node is FunctionNode => !!node && FUNCTIONS.has(node.type);

export const isIdentifier = (node: Node | null | undefined, name: string): boolean =>
  node?.type === 'Identifier' && node.name === name;

const CASTS = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
  'ParenthesizedExpression',
]);

export const isCast = (node: Node): node is Node & { expression: Node } => CASTS.has(node.type);

/** The expression under any casts. */
export function uncast(node: Node): Node {
  return isCast(node) ? uncast(node.expression) : node;
}

/** The expression with the casts around it. */
export function withCasts(node: Node): Node {
  const parent = parentOf(node);
  return parent && isCast(parent) && parent.expression === node ? withCasts(parent) : node;
}

export function stringValue(node: Node | null | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  return undefined;
}

export function numberValue(node: Node | null | undefined): number | undefined {
  if (node?.type === 'NumericLiteral') return node.value;
  if (node?.type !== 'UnaryExpression' || node.operator !== '-') return undefined;
  return node.argument.type === 'NumericLiteral' ? -node.argument.value : undefined;
}

function staticName(key: Node, computed: boolean | null | undefined): string | undefined {
  if (key.type === 'Identifier') return computed ? undefined : key.name;
  return key.type === 'NumericLiteral' ? String(key.value) : stringValue(key);
}

/** `b` for `a.b` and `a['b']`. */
export const memberName = (member: Member): string | undefined => staticName(member.property, member.computed);

/** The name of a property or method of an object literal, pattern or class. */
export function keyName(property: Node): string | undefined {
  return 'key' in property && property.key
    ? staticName(property.key, 'computed' in property && property.computed)
    : undefined;
}

/** The last name in `a`, `x.a` or `x['a']`. */
export function lastName(node: Node): string | undefined {
  return node.type === 'Identifier' ? node.name : isMember(node) ? memberName(node) : undefined;
}

/** `node.something`, if that is how the node is used. */
export function memberOn(node: Node): Member | undefined {
  const outer = withCasts(node);
  const parent = parentOf(outer);
  return isMember(parent) && parent.object === outer ? parent : undefined;
}

/** `node(…)`, if that is how the node is used. */
export function callOf(node: Node): Call | undefined {
  const outer = withCasts(node);
  const parent = parentOf(outer);
  return isCall(parent) && parent.callee === outer ? parent : undefined;
}

/** `something(…, node, …)`, if that is how the node is used. */
export function callTaking(node: Node): Call | t.NewExpression | undefined {
  const outer = withCasts(node);
  const parent = parentOf(outer);
  return (isCall(parent) || parent?.type === 'NewExpression') && parent.callee !== outer ? parent : undefined;
}

/** `node = something`, if that is how the node is used. */
export function assignmentTo(node: Node): t.AssignmentExpression | undefined {
  const parent = parentOf(node);
  return parent?.type === 'AssignmentExpression' && parent.left === node ? parent : undefined;
}

/** What a chain of members and calls starts from: `a` in `a.b().c`. */
export function rootOf(node: Node): Node {
  const inner = uncast(node);
  if (isMember(inner)) return rootOf(inner.object);
  if (isCall(inner) || inner.type === 'NewExpression') return rootOf(inner.callee);
  return inner.type === 'AwaitExpression' ? rootOf(inner.argument) : inner;
}

export const hasSpread = (nodes: readonly (Node | null)[]): boolean =>
  nodes.some((node) => node?.type === 'SpreadElement');
