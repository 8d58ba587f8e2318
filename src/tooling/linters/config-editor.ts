// Makes small edits to a config, in the layout and the quotes that it has.
import type { Range } from '../../syntax/ast';
import { Edits } from '../../syntax/edit/edits';
import { Lines } from '../../syntax/lines';
import { childOf, syntaxOf, type Entry, type Place, type Syntax, type Tree } from './config-tree';

export class ConfigEditor {
  private readonly edits: Edits;
  private readonly lines: Lines;
  private readonly syntax: Syntax;
  private readonly removed = new Set<Entry>();
  private readonly owners = new Set<Tree>();

  constructor(
    path: string,
    private readonly text: string,
  ) {
    this.edits = new Edits(text);
    this.lines = new Lines(text);
    this.syntax = syntaxOf(path, text);
  }

  textOf({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  /** A value on one line. */
  print(value: unknown): string {
    if (Array.isArray(value)) return `[${value.map((item) => this.print(item)).join(', ')}]`;
    if (typeof value === 'object' && value) return `{ ${this.printEntries(value)} }`;
    const isSingle = this.syntax !== 'json' && this.text.split("'").length >= this.text.split('"').length;
    const json = JSON.stringify(value);
    return isSingle && !/['\\]/.test(json) ? json.replaceAll('"', "'") : json;
  }

  replace(range: Range, text: string): void {
    this.edits.replace(range, text);
  }

  /** Changes an entry's key, or its text if it has none. */
  rename({ keyRange, tree }: Entry, from: string, to: string): void {
    this.replace(keyRange ?? tree, this.renamed(keyRange ?? tree, from, to));
  }

  /** Adds a copy of an entry under another name. */
  copy({ entry, owner }: Place, from: string, to: string): void {
    this.insertAfter(owner, entry, this.renamed(entry, from, to));
  }

  append(owner: Tree, text: string): void {
    const last = owner.entries.at(-1);
    if (last) this.insertAfter(owner, last, text);
    else this.edits.insert(owner.end - 1, owner.kind === 'object' ? ` ${text} ` : text);
  }

  /** Adds properties to an object. */
  add(object: Tree, properties: object): void {
    this.append(object, this.printEntries(properties));
  }

  /** Adds a property to the object under a key, which it makes if there is none. */
  addUnder(object: Tree, key: string, property: object): void {
    const section = childOf(object, key);
    if (!section) this.add(object, { [key]: property });
    else if (section.kind === 'object') this.add(section, property);
  }

  /** What is left empty goes too. */
  remove({ entry, owner, outer }: Place): void {
    this.removed.add(entry);
    this.owners.add(owner);
    if (outer?.entry.key && owner.entries.every((each) => this.removed.has(each))) this.remove(outer);
  }

  toString(): string {
    for (const owner of this.owners) this.removeFrom(owner);
    this.owners.clear();
    return this.edits.toString();
  }

  private printEntries(properties: object): string {
    const isBare = (key: string): boolean => this.syntax === 'yaml' || (this.syntax === 'script' && /^\w+$/.test(key));
    return Object.entries(properties)
      .map(([key, value]) => `${isBare(key) ? key : this.print(key)}: ${this.print(value)}`)
      .join(', ');
  }

  private renamed(range: Range, from: string, to: string): string {
    const text = this.textOf(range);
    const at = text.lastIndexOf(from);
    return text.slice(0, at) + to + text.slice(at + from.length);
  }

  private insertAfter(owner: Tree, { start, end }: Entry, text: string): void {
    const { lines } = this;
    if (!owner.isBlock)
      return this.edits.insert(end, `,${lines.startsLine(start) ? lines.breakAt(start) : ' '}${text}`);
    const lead = this.text.slice(lines.startOfLine(start), start);
    const indent = owner.kind === 'list' ? lead : ' '.repeat(lead.length);
    const restOfLine = /^.*/.exec(this.text.slice(end))![0];
    this.edits.insert(end + restOfLine.length, lines.newlineAt(start) + indent + text);
  }

  private removeFrom({ entries }: Tree): void {
    const lastKept = entries.findLastIndex((entry) => !this.removed.has(entry));
    for (const [index, entry] of entries.entries()) {
      const [previous, next] = [entries[index - 1], entries[index + 1]];
      if (!this.removed.has(entry)) continue;
      if (index < lastKept || (lastKept < 0 && next)) this.edits.remove({ start: entry.start, end: next!.start });
      else this.edits.remove({ start: lastKept < 0 ? entry.start : previous!.end, end: entry.end });
    }
  }
}
