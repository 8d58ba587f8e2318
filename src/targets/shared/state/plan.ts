// Decides which state on `this` becomes a variable, which moves to an object, and which is lost.
import { groupsOutwards, runsOnce, type Definition, type DefinitionGroup } from '../../../model/suites/suite-tree';
import type { ThisReference } from '../../../model/suites/this-references';
import type { Node } from '../../../syntax/ast';
import { groupBy } from '../../../syntax/lists';
import { isJavaScript } from '../statements';
import type { SuiteContext } from '../suite-sites';
import { accessesOf, type StateAccess } from './accesses';
import { lifetimeOf } from './lifetime';
import { planObjects, type StateObjects } from './objects';
import { definitionsOf, groupsHolding, isUnseen, outlives } from './stateful-suite';
import type { StatefulSuite, StateProperty } from './stateful-suite';
import type { TestObject } from './test-object';

export interface StatePlan {
  /** The properties that become a variable in each suite that writes them. */
  variables: StateProperty[];
  objects: StateObjects[];
  /** Reads in `before` and `after` of something that another file must have set. */
  lost: Node[];
}

const outermostOf = (group: DefinitionGroup, among: ReadonlySet<DefinitionGroup>): DefinitionGroup | undefined =>
  groupsOutwards(group).findLast((each) => among.has(each));

/** Whether tests that this file does not show may run with a group's hooks. */
function hasHiddenTests(group: DefinitionGroup, { tree, hiddenTests }: SuiteContext): boolean {
  if (group.kind === 'root') return !tree.definitions.some(({ role }) => role === 'test');
  return group.kind === 'helper' || hiddenTests.isOpen(group);
}

/** Suites that use one name, but not beneath a suite that does too, have a property each. */
function propertiesOf(
  accesses: readonly StateAccess[],
  exposed: ReadonlySet<DefinitionGroup>,
  { runner }: SuiteContext,
): StateProperty[] {
  return [...groupBy(accesses, ({ name }) => name)].flatMap(([name, all]) => {
    const users = new Set(all.map(({ definition }) => definition.group));
    const parts = groupBy(all, ({ definition }) => outermostOf(definition.group, users));
    return [...parts.values()].map((own): StateProperty => {
      const lifetime = lifetimeOf(own, (group) => exposed.has(group));
      const isSeen = own.every(({ member }) => member) && ![...lifetime.writers].some((group) => exposed.has(group));
      const property = { name, accesses: own, isSeenWhole: isSeen && !lifetime.startsUnset, ...lifetime };
      if (!runner.freshThisPerTest) return property;
      // A variable would carry one test's value over to the next, or hide an inner suite's from an outer hook.
      const leaks = lifetime.outlivesTest || own.some(({ definition }) => lifetime.aboveWriters.has(definition.group));
      return { ...property, isSeenWhole: property.isSeenWhole && !leaks, outlivesTest: false };
    });
  });
}

function statefulSuitesOf(references: readonly ThisReference[], context: SuiteContext): StatefulSuite[] {
  const { accesses, escapes } = accessesOf(references, context.file);
  const all = context.tree.definitions.filter(({ role }) => role !== 'suite');
  const sources = all.filter((definition) => definition.role === 'beforeAll' && isUnseen(definition));
  const users = new Set([...definitionsOf([...accesses, ...escapes]), ...sources].map(({ group }) => group));
  const topOf = ({ group }: Definition): DefinitionGroup | undefined => outermostOf(group, users);
  const definitionsBy = groupBy(all, topOf);
  const accessesBy = groupBy(accesses, ({ definition }) => topOf(definition));
  const escapesBy = groupBy(escapes, ({ definition }) => topOf(definition));
  const direct = references.filter(({ isDirect }) => isDirect);
  const directBy = groupBy(direct, ({ invocations }) => topOf(invocations[0]!.definition));
  const openGroups = [...groupsHolding(all)].filter(
    (each) => outermostOf(each, users) && hasHiddenTests(each, context),
  );
  const openBy = groupBy(openGroups, (group) => outermostOf(group, users));
  return [...new Set([...accessesBy.keys(), ...escapesBy.keys()])].map((top) => {
    const definitions = definitionsBy.get(top)!;
    const ownEscapes = escapesBy.get(top) ?? [];
    const open = new Set(openBy.get(top)?.flatMap(groupsOutwards));
    const unseen = [...definitionsOf(ownEscapes), ...definitions.filter(isUnseen)];
    const properties = propertiesOf(accessesBy.get(top) ?? [], new Set([...open, ...groupsHolding(unseen)]), context);
    return { definitions, references: directBy.get(top) ?? [], properties, escapes: ownEscapes, unseen, open };
  });
}

function planSuite(
  suite: StatefulSuite,
  plan: StatePlan,
  testObject: TestObject,
  { file, runner }: SuiteContext,
): void {
  const { properties, escapes, unseen, open } = suite;
  const needed = properties.filter(outlives);
  const unsourced = properties.flatMap((property) => [...property.unsourced]);

  // Unknown code that is handed `this` may be what sets the properties that have no other source.
  const wanting = groupsHolding(definitionsOf(unsourced));
  const handing = groupsHolding(definitionsOf(escapes).filter(({ role }) => role !== 'beforeAll'));
  const hasHiddenBefore =
    unseen.some(({ role, group }) => role === 'beforeAll' && wanting.has(group)) ||
    escapes.some(({ definition: { role, group } }) => role === 'beforeAll' && (handing.has(group) || open.has(group)));
  const unsourcedOnce = unsourced.filter(({ definition }) => runsOnce(definition));
  const isReadLate = unsourcedOnce.some(({ definition, isDeferred }) => definition.role === 'afterAll' || isDeferred);
  const isIndirectWrite = (each: StateAccess): boolean => each.writes && !each.member && !runsOnce(each.definition);
  const writesOutOfReach =
    (isReadLate && handing.size > 0 && !hasHiddenBefore) ||
    (needed.length > 0 && escapes.some(({ isMethod }) => isMethod)) ||
    needed.some(({ outlivesTest, accesses }) => outlivesTest && accesses.some(isIndirectWrite));
  // In CoffeeScript a variable cannot hide one of the suite around it.
  const hides = ({ writers, aboveWriters }: StateProperty): boolean =>
    [...writers].some((each) => aboveWriters.has(each));
  const fitsVariable = (property: StateProperty): boolean =>
    property.isSeenWhole && !property.inherits && (isJavaScript(file) || !hides(property));
  const clashes =
    unsourced.length === 0 && properties.some((each) => testObject.members.has(each.name) && !fitsVariable(each));
  const movesAll = (writesOutOfReach || clashes) && open.size === 0 && !runner.freshThisPerTest;
  if (!hasHiddenBefore && !movesAll) plan.lost.push(...unsourcedOnce.map(({ reference }) => reference.node));

  if (hasHiddenBefore || movesAll || !needed.every(fitsVariable)) plan.objects.push(planObjects(suite, movesAll));
  // Where `this` has to be rewritten in any case, a variable reads best.
  else
    plan.variables.push(
      ...(testObject.parameter ? properties.filter((each) => fitsVariable(each) && each.writers.size > 0) : needed),
    );
}

export function planState(
  references: readonly ThisReference[],
  context: SuiteContext,
  testObject: TestObject,
): StatePlan {
  const plan: StatePlan = { variables: [], objects: [], lost: [] };
  if (references.length > 0)
    for (const suite of statefulSuitesOf(references, context)) planSuite(suite, plan, testObject, context);
  return plan;
}
