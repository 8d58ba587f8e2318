// Reads what a file does while it loads, without running it.
import type { CallExpression, Node, Program } from '@babel/types';
import { isOneOf, nodeTest } from '../syntax/ast';
import { dottedName, parseProgram } from './static-config';

/** What a file does while it is being loaded. */
export interface LoadTime {
  calls: LoadTimeCall[];
  /** What else runs code of another module: `new`, `a?.()`, a tagged template or a decorator. */
  otherCalls: Omit<LoadTimeCall, 'node'>[];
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
  /** It stands under a condition, after an early `return`, or in a callback that may never be called. */
  isConditional: boolean;
  /** The modules that its arguments come from. */
  passes: string[];
}

const HOOK = /^(before|after)(All|Each)?$|^(suite)?([sS]etup|[tT]eardown)$/;

/** These surely call their callbacks. */
const CALLS_BACK = /^[xf]?(describe|context|suite)(\.\w+)*$|(^|\.)(forEach|map|each)$/;

const isBranching = nodeTest(
  'IfStatement',
  'ConditionalExpression',
  'LogicalExpression',
  'SwitchStatement',
  'TryStatement',
);
/** If the value of these is not used, neither are those of their parts. */
const passesValueOn = nodeTest('AwaitExpression', 'UnaryExpression', 'SequenceExpression');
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
  if (isOneOf(node, 'MemberExpression', 'OptionalMemberExpression')) return rootOf(node.object);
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

const mayReturn = (node: Node): boolean =>
  node.type === 'ReturnStatement' || (!isDeferred(node) && childrenOf(node).some(mayReturn));

function calleeOfOther(node: Node): Node | undefined {
  if (isOneOf(node, 'NewExpression', 'OptionalCallExpression')) return node.callee;
  if (node.type === 'TaggedTemplateExpression') return node.tag;
  return node.type === 'ClassDeclaration' ? node.decorators?.[0]?.expression : undefined;
}

function toProgram(text: string, file: string): Program {
  if (!/\.(lit)?coffee$/.test(file)) return parseProgram(text, file);
  const coffee = require('coffeescript') as { compile(source: string, options: object): string };
  return parseProgram(coffee.compile(text, { bare: true, literate: file.endsWith('.litcoffee') }), file);
}

class LoadTimeReader {
  readonly result: LoadTime = {
    calls: [],
    otherCalls: [],
    imports: [],
    bareImports: [],
    hasComputedImport: false,
    assigns: [],
  };
  private readonly functions = new Map<string, Node>();
  private readonly origins = new Map<string, string | undefined>();
  private readonly entered = new Set<Node>();
  private isConditional = false;

  visit(node: Node, isStatement = false): void {
    const callee = calleeOfOther(node);
    if (callee) this.result.otherCalls.push(this.describe(callee, [], isStatement));
    if (isDeferred(node)) return;
    if (node.type === 'CallExpression') return this.visitCall(node, isStatement);
    if (isOneOf(node, 'Program', 'BlockStatement')) return this.visitBlock(node.body);
    this.noteBindings(node);
    const isCondition = (child: Node): boolean =>
      ('test' in node && child === node.test) || (node.type === 'LogicalExpression' && child === node.left);
    const passesOn = node.type === 'ExpressionStatement' || (isStatement && (passesValueOn(node) || isBranching(node)));
    for (const child of childrenOf(node))
      this.under(isBranching(node), () => this.visit(child, passesOn && !isCondition(child)));
  }

  private under(isCondition: boolean, work: () => void): void {
    const outer = this.isConditional;
    this.isConditional ||= isCondition;
    work();
    this.isConditional = outer;
  }

  private visitBlock(statements: Node[]): void {
    for (const statement of statements) {
      const declared = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
      if (declared?.type === 'FunctionDeclaration' && declared.id) this.bind(declared.id, declared);
      if (declared?.type === 'ClassDeclaration' && declared.id) this.bind(declared.id, undefined);
    }
    let mayHaveReturned = false;
    for (const statement of statements) {
      this.under(mayHaveReturned, () => this.visit(statement));
      mayHaveReturned ||= isBranching(statement) && mayReturn(statement);
    }
  }

  private noteBindings(node: Node): void {
    const { result, origins } = this;
    if (node.type === 'ImportDeclaration') {
      result.imports.push(node.source.value);
      if (node.specifiers.length === 0) result.bareImports.push(node.source.value);
      for (const { local } of node.specifiers) origins.set(local.name, node.source.value);
    } else if (isOneOf(node, 'ExportAllDeclaration', 'ExportNamedDeclaration') && node.source) {
      result.imports.push(node.source.value);
    } else if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
      result.imports.push(node.moduleReference.expression.value);
      origins.set(node.id.name, node.moduleReference.expression.value);
    } else if (node.type === 'VariableDeclarator') {
      this.bind(node.id, node.init);
    } else if (node.type === 'AssignmentExpression') {
      const root = dottedName(rootOf(node.left));
      const isVariable = node.left.type !== 'MemberExpression' && (origins.has(root) || !root);
      const isOwnObject = /^(module|exports)$/.test(root) || (origins.has(root) && !origins.get(root));
      if (isVariable) this.bind(node.left, node.right);
      else if (!isOwnObject) result.assigns.push(dottedName(node.left) || prefixOf(node.left));
    }
  }

  private originOf(node: Node): string | undefined {
    return importedBy(rootOf(node)) ?? this.origins.get(dottedName(rootOf(node)));
  }

  private bind(pattern: Node, value: Node | null | undefined): void {
    for (const name of namesIn(pattern)) this.origins.set(name, value ? this.originOf(value) : undefined);
    if (value && isPlainFunction(value)) this.functions.set(dottedName(pattern), value);
  }

  private describe(callee: Node, args: Node[], isStatement: boolean): Omit<LoadTimeCall, 'node'> {
    const passes = args.flatMap((argument) => this.originOf(argument) ?? []);
    const { isConditional } = this;
    return { name: dottedName(callee), module: this.originOf(callee), isStatement, isConditional, passes };
  }

  private enter(node: Node): void {
    const target = isPlainFunction(node) ? node : this.functions.get(dottedName(node));
    if (!target || this.entered.has(target) || !('params' in target) || !('body' in target)) return;
    this.entered.add(target);
    for (const parameter of target.params) this.bind(parameter, undefined);
    this.visit(target.body, target.body.type !== 'BlockStatement');
  }

  private visitCall(node: CallExpression, isStatement: boolean): void {
    const { result } = this;
    if (isImportCall(node)) {
      const module = importedBy(node);
      if (module === undefined) result.hasComputedImport = true;
      else result.imports.push(module);
      if (module !== undefined && isStatement) result.bareImports.push(module);
      return;
    }
    result.hasComputedImport ||= node.arguments.some((argument) => dottedName(argument) === 'require');
    const name = dottedName(node.callee);
    const callee = rootOf(node.callee);
    const isOwn = isPlainFunction(callee) || this.functions.has(name);
    if (!isOwn) result.calls.push({ node, ...this.describe(node.callee, node.arguments, isStatement) });
    childrenOf(node).forEach((child) => this.visit(child));
    if (HOOK.test(name)) return;
    this.enter(callee);
    // A callback is taken to run at once, as those of `forEach` and `describe` do.
    const callsBack = CALLS_BACK.test(name || methodOf(node));
    this.under(!callsBack, () => node.arguments.forEach((argument) => this.enter(argument)));
  }
}

/** `map` for `[1].map()`. Empty if the callee is no member. */
export const methodOf = ({ callee }: CallExpression): string =>
  callee.type === 'MemberExpression' && !callee.computed ? dottedName(callee.property) : '';

/** `require.extensions` for `require.extensions['.css']`. */
function prefixOf(node: Node): string {
  return dottedName(node) || (node.type === 'MemberExpression' ? prefixOf(node.object) : '');
}

export function isHookCall(call: Pick<LoadTimeCall, 'name'>): boolean {
  return HOOK.test(call.name);
}

/** Undefined for a file that cannot be parsed. */
export function readLoadTime(text: string, file: string): LoadTime | undefined {
  try {
    const reader = new LoadTimeReader();
    reader.visit(toProgram(text, file));
    return reader.result;
  } catch {
    return undefined;
  }
}
