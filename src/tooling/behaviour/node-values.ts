// Finds the strict comparisons of an array or object that Node itself made.
import type { CallExpression, Node, Program } from '@babel/types';
import { dottedName, parseProgram } from '../../packages/static-config';
import { isOneOf } from '../../syntax/ast';
import type { CodeFile } from './code-file';
import type { LoadedCode } from './loaded-code';

type Shape = 'array' | 'object';

export interface NodeValueComparison {
  file: CodeFile;
  offset: number;
  shape: Shape;
}

/** The two values that a call compares by their prototypes too, if it does. */
export type ComparedValues = (call: CallExpression, file: CodeFile) => (Node | undefined)[] | undefined;

const MAKERS: [RegExp, Shape][] = [
  [/(^|\.)readdir(Sync)?$|^os\.(cpus|loadavg)$|\.searchParams\.getAll$|\.(eventNames|listeners)$/, 'array'],
  [/^(structuredClone|v8\.deserialize|path(\.posix|\.win32)?\.parse)$|\.address$/, 'object'],
];
const MAY_MAKE =
  /\b(readdir(Sync)?|cpus|loadavg|getAll|eventNames|listeners|structuredClone|deserialize|fetch|address)\(|\bpath\.(\w+\.)?parse\(/;
/** A test that puts its own function in Node's place also makes the array that the project's code hands on. */
const STUBS_READING = /\breaddir(Sync)?\s*(=\s*\w+\.(stub|fake|fn)\b|:)|\b(stub|spyOn)\([\w.]+, ['"]readdir/;
/** These give an array of the same realm as the one that they are called on. */
const KEEPS_REALM = ['sort', 'reverse', 'filter', 'map', 'slice', 'concat', 'flat', 'flatMap'];

const isFunction = (
  node: Node,
): node is Extract<Node, { type: 'ArrowFunctionExpression' | 'FunctionExpression' | 'FunctionDeclaration' }> =>
  isOneOf(node, 'ArrowFunctionExpression', 'FunctionExpression', 'FunctionDeclaration');

function nodesIn(root: Node): Node[] {
  const { traverseFast } = require('@babel/types') as typeof import('@babel/types');
  const nodes: Node[] = [];
  traverseFast(root, (node) => void nodes.push(node));
  return nodes;
}

function programOf({ text, path }: CodeFile): Program | undefined {
  try {
    return parseProgram(text, path);
  } catch {
    return undefined;
  }
}

/** Follows values through one file, in the order of its text. A name has the shape that it was last given. */
class ValueTracker {
  private readonly variables = new Map<string, Shape | undefined>();

  /** `functions` holds the shapes that the project's functions return, by their last name. */
  constructor(
    private readonly file: CodeFile,
    private readonly functions: Map<string, Shape>,
  ) {}

  shapeOf(node: Node | null | undefined): Shape | undefined {
    if (node?.type === 'AwaitExpression') return this.shapeOf(node.argument);
    if (node?.type === 'Identifier') return this.variables.get(node.name);
    if (node?.type !== 'CallExpression') return undefined;
    const { callee } = node;
    const lastName = dottedName(callee.type === 'MemberExpression' ? callee.property : callee);
    if (callee.type === 'MemberExpression' && KEEPS_REALM.includes(lastName)) return this.shapeOf(callee.object);
    if (lastName === 'json' && node.arguments.length === 0 && this.file.has(/(?<![\w$.])fetch\(/)) return 'object';
    const name = dottedName(callee) || `.${lastName}`;
    return MAKERS.find(([pattern]) => pattern.test(name))?.[1] ?? this.functions.get(lastName);
  }

  /** Takes note of what a declaration, an assignment or a callback binds. */
  visit(node: Node): void {
    if (node.type === 'VariableDeclarator') this.variables.set(dottedName(node.id), this.shapeOf(node.init));
    else if (node.type === 'AssignmentExpression') this.variables.set(dottedName(node.left), this.shapeOf(node.right));
    else if (node.type === 'CallExpression') {
      const callback = node.arguments.at(-1);
      if (!callback || !isFunction(callback)) return;
      const { callee } = node;
      const isThen = callee.type === 'MemberExpression' && dottedName(callee.property) === 'then';
      for (const parameter of callback.params) this.variables.delete(dottedName(parameter));
      const result = callback.params[isThen ? 0 : 1];
      const isArrayMethod = callee.type === 'MemberExpression' && KEEPS_REALM.includes(dottedName(callee.property));
      if (result && !isArrayMethod) this.variables.set(dottedName(result), this.shapeOf(isThen ? callee.object : node));
    }
  }

  returnedBy(node: Node | null | undefined): Shape | undefined {
    if (!node || !isFunction(node)) return undefined;
    if (node.body.type !== 'BlockStatement') return this.shapeOf(node.body);
    nodesIn(node.body).forEach((inner) => this.visit(inner));
    const last = node.body.body.at(-1);
    return last?.type === 'ReturnStatement' ? this.shapeOf(last.argument) : undefined;
  }
}

function namedValue(node: Node): [Node | null | undefined, Node | null | undefined] {
  if (node.type === 'FunctionDeclaration') return [node.id, node];
  if (node.type === 'VariableDeclarator') return [node.id, node.init];
  if (node.type === 'ObjectProperty') return [node.key, node.value];
  return node.type === 'AssignmentExpression' ? [node.left, node.right] : [undefined, undefined];
}

/** The project's functions that hand on such a value. A module that is one goes by the names that it is loaded as. */
function functionsThatMake(code: LoadedCode): Map<string, Shape> {
  const functions = new Map<string, Shape>();
  for (const file of code.files.filter((each) => each.has(MAY_MAKE))) {
    const program = programOf(file);
    for (const [name, value] of (program ? nodesIn(program) : []).map(namedValue)) {
      const shape = name && new ValueTracker(file, functions).returnedBy(value);
      if (!shape) continue;
      const importers = code.localLoads.filter(({ target }) => target === file.path);
      const names =
        dottedName(name) === 'module.exports'
          ? importers.map((load) => /([\w$]+) = $/.exec(load.file.text.slice(0, load.offset).slice(-80))?.[1])
          : [dottedName(name).split('.').at(-1)];
      for (const each of names) if (each) functions.set(each, shape);
    }
  }
  return functions;
}

/** `mayCompare` picks the files that are worth parsing. */
export function comparisonsOfNodeValues(
  code: LoadedCode,
  mayCompare: RegExp,
  valuesOf: ComparedValues,
): NodeValueComparison[] {
  const files = code.testSide.filter((file) => file.has(mayCompare));
  const functions = files.length > 0 ? functionsThatMake(code) : new Map<string, Shape>();
  const mayHoldOne = (file: CodeFile): boolean =>
    file.has(MAY_MAKE) || [...functions.keys()].some((name) => file.text.includes(name));
  return files.filter(mayHoldOne).flatMap((file) => {
    const tracker = new ValueTracker(file, file.has(STUBS_READING) ? new Map() : functions);
    const program = programOf(file);
    return (program ? nodesIn(program) : []).flatMap((node) => {
      tracker.visit(node);
      const values = node.type === 'CallExpression' ? (valuesOf(node, file) ?? []) : [];
      const shapes = values.flatMap((value) => tracker.shapeOf(value) ?? []);
      // Two values from Node have the same prototypes.
      return shapes.length === 1 ? [{ file, offset: node.start ?? 0, shape: shapes[0]! }] : [];
    });
  });
}
