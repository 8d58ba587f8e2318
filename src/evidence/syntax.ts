// What the syntax alone shows about the kind of a value.
import type * as t from '@babel/types';
import { isMember, keyName, memberName, numberValue, uncast, type Identifier, type Node } from '../syntax/ast';
import type { Binding } from '../syntax/analysis/scope';
import type { SourceFile } from '../syntax/source-file';
import { valueWritten, writesOf } from '../syntax/analysis/variables';
import { isWithin, Kind, kindOfNumber, type Kinds } from './kinds';

const table = (entries: [Kinds, string][]): Map<string, Kinds> =>
  new Map(entries.flatMap(([kinds, names]) => names.split(' ').map((name) => [name, kinds] as const)));

const CONSTRUCTED = table([
  [Kind.array, 'Array'],
  [Kind.set, 'Set'],
  [Kind.map, 'Map'],
  [Kind.date, 'Date'],
  [Kind.regexp, 'RegExp'],
  [Kind.promise, 'Promise'],
  [Kind.function, 'Function'],
  [Kind.error, 'Error TypeError RangeError SyntaxError ReferenceError EvalError URIError AggregateError'],
  [Kind.exotic, 'String Number Boolean WeakMap WeakSet ArrayBuffer Uint8Array Buffer'],
]);

const GLOBALS = table([
  [Kind.undefined, 'undefined'],
  [Kind.oddNumber, 'NaN'],
  [Kind.nonZero, 'Infinity'],
  [Kind.function, `Object Symbol BigInt ${[...CONSTRUCTED.keys()].join(' ')}`],
]);

const GLOBAL_CALLS = table([
  [Kind.string, 'String encodeURIComponent decodeURIComponent'],
  [Kind.string | Kind.undefined, 'JSON.stringify'],
  [Kind.number, 'Number parseInt parseFloat Math.round Math.floor Math.ceil Math.abs Math.min Math.max Date.now'],
  [Kind.boolean, 'Boolean isNaN isFinite Array.isArray Object.is'],
  [Kind.symbol, 'Symbol Symbol.for'],
  [Kind.flatArray, 'Object.keys Object.getOwnPropertyNames'],
  [Kind.array, 'Array.from Array.of Object.values Object.entries'],
  [Kind.promise, 'Promise.resolve Promise.reject Promise.all'],
]);

const STRING_METHODS = table([
  [Kind.string, 'toUpperCase toLowerCase trim slice substring substr repeat replace concat padStart padEnd charAt'],
  [Kind.flatArray, 'split'],
]);

const ARRAY_METHODS = table([
  [Kind.string, 'join'],
  [Kind.array, 'map filter slice concat sort reverse flat flatMap'],
]);

/** What the text of a file shows about its values: literals, operators, built-ins, and variables that hold only such. */
export class SyntaxEvidence {
  private readonly variables = new Map<Binding, Kinds>();
  private readonly recent = {
    first: undefined as Node | undefined,
    firstKinds: 0,
    second: undefined as Node | undefined,
    secondKinds: 0,
  };

  constructor(private readonly file: SourceFile) {}

  kindsOf(expression: Node): Kinds {
    // The needs of a site ask about the same two values again and again.
    const { recent } = this;
    if (recent.first === expression) return recent.firstKinds;
    if (recent.second === expression) return recent.secondKinds;
    const kinds = this.derive(expression);
    recent.second = recent.first;
    recent.secondKinds = recent.firstKinds;
    recent.first = expression;
    return (recent.firstKinds = kinds);
  }

  private derive(expression: Node): Kinds {
    const node = uncast(expression);
    switch (node.type) {
      case 'StringLiteral':
      case 'TemplateLiteral':
        return Kind.string;
      case 'NumericLiteral':
        return kindOfNumber(node.value);
      case 'BooleanLiteral':
        return Kind.boolean;
      case 'NullLiteral':
        return Kind.null;
      case 'BigIntLiteral':
        return Kind.bigint;
      case 'RegExpLiteral':
        return Kind.regexp;
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
      case 'FunctionDeclaration':
      case 'ClassExpression':
      case 'ClassDeclaration':
        return Kind.function;
      case 'ObjectExpression':
        return this.kindsOfObject(node);
      case 'ArrayExpression': {
        const items = node.elements.reduce((kinds, item) => kinds | (item ? this.derive(item) : Kind.any), 0);
        if (isWithin(items, Kind.primitive)) return Kind.flatArray;
        return isWithin(items, Kind.data) ? Kind.flatArray | Kind.dataArray : Kind.array;
      }
      case 'Identifier':
        return this.kindsOfVariable(node);
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return memberName(node) === 'length' ? this.kindsOfLength(node.object) : Kind.any;
      case 'CallExpression':
        return this.kindsOfCall(node);
      case 'NewExpression':
        return CONSTRUCTED.get(this.globalName(node.callee)) ?? Kind.object | Kind.function;
      case 'UnaryExpression':
        return this.kindsOfUnary(node);
      case 'BinaryExpression':
        return this.kindsOfBinary(node);
      case 'LogicalExpression':
        return this.derive(node.left) | this.derive(node.right);
      case 'ConditionalExpression':
        return this.derive(node.consequent) | this.derive(node.alternate);
      default:
        return Kind.any;
    }
  }

  private kindsOfObject({ properties }: t.ObjectExpression): Kinds {
    if (properties.some((property) => keyName(property) === '__proto__')) return Kind.record;
    const isData = (property: Node): boolean =>
      property.type === 'ObjectProperty' && isWithin(this.derive(property.value), Kind.data);
    return properties.every(isData) ? Kind.dataObject : Kind.plain;
  }

  private kindsOfVariable(id: Identifier): Kinds {
    const binding = this.file.scopes.bindingOf(id);
    if (!binding) return GLOBALS.get(id.name) ?? Kind.any;
    let kinds = this.variables.get(binding);
    if (kinds === undefined) {
      this.variables.set(binding, Kind.any);
      const writes = writesOf(binding);
      kinds = writes.includes(binding.declarations[0]!) ? 0 : Kind.undefined;
      for (const write of writes) {
        const value = valueWritten(write);
        kinds |= value ? this.derive(value) : Kind.any;
      }
      // Anything may have been put into it since.
      if (kinds & Kind.array) kinds |= Kind.array;
      if (kinds & Kind.plain) kinds |= Kind.plain;
      this.variables.set(binding, kinds);
    }
    return kinds;
  }

  /** A `length` is taken to be a count wherever there is one. */
  private kindsOfLength(owner: Node): Kinds {
    return this.derive(owner) & ~(Kind.string | Kind.array) ? Kind.count | Kind.undefined : Kind.count;
  }

  private globalName(node: Node): string {
    if (isMember(node)) return `${this.globalName(node.object)}.${memberName(node)}`;
    return node.type === 'Identifier' &&
      /^[A-Z]|^(parse|is|..code)/.test(node.name) &&
      !this.file.scopes.bindingOf(node)
      ? node.name
      : '';
  }

  private kindsOfCall({ callee }: t.CallExpression): Kinds {
    const builtIn = GLOBAL_CALLS.get(this.globalName(callee));
    if (builtIn || !isMember(callee)) return builtIn ?? Kind.any;
    const method = memberName(callee) ?? '';
    if (!STRING_METHODS.has(method) && !ARRAY_METHODS.has(method) && method !== 'bind') return Kind.any;
    const owner = this.derive(callee.object) & ~Kind.nil;
    if (owner === Kind.function && method === 'bind') return Kind.function;
    if (owner === Kind.string) return STRING_METHODS.get(method) ?? Kind.any;
    return (owner & ~Kind.array ? undefined : ARRAY_METHODS.get(method)) ?? Kind.any;
  }

  private kindsOfUnary(node: t.UnaryExpression): Kinds {
    const literal = numberValue(node);
    if (literal !== undefined) return kindOfNumber(literal);
    if (node.operator === 'typeof') return Kind.string;
    if (node.operator === 'void') return Kind.undefined;
    if (node.operator === '!' || node.operator === 'delete') return Kind.boolean;
    return Kind.number | (node.operator === '+' ? 0 : this.derive(node.argument) & Kind.bigint);
  }

  private kindsOfBinary({ operator, left, right }: t.BinaryExpression): Kinds {
    if (/^([=!]==?|[<>]=?|in|instanceof)$/.test(operator)) return Kind.boolean;
    const [a, b] = [this.derive(left), this.derive(right)];
    const numeric = Kind.number | (a & b & Kind.bigint);
    if (operator !== '+') return numeric;
    if (a === Kind.string || b === Kind.string) return Kind.string;
    return (a | b) & ~Kind.number ? numeric | Kind.string : Kind.number;
  }
}
