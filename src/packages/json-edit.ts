// Edits JSON text and keeps its layout.
import type { Node } from 'jsonc-parser';

type JsonPath = readonly (string | number)[];

const jsonc = (): typeof import('jsonc-parser') => require('jsonc-parser');
const endOf = (node: Node): number => node.offset + node.length;
const keyOf = (property: Node): string => String(property.children?.[0]?.value);

const print = (value: unknown): string =>
  Array.isArray(value) ? `[${value.map(print).join(', ')}]` : JSON.stringify(value);

export function nodeAt(text: string, path: JsonPath): Node | undefined {
  const tree = jsonc().parseTree(text.replace(/^\uFEFF/, ' '));
  return tree && jsonc().findNodeAtLocation(tree, [...path]);
}

function splice(text: string, start: number, end: number, insertion = ''): string {
  return text.slice(0, start) + insertion + text.slice(end);
}

function spaceBefore(text: string, offset: number): string {
  const before = text.slice(0, offset);
  return before.slice(before.trimEnd().length).replace(/^[^]*?(?=\r?\n[ \t]*$)/, '');
}

/** Adds to the end of a list, laid out as its last item is. */
function appendJson(text: string, path: JsonPath, value: unknown): string {
  const items = nodeAt(text, path)?.children ?? [];
  const last = items.at(-1);
  if (!last) return setJson(text, path, [value]);
  return splice(text, endOf(last), endOf(last), `,${spaceBefore(text, last.offset) || ' '}${print(value)}`);
}

/**
 * Sets a value, and changes no other byte: `modify` of jsonc-parser reformats the lines around an edit. A new key
 * takes its place in alphabetical order, or at the top level goes last.
 */
export function setJson(text: string, path: JsonPath, value: unknown): string {
  const present = nodeAt(text, path);
  if (present) return splice(text, present.offset, endOf(present), print(value));
  const ownerPath = path.slice(0, -1);
  const owner = nodeAt(text, ownerPath);
  if (owner?.type !== 'object') return setJson(setJson(text, ownerPath, {}), path, value);

  const key = String(path.at(-1));
  const property = `${JSON.stringify(key)}${/"(\s*:[ \t]*)/.exec(text)?.[1] ?? ': '}${print(value)}`;
  const siblings = owner.children ?? [];
  const last = siblings.at(-1);
  if (!last) {
    const [, newline = '', indent = ''] = /(\r?\n)([ \t]*)"/.exec(text) ?? [];
    const lineAt = (depth: number): string => newline + indent.repeat(depth);
    return splice(text, owner.offset, endOf(owner), `{${lineAt(path.length)}${property}${lineAt(path.length - 1)}}`);
  }
  const gap = spaceBefore(text, last.offset);
  const next = path.length > 1 ? siblings.find((sibling) => keyOf(sibling).localeCompare(key, 'en') > 0) : undefined;
  return next
    ? splice(text, next.offset, next.offset, `${property},${gap}`)
    : splice(text, endOf(last), endOf(last), `,${gap}${property}`);
}

export function removeJson(text: string, path: JsonPath): string {
  const property = nodeAt(text, path)?.parent;
  const owner = property?.parent;
  if (!property || !owner?.children) return text;
  const index = owner.children.indexOf(property);
  const [previous, next] = [owner.children[index - 1], owner.children[index + 1]];
  if (next) return splice(text, property.offset, next.offset);
  return previous ? splice(text, endOf(previous), endOf(property)) : splice(text, owner.offset, endOf(owner), '{}');
}

/** Makes a list hold `added` too. Where the text has no such list, it gets one that starts with `inherited`. */
export function extendList(
  text: string,
  path: JsonPath,
  inherited: readonly string[],
  added: readonly string[],
): string {
  if (nodeAt(text, path)?.type !== 'array') return setJson(text, path, [...inherited, ...added]);
  return added.reduce((soFar, item) => appendJson(soFar, path, item), text);
}
