// Finds the functions that an expression may stand for: through variables, parameters, factories and imports.
import type { PackageInfo } from '../../../model/package-info';
import { mentionsOf, resultsOf } from '../../../syntax/analysis/functions';
import type { Binding } from '../../../syntax/analysis/scope';
import { isWrittenOnce, readsOf, soleValue } from '../../../syntax/analysis/variables';
import { callOf, hasSpread, isCall, isFunction, isMember, isOneOf, keyName, lastName } from '../../../syntax/ast';
import { memberName, memberOn, parentOf, uncast, type FunctionNode, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import type { Grammar } from './grammar';
import { exportsOf, importBehind, moduleLoadedBy, valueOfProperty } from './modules';

export interface Located<Type extends Node = Node> {
  node: Type;
  file: SourceFile;
}

const DEEPEST = 12;

/** Reading these does not call a function, nor hand it on. */
function isHarmless(mention: Node): boolean {
  const member = memberOn(mention);
  if (member) return /^(name|title)$/.test(memberName(member) ?? '');
  const parent = parentOf(mention)!;
  const isTested = parent.type === 'LogicalExpression' && parent.left === mention && parent.operator === '&&';
  return isTested || isOneOf(parent, 'IfStatement', 'UnaryExpression');
}

function allOf<Item, Found>(items: readonly Item[], find: (item: Item) => Found[] | undefined): Found[] | undefined {
  const found = items.map(find);
  return found.length > 0 && found.every(Boolean) ? (found as Found[][]).flat() : undefined;
}

export class CalleeFinder {
  /** The mentions that lie on the way to a function that was found, and the others of the same variables and members. */
  private readonly followed = new Set<Node>();
  private readonly related = new Set<Node>();

  constructor(
    private readonly file: SourceFile,
    private readonly packageInfo: PackageInfo,
    private readonly grammar: Grammar,
  ) {}

  /** Undefined unless every value that it may have is a function. */
  functionsBehind(node: Node, file: SourceFile): Located<FunctionNode>[] | undefined {
    return allOf(this.valuesOf(node, file, 0) ?? [], (value) => {
      const { bodyMethod } = this.grammar;
      const found = bodyMethod && !isFunction(value.node) ? this.membersOf(value, bodyMethod, 0) : [value];
      return found?.every((each) => isFunction(each.node)) ? (found as Located<FunctionNode>[]) : undefined;
    });
  }

  /** The mentions of those functions in this file that were not followed, and so may call them with something else. */
  get strayMentions(): Node[] {
    const exported = new Set(exportsOf(this.file).values());
    return [...this.related].filter((each) => !this.followed.has(each) && !exported.has(each) && !isHarmless(each));
  }

  valuesOf(expression: Node, file: SourceFile, depth: number): Located[] | undefined {
    const node = uncast(expression);
    if (depth > DEEPEST) return undefined;
    if (isFunction(node) || node.type === 'ObjectExpression') return [{ node, file }];
    this.note(node, file);
    const onward = (next: Node, place = file): Located[] | undefined => this.valuesOf(next, place, depth + 1);
    const binding = node.type === 'Identifier' ? file.scopes.bindingOf(node) : undefined;
    const value = soleValue(binding);
    if (value) return onward(value);
    const imported = importBehind(node, file);
    if (imported) {
      const module = moduleLoadedBy(imported.load, file, this.packageInfo);
      const exported = module && exportsOf(module).get(imported.name);
      return exported && onward(exported, module);
    }
    if (binding) return allOf(this.argumentsFor(binding, file), (argument) => argument && onward(argument));
    if (isMember(node))
      return allOf(this.ownersOf(node.object, file), (owner) => this.membersOf(owner, memberName(node), depth));
    if (node.type === 'ConditionalExpression') return allOf([node.consequent, node.alternate], (each) => onward(each));
    if (!isCall(node)) return undefined;
    if (this.isWrapper(node.callee, file)) return node.arguments[0] && onward(node.arguments[0]);
    return allOf(onward(node.callee) ?? [], (factory) =>
      isFunction(factory.node) && !factory.node.async
        ? allOf(resultsOf(factory.node, factory.file), (result) => onward(result, factory.file))
        : undefined,
    );
  }

  private isWrapper(callee: Node, file: SourceFile): boolean {
    const { wrapperWord, packageName } = this.grammar;
    if (!isMember(callee) || memberName(callee) !== wrapperWord) return false;
    return importBehind(callee.object, file)?.load.specifier === packageName;
  }

  private ownersOf(node: Node, file: SourceFile): Located[] {
    return [{ node: file.valueOf(node), file }];
  }

  private membersOf({ node, file }: Located, name: string | undefined, depth: number): Located[] | undefined {
    const property =
      node.type === 'ObjectExpression' ? node.properties.find((each) => keyName(each) === name) : undefined;
    return property && this.valuesOf(valueOfProperty(property), file, depth + 1);
  }

  /** What each call of a local function gives to one of its parameters. */
  private argumentsFor(binding: Binding, file: SourceFile): (Node | undefined)[] {
    const { scope: fn, declarations } = binding;
    if (binding.kind !== 'param' || !isFunction(fn) || !isWrittenOnce(binding)) return [];
    const index = (fn.params as Node[]).indexOf(declarations[0]!);
    return mentionsOf(fn, file).map((mention) => {
      const call = callOf(mention);
      return call && !hasSpread(call.arguments) ? call.arguments[index] : undefined;
    });
  }

  private note(node: Node, file: SourceFile): void {
    if (file !== this.file) return;
    this.followed.add(node);
    const binding = node.type === 'Identifier' ? file.scopes.bindingOf(node) : undefined;
    for (const read of binding ? readsOf(binding) : []) this.related.add(read);
    if (!isMember(node)) return;
    const owner = lastName(node.object);
    for (const other of file.members(memberName(node) ?? ''))
      if (lastName(other.object) === owner) this.related.add(other);
  }
}
