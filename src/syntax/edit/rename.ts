import { parentOf, type Identifier } from '../ast';
import type { Edits } from './edits';

/** Renames one mention of a variable. A shorthand keeps the name that others know it by. */
export function rename(id: Identifier, name: string, edits: Edits): void {
  const parent = parentOf(id)!;
  const holder = parent.type === 'AssignmentPattern' && parent.left === id ? parentOf(parent)! : parent;
  let text = name;
  if (holder.type === 'ObjectProperty' && holder.shorthand) text = `${id.name}: ${name}`;
  else if (holder.type === 'ImportSpecifier' && holder.imported.start === id.start) text = `${id.name} as ${name}`;
  else if (holder.type === 'ExportSpecifier' && holder.exported.start === id.start) text = `${name} as ${id.name}`;
  // A declared name's range takes in its type annotation.
  edits.replace({ start: id.start!, end: id.start! + id.name.length }, text);
}
