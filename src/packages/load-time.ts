// Reads what a file does while it loads, without running it.
import type { CallExpression, Node, Program } from '@babel/types';
import { isOneOf, nodeTest } from '../syntax/ast';
import { dottedName, parseProgram } from './static-config';

/** What a file does while it is being loaded. */
export interface LoadTime {
  calls: LoadTimeCall[];
  /** The modules that it loads. */
  imports: string[];
  /** The modules that it loads for their effects alone. */
  bareImports: string[];
  /** It loads a module whose name is computed. */
  hasComputedImport: boolean;
  /** What it assigns to, apart from its own variables and exports: `global.db`. */
  assigns: string[];
}

export interface LoadTimeCall {
  node: CallExpression;
  /** The callee as a dotted name, if it is one. */
  name: string;
  /** The module that the callee comes from. */
  module?: string;
  /** Its value is not used, so it is made for its effects. */
  isStatement: boolean;
}

const HOOK = /^(before|after)(All|Each)?$|^(suite)?([sS]etup|[tT]eardown)$/;

const isPlainFunction = nodeTest('FunctionDeclaration', 'FunctionExpression', 'ArrowFunctionExpression');
/** Code that does not run as the file loads, and types. */
const isDeferred = nodeTest(
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassDeclaration',
  'ClassExpression',
  'TSDeclareFunction',
  'TSInterfaceDeclaration',
  'TSTypeAliasDeclaration',
  'TSTypeAnnotation',
  'TSTypeAssertion',
  'TSModuleDeclaration',
);

function childrenOf(node: Node): Node[] {
  const values: unknown[] = Object.values(node).flat();
  return values.filter((value): value is Node => typeof (value as Node | null)?.type === 'string');
}

/** The expression that a chain of members and calls starts from. A `require` call is such a start. */
function rootOf(node: Node): Node {
  if (node.type === 'MemberExpression') return rootOf(node.object);
  if (isOneOf(node, 'TSAsExpression', 'TSNonNullExpression')) return rootOf(node.expression);
  if (node.type === 'NewExpression') return rootOf(node.callee);
  return node.type === 'CallExpression' && !isImportCall(node) ? rootOf(node.callee) : node;
}

function isImportCall(node: CallExpression): boolean {
  return node.callee.type === 'Import' || dottedName(node.callee) === 'require';
}

function importedBy(node: Node): string | undefined {
  const source = node.type === 'CallExpression' && isImportCall(node) ? node.arguments[0] : undefined;
  return source?.type === 'StringLiteral' ? source.value : undefined;
}

function namesIn(pattern: Node): string[] {
  return pattern.type === 'Identifier' ? [pattern.name] : childrenOf(pattern).flatMap(namesIn);
}

function toProgram(text: string, file: string): Program {
  if (!/\.(lit)?coffee$/.test(file)) return parseProgram(text, file);
  const coffee = require('coffeescript') as { compile(source: string, options: object): string };
  return parseProgram(coffee.compile(text, { bare: true, literate: file.endsWith('.litcoffee') }), file);
}

function analyse(program: Program): LoadTime {
  const result: LoadTime = { calls: [], imports: [], bareImports: [], hasComputedImport: false, assigns: [] };
  const functions = new Map<string, Node>();
  const origins = new Map<string, string | undefined>();
  const entered = new Set<Node>();
  const originOf = (node: Node): string | undefined =>
    importedBy(rootOf(node)) ?? origins.get(dottedName(rootOf(node)));

  function bind(pattern: Node, value: Node | null | undefined): void {
    for (const name of namesIn(pattern)) origins.set(name, value ? originOf(value) : undefined);
    if (value && isPlainFunction(value)) functions.set(dottedName(pattern), value);
  }

  function enter(node: Node): void {
    const target = isPlainFunction(node) ? node : functions.get(dottedName(node));
    if (!target || entered.has(target) || !('params' in target) || !('body' in target)) return;
    entered.add(target);
    for (const parameter of target.params) bind(parameter, undefined);
    visit(target.body, target.body.type === 'CallExpression');
  }

  function visitCall(node: CallExpression, isStatement: boolean): void {
    if (isImportCall(node)) {
      const module = importedBy(node);
      if (module === undefined) result.hasComputedImport = true;
      else result.imports.push(module);
      if (module !== undefined && isStatement) result.bareImports.push(module);
      return;
    }
    const name = dottedName(node.callee);
    const callee = rootOf(node.callee);
    const isOwn = isPlainFunction(callee) || functions.has(name);
    if (!isOwn) result.calls.push({ node, name, module: originOf(node.callee), isStatement });
    childrenOf(node).forEach((child) => visit(child));
    // A callback is taken to run at once, as those of `forEach` and `describe` do.
    if (!HOOK.test(name)) [callee, ...node.arguments].forEach(enter);
  }

  function visit(node: Node, isStatement = false): void {
    if (isDeferred(node)) return;
    if (node.type === 'CallExpression') return visitCall(node, isStatement);
    if (node.type === 'Program' || node.type === 'BlockStatement') {
      for (const statement of node.body) {
        const declared = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
        if (declared?.type === 'FunctionDeclaration' && declared.id) bind(declared.id, declared);
        if (declared?.type === 'ClassDeclaration' && declared.id) bind(declared.id, undefined);
      }
    } else if (node.type === 'ImportDeclaration') {
      result.imports.push(node.source.value);
      if (node.specifiers.length === 0) result.bareImports.push(node.source.value);
      for (const { local } of node.specifiers) origins.set(local.name, node.source.value);
    } else if (node.type === 'VariableDeclarator') {
      bind(node.id, node.init);
    } else if (node.type === 'AssignmentExpression') {
      const root = dottedName(rootOf(node.left));
      const isVariable = node.left.type !== 'MemberExpression' && (origins.has(root) || !root);
      const isOwnObject = /^(module|exports)$/.test(root) || (origins.has(root) && !origins.get(root));
      if (isVariable) bind(node.left, node.right);
      else if (!isOwnObject) result.assigns.push(dottedName(node.left) || prefixOf(node.left));
    }
    const passesOn = node.type === 'ExpressionStatement' || (isStatement && node.type === 'AwaitExpression');
    for (const child of childrenOf(node)) visit(child, passesOn);
  }

  visit(program);
  return result;
}

/** `require.extensions` for `require.extensions['.css']`. */
function prefixOf(node: Node): string {
  return dottedName(node) || (node.type === 'MemberExpression' ? prefixOf(node.object) : '');
}

export function isHookCall(call: LoadTimeCall): boolean {
  return HOOK.test(call.name);
}

/** Undefined for a file that cannot be parsed. */
export function readLoadTime(text: string, file: string): LoadTime | undefined {
  try {
    return analyse(toProgram(text, file));
  } catch {
    return undefined;
  }
}
