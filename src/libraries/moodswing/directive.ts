// Reads a directive, such as `have: length: 2`, as the method that it stands for.
import { TARGET } from '../../code/target-api';
import { keyName, numberValue, stringValue, uncast, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';

/** The method that a directive names. */
export interface Resolved {
  name: string;
  argument: Node;
  /** The values that moodswing walks into, and that are not written in place. An object there may steer it or break it. */
  unseen: Node[];
  /** It reads a key of such a value, which may throw whatever that value is. */
  readsUnseen: boolean;
}

/** A value on the walk: an expression, a constant, or something that the text does not show. */
type Value = { node: Node; isInPlace: boolean } | { constant: unknown } | undefined;

const COMPUTED = 'Its directive is computed, so the method that it names is not known. Write the directive out.';

/** The enumerable keys of a literal, in the order of `for…in`, each with its value. */
function entriesOf(node: Node): Record<string, Node> | undefined {
  const entries: Record<string, Node> = Object.create(null);
  if (node.type === 'ArrayExpression') {
    for (const [i, item] of node.elements.entries()) {
      if (item?.type === 'SpreadElement') return undefined;
      if (item) entries[i] = item;
    }
    return entries;
  }
  if (node.type !== 'ObjectExpression') return undefined;
  for (const property of node.properties) {
    const key = keyName(property);
    if (key === undefined || key === '__proto__' || property.type !== 'ObjectProperty') return undefined;
    entries[key] = property.value;
  }
  return entries;
}

function constantOf(node: Node): Value {
  if (node.type === 'NullLiteral') return { constant: null };
  if (node.type === 'Identifier') return node.name === 'undefined' ? { constant: undefined } : undefined;
  const constant = node.type === 'BooleanLiteral' ? node.value : (stringValue(node) ?? numberValue(node));
  return constant === undefined ? undefined : { constant };
}

/** Follows moodswing's own walk, which goes on into the argument and reads each key from the value of the key before. */
class Walk {
  readonly unseen: Node[] = [];
  readsUnseen = false;
  name = '';
  found: { name: string; value: Value } | undefined;

  constructor(
    private readonly file: SourceFile,
    private readonly isMethod: (name: string) => boolean,
  ) {}

  /** Throws where moodswing would. Returns whether it came to an end that the text shows. */
  run(directive: Node): boolean {
    let value: Value = { node: directive, isInPlace: true };
    const visited = new Set<Node>();
    while (value && 'node' in value && !visited.has(value.node)) {
      visited.add(value.node);
      const entries = entriesOf(this.file.valueOf(value.node));
      if (!entriesOf(uncast(value.node)) && !constantOf(uncast(value.node)) && value.isInPlace)
        this.unseen.push(value.node);
      if (!entries) return !!constantOf(this.file.valueOf(value.node));
      for (const key of Object.keys(entries)) {
        value = this.read(value, key);
        this.name += this.name ? key[0]!.toUpperCase() + key.slice(1) : key;
        if (this.isMethod(this.name)) this.found = { name: this.name, value };
      }
    }
    return value !== undefined;
  }

  private read(owner: Value, key: string): Value {
    if (owner && 'constant' in owner) return { constant: (owner.constant as Record<string, unknown>)[key] };
    const literal = owner && this.file.valueOf(owner.node);
    const constant = literal && constantOf(literal);
    if (constant) return this.read(constant, key);
    const entries = literal && entriesOf(literal);
    if (!entries) return void (this.readsUnseen = true);
    const node = entries[key];
    if (node) return { node, isInPlace: owner.isInPlace && literal === uncast(owner.node) };
    return this.read({ constant: literal.type === 'ArrayExpression' ? [] : {} }, key);
  }
}

/** The longest method that the camel-cased keys of a directive spell, or why there is none to rewrite. */
export function resolveDirective(
  directive: Node,
  file: SourceFile,
  isMethod: (name: string) => boolean,
): Resolved | string {
  const top = entriesOf(uncast(directive));
  if (!top) return COMPUTED;
  if (top.to) return 'moodswing refuses a directive that starts with `to`. If that is the point, drop the test.';
  const walk = new Walk(file, isMethod);
  let isWhole: boolean;
  try {
    isWhole = walk.run(directive);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return 'moodswing walks into the expected value and throws there, so this always fails. Call the method directly.';
  }
  const { found, unseen, readsUnseen, name } = walk;
  if (!found) {
    return isWhole
      ? `\`${name}\` is no directive of moodswing, so an extension must add it. Rewrite that as a ${TARGET} matcher.`
      : COMPUTED;
  }
  const { value } = found;
  if (!value || !('node' in value) || !value.isInPlace) return COMPUTED;
  // moodswing takes no notice of a second key beside a word of the directive, but the rewrite would drop its value.
  for (let node = uncast(directive); node !== uncast(value.node);) {
    if (node.type !== 'ObjectExpression' || node.properties.length !== 1)
      return 'Its directive has several keys at one level, and moodswing checks at most one. Write an assertion for each.';
    node = uncast(Object.values(entriesOf(node)!)[0]!);
  }
  return { name: found.name, argument: value.node, unseen, readsUnseen };
}
