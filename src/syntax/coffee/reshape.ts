// The JavaScript node that says the same as each of CoffeeScript's own.
import type { RawNode } from './compiler';

const OPERATORS: Partial<Record<string, string>> = {
  is: '===',
  '==': '===',
  isnt: '!==',
  '!=': '!==',
  and: '&&',
  or: '||',
  '?': '??',
  not: '!',
  of: 'in',
};

const at = ({ start, end }: RawNode, type: string, fields: object): RawNode => ({ type, start, end, ...fields });

/** For an operator that JavaScript lacks, or spells alike and means otherwise. Nothing is assumed of its value. */
const operation = (node: RawNode, ...operands: unknown[]): RawNode => at(node, 'CoffeeOperation', { operands });

/** `do (a) -> …` passes each parameter the variable of the same name. */
function doCall(node: RawNode): RawNode {
  const callee = node.argument as RawNode;
  const names = ((callee.params ?? []) as RawNode[]).filter(({ type }) => type === 'Identifier');
  return at(node, 'CallExpression', { callee, arguments: names.map((name) => ({ ...name })), implicit: true });
}

function loop(node: RawNode): RawNode {
  const { name, index, source, step, guard, body, postfix, style } = node;
  const variables = [name, index].filter(Boolean) as RawNode[];
  const [only] = variables;
  const left =
    style !== 'of' && name && !index
      ? at(only!, 'VariableDeclaration', { kind: 'var', declarations: [at(only!, 'VariableDeclarator', { id: only })] })
      : at(node, 'ArrayPattern', { elements: variables });
  return at(node, style === 'of' ? 'ForInStatement' : 'ForOfStatement', {
    left,
    right: source,
    step,
    guard,
    body,
    postfix,
  });
}

/** A class is assigned to its name, like any other value. */
function namedClass(node: RawNode): RawNode {
  const right = at(node, 'ClassExpression', { superClass: node.superClass, body: node.body });
  const expression = node.id ? at(node, 'AssignmentExpression', { operator: '=', left: node.id, right }) : right;
  return node.type === 'ClassDeclaration' ? at(node, 'ExpressionStatement', { expression }) : expression;
}

/**
 * Gives a node, whose children are done, the type and operator that say the same in JavaScript. Fields come in the
 * order of compilation, as the first assignment to be compiled is the one that declares a variable.
 */
export function reshape(node: RawNode): RawNode {
  const operator = node.operator as string;
  switch (node.type) {
    case 'UnaryExpression':
      if (operator === 'do') return doCall(node);
      return operator === '?' ? operation(node, node.argument) : { ...node, operator: OPERATORS[operator] ?? operator };
    case 'BinaryExpression':
    case 'LogicalExpression':
      if (/^(in$|not|!\w)/.test(operator)) return operation(node, node.left, node.right);
      return { ...node, operator: OPERATORS[operator] ?? operator };
    case 'AssignmentExpression':
      return at(node, node.type, { operator, left: node.left, right: node.right });
    case 'ConditionalExpression':
    case 'IfStatement':
      if (node.inverted) node.test = operation(node.test as RawNode, node.test);
      if (node.type === 'ConditionalExpression')
        node.alternate ??= { type: 'Identifier', name: 'undefined', start: node.end, end: node.end };
      return node;
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const owner = node.object as RawNode;
      if (owner.start !== node.start) owner.extra = { parenthesized: true };
      return node;
    }
    case 'For':
      return loop(node);
    case 'ClassDeclaration':
    case 'ClassExpression':
      return namedClass(node);
    case 'ClassPrototypeProperty':
      return { ...node, type: 'ClassProperty' };
    case 'InterpolatedRegExpLiteral':
      return operation(node, node.interpolatedPattern);
    default:
      return node;
  }
}
