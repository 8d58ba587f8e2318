// Names for new variables.
import { closest, isCall, isFunction, isOneOf, lastName, parentOf, uncast, type Node } from '../syntax/ast';
import { isCoffee } from '../syntax/coffee/shapes';
import type { SourceFile } from '../syntax/source-file';
import { isName } from './code';

const RESERVED = new Set(
  `arguments async await break case catch class const continue debugger default delete do else enum eval expect export
  extends false finally for function if implements import in instanceof interface it let new null package private
  protected public require return static super switch test this throw true try typeof undefined var void while with
  yield and by is isnt loop native no not of off on or then unless until when yes`.split(/\s+/),
);

/** Hands out variable names that neither clash with nor hide any other. */
export class Names {
  private readonly counters = new Map<Node, Map<string, number>>();
  private readonly given = new Set<string>();

  constructor(
    private readonly file: SourceFile,
    private readonly reservedByTarget: readonly string[],
  ) {}

  isReserved(name: string): boolean {
    return RESERVED.has(name) || this.reservedByTarget.includes(name);
  }

  /** A name for the value of an expression: `user` for `api.getUser(1)`. */
  hintFor(expression: Node, fallback: string): string {
    let node = uncast(expression);
    if (node.type === 'AwaitExpression') node = uncast(node.argument);
    let name: string | undefined;
    if (isCall(node))
      name = /^(?:get|find|create|make|build|fetch|load|read|to)([A-Z]\w*)$/.exec(lastName(node.callee) ?? '')?.[1];
    else name = lastName(node.type === 'NewExpression' ? node.callee : node);
    name = name?.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
    if (name && isName(name) && !this.isReserved(name)) return name;
    return isFunction(node) ? 'action' : fallback;
  }

  /** Whether the name is mentioned within the node. */
  isUsedIn(name: string, { start, end }: Node): boolean {
    return !!this.file.index.identifiers.get(name)?.some((id) => id.start! >= start! && id.end! <= end!);
  }

  /** Whether new code has taken the name, in any scope. */
  wasGiven(name: string): boolean {
    return this.given.has(name);
  }

  /** A name for a variable that is declared in the block around `at`. */
  declare(hint: string, at: Node): string {
    // In CoffeeScript only a function has variables of its own.
    const holdsLets = (node: Node): boolean =>
      !isCoffee(this.file) && isOneOf(node, 'BlockStatement', 'SwitchStatement');
    const block = closest(at, (node) => isFunction(node) || holdsLets(node));
    // A block shares its names with the parameters of its function or `catch`.
    const scope = (block?.type === 'BlockStatement' ? parentOf(block) : block) ?? this.file.program;
    const counters = this.counters.get(scope) ?? new Map<string, number>();
    this.counters.set(scope, counters);
    for (let count = (counters.get(hint) ?? 0) + 1; ; count += 1) {
      const name = count === 1 ? hint : `${hint}${count}`;
      if (this.isUsedIn(name, scope) || this.file.scopes.visibleAt(name, at) || (count > 1 && counters.has(name)))
        continue;
      counters.set(hint, count).set(name, counters.get(name) ?? 1);
      this.given.add(name);
      return name;
    }
  }

  /** A name for the parameter of a function that is generated within `site`. */
  parameter(hint: string, site: Node): string {
    let name = hint;
    for (let count = 2; this.isUsedIn(name, site); count += 1) name = `${hint}${count}`;
    this.given.add(name);
    return name;
  }

  /** A name that the file does not mention. */
  fresh(hint: string): string {
    return this.parameter(hint, this.file.program);
  }
}
