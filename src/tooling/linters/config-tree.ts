// One view of a config in JavaScript, JSON or YAML that knows where each part stands. None of it is run.
import { keyName, rangeOf, type Node, type Range } from '../../syntax/ast';
import { evaluate, parseProgram, COMPUTED } from '../../packages/static-config';

export interface Tree extends Range {
  /** `code` is anything computed. Its entries are the parts within it. The arguments of a call are a `list`. */
  kind: 'object' | 'list' | 'scalar' | 'code';
  value?: unknown;
  entries: Entry[];
  /** In YAML, it has an entry a line and no brackets. */
  isBlock?: boolean;
}

/** A property with its key, or an item. */
export interface Entry extends Range {
  key?: string;
  keyRange?: Range;
  tree: Tree;
}

export type Syntax = 'script' | 'json' | 'yaml';

const itemOf = (tree: Tree): Entry => ({ start: tree.start, end: tree.end, tree });
const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === 'string';

function fromScript(node: Node): Tree {
  const { start, end } = rangeOf(node);
  const itemsOf = (nodes: readonly unknown[]): Entry[] => nodes.filter(isNode).map((each) => itemOf(fromScript(each)));
  if (node.type === 'ArrayExpression') return { kind: 'list', start, end, entries: itemsOf(node.elements) };
  if (node.type === 'CallExpression') return { kind: 'list', start, end, entries: itemsOf(node.arguments) };
  if (node.type === 'ObjectExpression') {
    const entries = node.properties.map((property): Entry => {
      if (property.type !== 'ObjectProperty') return itemOf(fromScript(property));
      const key = keyName(property);
      return {
        start: property.start!,
        end: property.end!,
        key,
        keyRange: rangeOf(property.key),
        tree: fromScript(property.value),
      };
    });
    return { kind: 'object', start, end, entries };
  }
  const value = evaluate(node);
  if (value !== COMPUTED && typeof value !== 'object') return { kind: 'scalar', start, end, value, entries: [] };
  const children = Object.entries(node).flatMap(([key, child]) => (key.endsWith('Comments') ? [] : (child as unknown)));
  return { kind: 'code', start, end, entries: itemsOf(children) };
}

function fromJson(node: import('jsonc-parser').Node): Tree {
  const range = ({ offset, length }: typeof node): Range => ({ start: offset, end: offset + length });
  const children = node.children ?? [];
  if (node.type === 'array') return { kind: 'list', ...range(node), entries: children.map(fromJson).map(itemOf) };
  if (node.type !== 'object') return { kind: 'scalar', ...range(node), value: node.value, entries: [] };
  const entries = children.flatMap((property) => {
    const [key, value] = property.children ?? [];
    return key && value
      ? { ...range(property), key: String(key.value), keyRange: range(key), tree: fromJson(value) }
      : [];
  });
  return { kind: 'object', ...range(node), entries };
}

function fromYaml(node: unknown): Tree {
  const { isMap, isSeq, isScalar, isNode: isYamlNode } = require('yaml') as typeof import('yaml');
  const [start = 0, end = 0] = (isYamlNode(node) && node.range) || [];
  if (isScalar(node)) return { kind: 'scalar', start, end, value: node.value, entries: [] };
  if (!isMap(node) && !isSeq(node)) return { kind: 'code', start, end, entries: [] };
  const entries = isSeq(node)
    ? node.items.map(fromYaml).map(itemOf)
    : node.items.map((pair): Entry => {
        const [key, tree] = [fromYaml(pair.key), fromYaml(pair.value)];
        return { start: key.start, end: Math.max(key.end, tree.end), key: String(key.value), keyRange: key, tree };
      });
  const isBlock = !node.flow;
  return { kind: isSeq(node) ? 'list' : 'object', start, end: isBlock ? entries.at(-1)!.end : end, entries, isBlock };
}

export function syntaxOf(path: string, text: string): Syntax {
  if (/\.[cm]?[jt]s$/.test(path)) return 'script';
  return /\.jsonc?$/.test(path) || (!/\.ya?ml$/.test(path) && /^\s*[{/]/.test(text)) ? 'json' : 'yaml';
}

/** Undefined for a config that does not parse. */
export function treeOf(path: string, text: string): Tree | undefined {
  const syntax = syntaxOf(path, text);
  if (syntax === 'json') {
    const root = (require('jsonc-parser') as typeof import('jsonc-parser')).parseTree(text.replace(/^\uFEFF/, ' '));
    return root && fromJson(root);
  }
  if (syntax === 'yaml') {
    const { contents, errors } = (require('yaml') as typeof import('yaml')).parseDocument(text);
    return errors.length > 0 ? undefined : fromYaml(contents);
  }
  try {
    return fromScript(parseProgram(text, path));
  } catch {
    return undefined;
  }
}

export const childOf = (tree: Tree | undefined, key: string): Tree | undefined =>
  tree?.entries.find((entry) => entry.key === key)?.tree;

/** The values of a list, or the one value of a scalar. A computed one is undefined. */
export const valuesOf = (tree: Tree | undefined): unknown[] =>
  tree?.kind === 'list' ? tree.entries.map((entry) => entry.tree.value) : tree ? [tree.value] : [];

/** An entry, with what is around it. */
export interface Place {
  entry: Entry;
  /** The object or list that holds it. */
  owner: Tree;
  /** The place of that, unless it is the root. */
  outer: Place | undefined;
  /** Its key, or its text if it is a string in a list. */
  name: string | undefined;
  /** The nearest key above it. */
  section: string | undefined;
}

export function placesIn(owner: Tree, outer?: Place): Place[] {
  const section = outer?.entry.key ?? outer?.section;
  return owner.entries.flatMap((entry) => {
    const name = entry.key ?? (typeof entry.tree.value === 'string' ? entry.tree.value : undefined);
    const place = { entry, owner, outer, name, section };
    return [place, ...placesIn(entry.tree, place)];
  });
}
