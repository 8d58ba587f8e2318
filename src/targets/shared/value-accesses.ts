// Tells which values from outside a piece of code it reads, and which it may change. It goes by the look of each use.
import { linksAfter, words } from '../../syntax/analysis/chains';
import { isRelative, moduleBehind } from '../../syntax/analysis/modules';
import type { Binding } from '../../syntax/analysis/scope';
import { isWrite, soleValue } from '../../syntax/analysis/variables';
import { assignmentTo, callOf, callTaking, closest, contains, isFunction, isLiteral, isOneOf } from '../../syntax/ast';
import { lastName, memberOn, parentOf, rootOf, type Identifier, type Node } from '../../syntax/ast';
import { firstIndex } from '../../syntax/lines';
import { perObject } from '../../syntax/per-object';
import type { SourceFile } from '../../syntax/source-file';

/** `reset` is a change that leaves nothing of the value before. */
export type AccessKind = 'read' | 'change' | 'reset';

export interface ValueAccess {
  name: string;
  kind: AccessKind;
  /** A variable, or the name of a global or a property. */
  value: Binding | string;
  /** Through what else a change shows: a package's name, or `PROJECT`. */
  reach?: string | undefined;
}

/** The project's modules and the globals. They may all depend on each other. */
export const PROJECT = '.';

const GLOBAL_OBJECTS = words('process global globalThis window document localStorage');

const verbs = (list: string): RegExp => new RegExp(`^(${list.trim().split(/\s+/).join('|')})(?![a-z])`);

const RESETS = verbs('reset clear restore truncate flush clean cleanup');
const CHANGES = verbs(`
  add append push pop shift unshift splice insert save put post patch update upsert delete del remove drop destroy set
  write mkdir rm unlink register unregister enable disable increment decrement enqueue dequeue next
  start stop connect disconnect close login logout seed`);
const CHECKS = verbs('assert expect should check verify test throws doesNotThrow rejects');

const identifiersOf = perObject((file: SourceFile): Identifier[] =>
  file.index.allIdentifiers.sort((a, b) => a.start! - b.start!),
);

/** The mentions of variables within a node, in source order. */
export function identifiersIn(node: Node, file: SourceFile): Identifier[] {
  const all = identifiersOf(file);
  const indexAt = (offset: number): number => firstIndex(all, ({ start }) => start! >= offset);
  return all.slice(indexAt(node.start!), indexAt(node.end!));
}

/** A function that is there to be checked, as in `expect(() => parse('')).to.throw()`. */
function isChecked(fn: Node | undefined): boolean {
  const taker = fn && (callTaking(fn)?.callee ?? memberOn(fn));
  return !!taker && CHECKS.test(lastName(taker) ?? '');
}

/** A call whose result nothing looks at is made for its effect. */
function isForEffect(call: Node): boolean {
  if (!isOneOf(call, 'CallExpression', 'OptionalCallExpression') || call.arguments.some(isFunction)) return false;
  const holder = parentOf(call)!;
  const outer = holder.type === 'AwaitExpression' ? parentOf(holder) : holder;
  return isOneOf(outer, 'ExpressionStatement', 'ArrowFunctionExpression') && !isChecked(closest(call, isFunction));
}

/** What the chain that starts with a name does, as `store.add(1)` or `request(app).post('/')`. */
function kindOfChain(id: Identifier): AccessKind {
  const call = callOf(id);
  const links = linksAfter(call ?? id);
  const end = links.at(-1)?.node ?? call ?? id;
  const steps = [{ name: id.name, call }, ...links];
  const check = steps.findIndex(({ name }) => CHECKS.test(name));
  const called = (check < 0 ? steps : steps.slice(0, check)).filter((step) => step.call).map(({ name }) => name);
  // A plain function whose result is used, as in `next = update(state)`, most often makes a new value.
  const isResultUsed = !isOneOf(
    parentOf(end),
    'ExpressionStatement',
    'AwaitExpression',
    'ReturnStatement',
    'ArrowFunctionExpression',
  );
  if (end === call && isResultUsed) return 'read';
  if (called.some((name) => RESETS.test(name))) return 'reset';
  if (called.some((name) => CHANGES.test(name))) return 'change';
  const holder = parentOf(end)!;
  const isDeleted = holder.type === 'UnaryExpression' && holder.operator === 'delete';
  if (assignmentTo(end) || isDeleted || holder.type === 'UpdateExpression') return 'change';
  return check < 0 && isForEffect(end) ? 'change' : 'read';
}

function kindOf(id: Identifier): AccessKind {
  if (isWrite(id)) return assignmentTo(id)?.operator === '=' ? 'reset' : 'change';
  // What a call changes is most often its first argument.
  const taker = callTaking(id);
  const root = taker?.arguments[0] === id ? rootOf(taker) : id;
  if (root.type !== 'Identifier' || root.name === 'console') return 'read';
  const kind = kindOfChain(root);
  return root !== id && kind === 'reset' ? 'change' : kind;
}

/** The module that a variable is, or is an export of. An object that a module has made is the variable's own. */
function reachOf(id: Identifier, value: Node | undefined, file: SourceFile): string | undefined {
  const load = moduleBehind(id, file);
  const isMade = isOneOf(value, 'CallExpression', 'NewExpression') && value !== load?.node;
  if (!load || isMade) return undefined;
  return isRelative(load.specifier) ? PROJECT : load.specifier;
}

/** What holds for every mention of a variable or a global: a local function to follow, or a value that may change. */
type Meaning = { follows: Node } | Pick<ValueAccess, 'value' | 'reach'> | undefined;

function meaningOf(id: Identifier, binding: Binding | undefined, file: SourceFile): Meaning {
  const { name } = id;
  if (!binding) {
    const isState = GLOBAL_OBJECTS.has(name) || file.scopes.free(name).some(isWrite);
    return isState ? { value: name, reach: PROJECT } : undefined;
  }
  const value = soleValue(binding);
  if (isFunction(value)) return { follows: value };
  if (value && isLiteral(value) && binding.declarations.some(isWrite)) return undefined;
  const reach = reachOf(id, value, file);
  return reach && CHECKS.test(name) ? undefined : { value: binding, reach };
}

const meaningsIn = perObject<SourceFile, Map<Binding | string, Meaning>>(() => new Map());

/** In source order. Local functions are followed. */
export function accessesIn(node: Node, file: SourceFile, seen = new Set<Node>()): ValueAccess[] {
  const meanings = meaningsIn(file);
  const accesses: ValueAccess[] = [];
  for (const id of identifiersIn(node, file)) {
    const binding = file.scopes.bindingOf(id);
    if (binding && contains(node, binding.scope)) continue;
    const variable = binding ?? id.name;
    if (!meanings.has(variable)) meanings.set(variable, meaningOf(id, binding, file));
    const meaning = meanings.get(variable);
    if (!meaning) continue;
    if ('follows' in meaning) {
      const inner = seen.has(meaning.follows) ? [] : accessesIn(meaning.follows, file, seen.add(meaning.follows));
      for (const access of inner) accesses.push(access);
      continue;
    }
    const { value, reach } = meaning;
    // A function that is handed over as it is, as in `before(db.start)`, will be called.
    const isRun = !!binding && reach !== undefined && node.type !== 'CallExpression' && rootOf(node) === id;
    accesses.push({ name: id.name, kind: isRun ? 'change' : kindOf(id), value, reach });
  }
  return accesses;
}

export const changesIn = (node: Node, file: SourceFile): ValueAccess[] =>
  accessesIn(node, file).filter(({ kind }) => kind !== 'read');

/** Whether a change made through one may show through the other. */
export const overlap = (a: ValueAccess, b: ValueAccess): boolean =>
  a.value === b.value || (a.reach !== undefined && a.reach === b.reach);
