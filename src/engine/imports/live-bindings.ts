// Works out which imports, variables and set-up of the old libraries can go.
import type { LibraryBinding, Trace, Use } from '../../model/library/bindings';
import { contains, isCall, parentOf, rangeOf, rootOf, type Node } from '../../syntax/ast';
import { hasEffects } from '../../syntax/analysis/effects';
import { moduleBehind } from '../../syntax/analysis/modules';
import { widen } from '../../syntax/edit/prune';
import { patternAround } from '../../syntax/analysis/scope';
import type { SourceFile } from '../../syntax/source-file';
import { isWrittenOnce, readsOf } from '../../syntax/analysis/variables';
import type { Analysis } from '../analyse';

/** Which of the ways to the old libraries are still needed once the sites are rewritten. */
export interface LiveBindings {
  traces: Trace[];
  alive: Set<LibraryBinding>;
  /** The mentions of the old libraries that are Jest's from now on, or gone. */
  released: Set<Node>;
  /** Declarations and statements that can go, widened. */
  dead: ReadonlySet<Node>;
}

export function liveBindingsOf({ results, decided, context, needs, isIgnored }: Analysis): LiveBindings {
  const consumed = new Set<Use>();
  for (const { site, decision } of decided) {
    if (decision.grade !== 'kept') for (const use of site.uses ?? []) consumed.add(use);
  }
  for (const result of results) for (const use of result.unusedSetup?.() ?? []) consumed.add(use);

  const traces = results.flatMap(({ trace }) => trace ?? []);
  const bindings = traces.flatMap((trace) => trace.bindings);
  const alive = new Set<LibraryBinding>();
  const revive = (libraryBinding: LibraryBinding | undefined): void => {
    if (!libraryBinding || alive.has(libraryBinding)) return;
    alive.add(libraryBinding);
    revive(libraryBinding.parent);
    libraryBinding.reliesOn?.forEach(revive);
    // Kept sites load their own `expect`. Any other global stays for them.
    const name = libraryBinding.global?.name;
    if (name === undefined || name === 'expect') return;
    needs.add(`global:${name}`);
    for (const provider of bindings) if (provider.provides === name) revive(provider);
  };
  for (const libraryBinding of bindings) {
    const isWanted = libraryBinding.provides !== undefined && context.isNeeded(`global:${libraryBinding.provides}`);
    if (isWanted || libraryBinding.uses.some((use) => !consumed.has(use)) || libraryBinding.removable.some(isIgnored))
      revive(libraryBinding);
  }
  const gone = bindings.filter((libraryBinding) => !alive.has(libraryBinding));
  const dead = gone.flatMap((libraryBinding) => libraryBinding.removable);
  const setup = gone.flatMap((libraryBinding) => libraryBinding.uses.filter((use) => use.isSetup));
  const released = new Set([...consumed].map(({ node }) => node));
  const all = [...dead, ...orphanedPlugins(setup, dead, context.file)];
  return { traces, alive, released, dead: withEmptiedIfs(all, context.file) };
}

/** `if (typeof require === 'function') { … }` goes with the last statement in it. */
function withEmptiedIfs(nodes: readonly Node[], file: SourceFile): Set<Node> {
  const dead = widen(nodes);
  for (const node of dead) {
    const block = parentOf(node)!;
    const statement = block.type === 'BlockStatement' ? parentOf(block)! : block;
    const body = block.type === 'BlockStatement' ? block.body : [node];
    if (statement.type !== 'IfStatement' || statement.alternate || !body.every((each) => dead.has(each))) continue;
    if (hasEffects(statement.test, file) || file.commentsIn(rangeOf(statement)).length > 0) continue;
    for (const each of body) dead.delete(each);
    dead.add(statement);
  }
  return dead;
}

/** The imports of plugins that only the removed set-up mentioned. */
function orphanedPlugins(setup: readonly Use[], dead: readonly Node[], file: SourceFile): Node[] {
  const plugins = setup.flatMap(({ node }) => (isCall(node) ? node.arguments : [])).map(rootOf);
  return plugins.flatMap((plugin) => {
    const binding = plugin.type === 'Identifier' ? file.scopes.bindingOf(plugin) : undefined;
    if (!binding || !isWrittenOnce(binding) || binding.declarations.length > 1 || !moduleBehind(plugin, file))
      return [];
    if (!readsOf(binding).every((read) => dead.some((node) => contains(node, read)))) return [];
    const [id] = binding.declarations;
    const owner = parentOf(id!)!;
    if (patternAround(id!) !== id) return owner.type === 'ObjectProperty' ? [owner] : [];
    if (owner.type === 'AssignmentExpression') return [parentOf(owner)!];
    return owner.type === 'VariableDeclarator' && !owner.init ? [] : [owner];
  });
}
