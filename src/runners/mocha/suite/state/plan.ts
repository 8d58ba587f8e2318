import type { Node } from '../../../../syntax/ast';
import { groupBy } from '../../../../syntax/lists';
import { chainOf, runsOnce, type Definition, type Group } from '../suite-tree';
import type { ThisReference } from '../this-references';
import type { SuiteContext } from '../context';
import { accessesOf, type Access } from './accesses';
import { lifetimeOf } from './lifetime';
import { planObjects, type Objects } from './objects';
import { around, isUnseen, outlives, type Property, type Tree } from './tree';

export interface StatePlan {
  /** The properties that become a variable in each suite that writes them. */
  variables: Property[];
  objects: Objects[];
  /** Reads in `before` and `after` of something that another file must have set. */
  lost: Node[];
}

const outermostOf = (group: Group, among: ReadonlySet<Group>): Group | undefined =>
  chainOf(group).findLast((each) => among.has(each));

/** Whether tests that this file does not show may run with a group's hooks. */
function hasHiddenTests(group: Group, { tree, hiddenTests }: SuiteContext): boolean {
  if (group.kind === 'root') return !tree.definitions.some(({ role }) => role === 'test');
  return group.kind === 'helper' || hiddenTests.isOpen(group);
}

/** Suites that use one name, but not beneath a suite that does too, have a property each. */
function propertiesOf(accesses: readonly Access[], exposed: ReadonlySet<Group>): Property[] {
  return [...groupBy(accesses, ({ name }) => name)].flatMap(([name, all]) => {
    const users = new Set(all.map(({ run }) => run.group));
    const parts = groupBy(all, ({ run }) => outermostOf(run.group, users));
    return [...parts.values()].map((own): Property => {
      const lifetime = lifetimeOf(own, (group) => exposed.has(group));
      const isSeen = own.every(({ member }) => member) && ![...lifetime.writers].some((group) => exposed.has(group));
      return { name, accesses: own, isSeenWhole: isSeen && !lifetime.startsUnset, ...lifetime };
    });
  });
}

function treesOf(receivers: readonly ThisReference[], scene: SuiteContext): Tree[] {
  const { accesses, escapes } = accessesOf(receivers, scene.file);
  const all = scene.tree.definitions.filter(({ role }) => role !== 'suite');
  const sources = all.filter((run) => run.role === 'beforeAll' && isUnseen(run));
  const users = new Set([...[...accesses, ...escapes].map(({ run }) => run), ...sources].map(({ group }) => group));
  const topOf = ({ group }: Definition): Group | undefined => outermostOf(group, users);
  const runsBy = groupBy(all, topOf);
  const accessesBy = groupBy(accesses, ({ run }) => topOf(run));
  const escapesBy = groupBy(escapes, ({ run }) => topOf(run));
  const direct = groupBy(
    receivers.filter(({ isDirect }) => isDirect),
    ({ runs }) => topOf(runs[0]!.definition),
  );
  const openGroups = [...around(all)].filter((group) => outermostOf(group, users) && hasHiddenTests(group, scene));
  const openBy = groupBy(openGroups, (group) => outermostOf(group, users));
  return [...new Set([...accessesBy.keys(), ...escapesBy.keys()])].map((top) => {
    const runs = runsBy.get(top)!;
    const ownEscapes = escapesBy.get(top) ?? [];
    const open = new Set(openBy.get(top)?.flatMap(chainOf));
    const unseen = [...ownEscapes.map(({ run }) => run), ...runs.filter(isUnseen)];
    const properties = propertiesOf(accessesBy.get(top) ?? [], new Set([...open, ...around(unseen)]));
    return { runs, receivers: direct.get(top) ?? [], properties, escapes: ownEscapes, unseen, open };
  });
}

function planTree(tree: Tree, plan: StatePlan): void {
  const { properties, escapes, unseen, open } = tree;
  const needed = properties.filter(outlives);
  const unsourced = properties.flatMap((property) => [...property.unsourced]);

  // Unknown code that is handed `this` may be what sets the properties that have no other source.
  const wanting = around(unsourced.map(({ run }) => run));
  const handing = around(escapes.map(({ run }) => run).filter(({ role }) => role !== 'beforeAll'));
  const hasHiddenBefore =
    unseen.some(({ role, group }) => role === 'beforeAll' && wanting.has(group)) ||
    escapes.some(({ run: { role, group } }) => role === 'beforeAll' && (handing.has(group) || open.has(group)));
  const writesOutOfReach =
    (unsourced.some(({ run, isDeferred }) => run.role === 'afterAll' || (isDeferred && runsOnce(run))) &&
      handing.size > 0 &&
      !hasHiddenBefore) ||
    (needed.length > 0 && escapes.some(({ isMethod }) => isMethod)) ||
    needed.some(
      ({ outlivesTest, accesses }) =>
        outlivesTest && accesses.some(({ writes, member, run }) => writes && !member && !runsOnce(run)),
    );
  const movesAll = writesOutOfReach && open.size === 0;
  if (!hasHiddenBefore && !movesAll)
    plan.lost.push(...unsourced.filter(({ run }) => runsOnce(run)).map(({ receiver }) => receiver.node));

  if (hasHiddenBefore || movesAll || needed.some(({ isSeenWhole, inherits }) => inherits || !isSeenWhole))
    plan.objects.push(planObjects(tree, movesAll));
  else plan.variables.push(...needed);
}

export function planState(receivers: readonly ThisReference[], scene: SuiteContext): StatePlan {
  const plan: StatePlan = { variables: [], objects: [], lost: [] };
  if (receivers.length > 0) for (const tree of treesOf(receivers, scene)) planTree(tree, plan);
  return plan;
}
