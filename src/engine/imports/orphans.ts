// Finds the variables, imports and parameters that only failure messages read, where those become comments.
import { partsOf } from '../../code/assertion';
import { forEachSource } from '../../code/code';
import { messageToKeep } from '../../code/planning/plan';
import { onlyFormats } from '../../syntax/analysis/effects';
import { isRelative, loadsOf } from '../../syntax/analysis/modules';
import type { Binding } from '../../syntax/analysis/scope';
import { isWrittenOnce } from '../../syntax/analysis/variables';
import { someBelow } from '../../syntax/analysis/walk';
import { callTaking, contains, isFunction, isOneOf, isStatementList, parentOf, type Node } from '../../syntax/ast';
import { widen } from '../../syntax/edit/prune';
import type { SourceFile } from '../../syntax/source-file';
import type { Analysis } from '../analyse';

function droppedMessages({ decided, context }: Analysis): Node[] {
  return decided.flatMap(({ decision }) => {
    const plan = decision.grade === 'kept' ? undefined : decision.plan;
    if (!plan?.messages.length) return [];
    const staying = [messageToKeep(plan.messages, context.options) ?? []].flat();
    for (const part of plan.assertions.flatMap(partsOf)) forEachSource(part, (node) => staying.push(node));
    return plan.messages.filter(
      (message) => !staying.some((node) => contains(message, node) || contains(node, message)),
    );
  });
}

/** The last parameter, if another stands before it. TypeScript would object to the callers of a named function. */
function isSpareParameter(id: Node, file: SourceFile): boolean {
  const fn = parentOf(id);
  return isFunction(fn) && fn.params.length > 1 && fn.params.at(-1) === id && (!file.isTypeScript || !!callTaking(fn));
}

/** The specifier, declarator or pattern property that declares `id`, if the code does the same without it. */
function removableAround(id: Node, dead: ReadonlySet<Node>, file: SourceFile): Node | undefined {
  const owner = parentOf(id)!;
  const holder = parentOf(owner)!;
  const isInPattern = holder.type === 'ObjectPattern' && holder.properties.every(({ type }) => type !== 'RestElement');
  const declarator = isInPattern ? parentOf(holder)! : owner;
  if (holder.type !== 'ImportDeclaration') {
    if (declarator.type !== 'VariableDeclarator' || !declarator.init) return undefined;
    if (!isStatementList(parentOf(parentOf(declarator)!))) return undefined;
  }
  const [gone = owner] = [...widen([...dead, owner])].filter((node) => contains(node, owner));
  const whole = declarator.type === 'VariableDeclarator' && contains(gone, declarator) ? declarator : gone;
  const load = loadsOf(file).find(({ node }) => contains(whole, node));
  // A module of the project may set something up as it loads.
  if (load) return isRelative(load.specifier) || hasOtherCall(whole, load.node) ? undefined : owner;
  return onlyFormats(whole) && !someBelow(whole, (node) => isOneOf(node, 'NewExpression', 'TaggedTemplateExpression'))
    ? owner
    : undefined;
}

const hasOtherCall = (node: Node, load: Node): boolean =>
  someBelow(node, (part) => part !== load && isOneOf(part, 'CallExpression', 'NewExpression'));

/** `dead` are the declarations that go anyway. A linter would report what is returned as unused. */
export function orphansOf(analysis: Analysis, dead: ReadonlySet<Node>): { declarations: Node[]; parameters: Node[] } {
  const { file } = analysis.context;
  const [declarations, parameters]: [Node[], Node[]] = [[], []];
  const goneReads = new Set<Node>();
  const done = new Set<Binding>();
  const dropped = droppedMessages(analysis);
  // The loop also visits the declarations that are added on the way, whose own reads go with them.
  for (const part of dropped) {
    const bindings = new Set<Binding>();
    someBelow(part, (node) => {
      const binding = node.type === 'Identifier' ? file.scopes.bindingOf(node) : undefined;
      if (binding) bindings.add(binding);
      goneReads.add(node);
      return false;
    });
    for (const binding of bindings) {
      const id = binding.declarations[0]!;
      if (done.has(binding) || goneReads.has(id) || !isWrittenOnce(binding) || binding.declarations.length > 1)
        continue;
      if (!binding.references.every((read) => goneReads.has(read)) || [...dead].some((node) => contains(node, id)))
        continue;
      done.add(binding);
      if (isSpareParameter(id, file)) parameters.push(id);
      const declaration = removableAround(id, new Set([...dead, ...declarations]), file);
      if (declaration) declarations.push(declaration);
      if (declaration) dropped.push(declaration);
    }
  }
  return { declarations, parameters };
}
