// Reads config files without running them.
import type { File, Node, Program } from '@babel/types';
import { isRecord } from './package-view';

export interface StaticConfig {
  values: Record<string, unknown>;
  /** The keys whose values are computed, wholly or in part. `*` stands for keys that are unknown. */
  computed: string[];
}

export const COMPUTED = Symbol('computed');

function parseFile(text: string, file: string, tokens: boolean): File {
  const { parse } = require('@babel/parser') as typeof import('@babel/parser');
  const typed = /\.[cm]?tsx?$/.test(file);
  return parse(text, {
    sourceType: 'unambiguous',
    tokens,
    errorRecovery: true,
    allowReturnOutsideFunction: true,
    plugins: [typed ? 'typescript' : 'flow', 'decorators-legacy', ...(/\.[cm]?ts$/.test(file) ? [] : ['jsx' as const])],
  });
}

export const parseProgram = (text: string, file: string): Program => parseFile(text, file, false).program;

export interface Token {
  start: number;
  end: number;
  isComment: boolean;
}

/** Undefined for a text that does not parse. */
export function tokensOf(text: string, file: string): Token[] | undefined {
  try {
    const tokens = parseFile(text, file, true).tokens as (Token & { type: unknown })[];
    // Babel gives a comment's type as a name, and that of any other token as an object.
    return tokens.map(({ start, end, type }) => ({ start, end, isComment: typeof type === 'string' }));
  } catch {
    return undefined;
  }
}

/** `a.b.c` for a chain of plain names, and an empty string for anything else. */
export function dottedName(node: Node): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type !== 'MemberExpression' || node.computed) return '';
  const owner = dottedName(node.object);
  return owner && `${owner}.${dottedName(node.property)}`;
}

function hasComputed(value: unknown): boolean {
  return value === COMPUTED || (typeof value === 'object' && value !== null && Object.values(value).some(hasComputed));
}

/** The value of an expression made of literals and known names. Any other part becomes COMPUTED. */
export function evaluate(node: Node | null | undefined, names = new Map<string, unknown>()): unknown {
  switch (node?.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'NullLiteral':
      return null;
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : COMPUTED;
    case 'Identifier':
      return names.has(node.name) ? names.get(node.name) : COMPUTED;
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return evaluate(node.expression, names);
    case 'BinaryExpression': {
      const [left, right] = [evaluate(node.left, names), evaluate(node.right, names)];
      return node.operator === '*' && typeof left === 'number' && typeof right === 'number' ? left * right : COMPUTED;
    }
    case 'CallExpression':
      return ['require.resolve', 'defineConfig'].includes(dottedName(node.callee))
        ? evaluate(node.arguments[0], names)
        : COMPUTED;
    case 'ArrayExpression':
      return node.elements.flatMap((item) =>
        item?.type === 'SpreadElement' ? evaluate(item.argument, names) : [evaluate(item, names)],
      );
    case 'ObjectExpression':
      return Object.fromEntries(
        node.properties.flatMap((property): [string, unknown][] => {
          if (property.type === 'SpreadElement') return entriesOf(evaluate(property.argument, names));
          if (property.computed) return [['*', COMPUTED]];
          const key = dottedName(property.key) || String(evaluate(property.key));
          return [[key, property.type === 'ObjectProperty' ? evaluate(property.value, names) : COMPUTED]];
        }),
      );
    default:
      return COMPUTED;
  }
}

function entriesOf(value: unknown): [string, unknown][] {
  return isRecord(value) ? Object.entries(value) : [['*', COMPUTED]];
}

export function toStaticConfig(value: unknown): StaticConfig {
  const config: StaticConfig = { values: {}, computed: [] };
  for (const [key, entry] of entriesOf(value)) {
    if (hasComputed(entry)) config.computed.push(key);
    if (Array.isArray(entry)) config.values[key] = entry.filter((item) => !hasComputed(item));
    else if (!hasComputed(entry)) config.values[key] = entry;
  }
  return config;
}

function exportedValue(text: string, file: string): unknown {
  const names = new Map<string, unknown>();
  let exported: unknown = {};
  let mayBeChanged = false;
  for (const statement of parseProgram(text, file).body) {
    const expression = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    const assignment = expression?.type === 'AssignmentExpression' ? expression : undefined;
    const target = assignment ? dottedName(assignment.left) : '';
    const key = /^(?:module\.)?exports\.(\w+)$/.exec(target)?.[1];
    if (statement.type === 'VariableDeclaration') {
      for (const { id, init } of statement.declarations) names.set(dottedName(id), evaluate(init, names));
    } else if (statement.type === 'ExportDefaultDeclaration') exported = evaluate(statement.declaration, names);
    else if (target === 'module.exports') exported = evaluate(assignment?.right, names);
    else if (key && isRecord(exported)) exported[key] = evaluate(assignment?.right, names);
    else mayBeChanged ||= statement.type !== 'ImportDeclaration';
  }
  return mayBeChanged && isRecord(exported) ? { ...exported, '*': COMPUTED } : exported;
}

/** Reads a config in JavaScript, YAML or JSON with comments, and runs none of it. Throws on a syntax error. */
export function readStaticConfig(text: string, file: string): StaticConfig {
  if (/\.[cm]?[jt]s$/.test(file)) return toStaticConfig(exportedValue(text, file));
  if (/\.ya?ml$/.test(file)) return toStaticConfig((require('yaml') as typeof import('yaml')).parse(text) ?? {});
  const jsonc = require('jsonc-parser') as typeof import('jsonc-parser');
  const errors: import('jsonc-parser').ParseError[] = [];
  const value: unknown = jsonc.parse(text.replace(/^\uFEFF/, ''), errors, { allowTrailingComma: true });
  if (errors[0]) throw new Error(`${jsonc.printParseErrorCode(errors[0].error)} at offset ${errors[0].offset}`);
  return toStaticConfig(value);
}

/** The static values of a config that is only consulted: none when it is missing or broken. */
export function staticValues(text: string | undefined, file: string): Record<string, unknown> {
  try {
    return text === undefined ? {} : readStaticConfig(text, file).values;
  } catch {
    return {};
  }
}
