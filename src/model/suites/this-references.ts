// Finds each `this` that the runner supplies, through aliases, bound callbacks and local helpers.
import type { Binding } from '../../syntax/analysis/scope';
import { isWrittenOnce, readsOf, soleValue } from '../../syntax/analysis/variables';
import { callOf, callTaking, closest, isFunction, isIdentifier, isMember, isOneOf, lastName } from '../../syntax/ast';
import { memberOn, nodeTest, parentOf, uncast, withCasts, type Node } from '../../syntax/ast';
import { append } from '../../syntax/lists';
import { perObject } from '../../syntax/per-object';
import type { SourceFile } from '../../syntax/source-file';
import { isInline, type Definition, type SuiteTree } from './suite-tree';

/** An occasion on which a function gets the runner's `this`. */
export interface Invocation {
  definition: Definition;
  /** Where the test or hook hands its `this` to a helper. */
  entry?: number;
}

/** An expression whose value is the runner's `this`: the keyword, or a variable such as `self`. */
export interface ThisReference {
  node: Node;
  /** The function whose `this` it is. */
  owner: Node;
  invocations: readonly Invocation[];
  /** It is written within the one suite, test or hook that it belongs to. */
  isDirect: boolean;
  /** It is handed to a local function, whose own uses of `this` are followed too. */
  isFollowed: boolean;
}

export interface ThisReferences {
  all: ThisReference[];
  /** Each `const self = this`, with the mentions of that variable. */
  aliases: Map<Node, readonly Node[]>;
  /** Each `this` that only binds a callback. */
  binders: Node[];
  /** Each `this` of a plain function that is not seen to be the runner's. */
  unplaced: Node[];
}

const TAKES_THIS = /^(forEach|each|map|flatMap|filter|some|every|find|findIndex|times|bind)$/;

/** The `this` that a function is given on the spot: `function () {}.bind(this)`, `forEach(function () {}, this)`. */
function binderOf(fn: Node): Node | undefined {
  const member = memberOn(fn);
  const taker = callTaking(fn);
  let argument: Node | undefined;
  if (member && /^(bind|call|apply)$/.test(lastName(member) ?? '')) argument = callOf(member)?.arguments[0];
  else if (taker && TAKES_THIS.test(lastName(taker.callee) ?? ''))
    argument = taker.arguments[(taker.arguments as Node[]).indexOf(withCasts(fn)) + 1];
  return argument?.type === 'ThisExpression' ? argument : undefined;
}

const isClassField = nodeTest('ClassProperty', 'ClassPrivateProperty', 'ClassAccessorProperty', 'StaticBlock');

const hasOwnThis = (node: Node): boolean =>
  isFunction(node) ? node.type !== 'ArrowFunctionExpression' : isClassField(node);

function ownerOf(node: Node, binders: Set<Node>): Node | undefined {
  const fn = closest(node, hasOwnThis);
  const binder = fn && binderOf(fn);
  if (!binder) return fn;
  binders.add(binder);
  return ownerOf(binder, binders);
}

/** The parameter in `helper(this)`, if the local function is given nothing else there. */
function parameterGiven(node: Node, file: SourceFile): Node | undefined {
  const call = callTaking(node);
  const binding = call?.callee.type === 'Identifier' ? file.scopes.bindingOf(call.callee) : undefined;
  const helper = soleValue(binding);
  if (!isFunction(helper) || node.type !== 'ThisExpression') return undefined;
  const index = (call!.arguments as Node[]).indexOf(node);
  const parameter = helper.params[index];
  const isFixed = parameter?.type === 'Identifier' && isWrittenOnce(file.scopes.bindingOf(parameter)!);
  return isFixed && !isIdentifier(helper.params[0], 'this') && placesOfThis(binding!).has(index)
    ? parameter
    : undefined;
}

/** The arguments that are `this` in every call of a function. */
const placesOfThis = perObject((binding: Binding): Set<number> => {
  const calls = readsOf(binding).map(callOf);
  const indexes = [...(calls[0]?.arguments.keys() ?? [])];
  return new Set(indexes.filter((i) => calls.every((call) => call?.arguments[i]?.type === 'ThisExpression')));
});

/** The local function in `helper.call(node)`, or its parameter in `helper(node)`. */
function helperGiven(node: Node, file: SourceFile): Node | undefined {
  const call = callTaking(node);
  const callee = call?.arguments[0] === withCasts(node) ? uncast(call.callee) : undefined;
  if (!isMember(callee) || !/^(bind|call|apply)$/.test(lastName(callee) ?? '')) return parameterGiven(node, file);
  const value = file.valueOf(callee.object);
  return isFunction(value) ? value : undefined;
}

/** The mentions of the variable in `const self = this`. */
function aliasesOf(node: Node, file: SourceFile): Node[] | undefined {
  const declarator = parentOf(withCasts(node))!;
  if (declarator.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return undefined;
  const binding = file.scopes.bindingOf(declarator.id);
  return binding && isWrittenOnce(binding) ? readsOf(binding) : undefined;
}

export function thisReferencesIn(file: SourceFile, tree: SuiteTree): ThisReferences {
  const binders = new Set<Node>();
  const owned = new Map<Node, Node[]>();
  for (const node of file.index.thisExpressions) {
    const owner = ownerOf(node, binders);
    if (owner) append(owned, owner, node);
  }
  const aliases = new Map<Node, readonly Node[]>();
  const mentionsIn = (owner: Node): Node[] =>
    owner.type === 'Identifier'
      ? readsOf(file.scopes.bindingOf(owner)!)
      : (owned.get(owner) ?? []).flatMap((node) => {
          const reads = aliasesOf(node, file);
          if (reads) aliases.set(node, reads);
          return binders.has(node) ? [] : (reads ?? [node]);
        });

  const invocations = new Map<Node, Invocation[]>();
  const reach = (fn: Node, invocation: Invocation, seen: Set<Node>): void => {
    if (seen.has(fn) || (isFunction(fn) && !owned.has(fn))) return;
    seen.add(fn);
    append(invocations, fn, invocation);
    for (const node of mentionsIn(fn)) {
      const helper = helperGiven(node, file);
      if (helper) reach(helper, { ...invocation, entry: invocation.entry ?? node.start! }, seen);
    }
  };
  for (const fn of owned.keys()) for (const definition of tree.runBy(fn)) reach(fn, { definition }, new Set());

  const all = [...invocations].flatMap(([owner, own]) => {
    const { definition } = own[0]!;
    const isDirect = own.length === 1 && definition.fn === owner && isInline(definition);
    return mentionsIn(owner).map((node) => ({
      node,
      owner: isFunction(owner) ? owner : parentOf(owner)!,
      invocations: own,
      isDirect,
      isFollowed: !!helperGiven(node, file),
    }));
  });
  return {
    all: all.sort((a, b) => a.node.start! - b.node.start!),
    aliases,
    binders: [...binders],
    unplaced: [...owned].flatMap(([fn, nodes]) =>
      !invocations.has(fn) && isOneOf(fn, 'FunctionDeclaration', 'FunctionExpression') ? nodes : [],
    ),
  };
}

/** The function whose `this` a keyword is, as a type checker sees it. */
export const functionOwning = (node: Node): Node | undefined => closest(node, hasOwnThis);
