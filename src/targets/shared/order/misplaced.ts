// Finds the tests that the old runner ran before the suites above them, and that may share state with those.
import { groupsOutwards, type Definition, type DefinitionGroup } from '../../../model/suites/suite-tree';
import { assignmentTo, memberName, memberOn } from '../../../syntax/ast';
import { firstIndex } from '../../../syntax/lines';
import type { SuiteContext } from '../suite-sites';
import { accessesIn, overlap, type ValueAccess } from '../value-accesses';

export interface Misplaced {
  /** The last such test of its group. */
  test: Definition;
  /** What it shares. */
  name: string;
}

function propertiesIn({ node, role }: Definition, { thisUses: { state } }: SuiteContext): ValueAccess[] {
  const indexAt = (offset: number): number => firstIndex(state, (each) => each.node.start! >= offset);
  const members = state.slice(indexAt(node.start!), indexAt(node.end!)).flatMap((each) => memberOn(each.node) ?? []);
  const accesses = members.map((member): ValueAccess => {
    const name = `this.${memberName(member)}`;
    return { name, value: name, kind: assignmentTo(member) ? 'reset' : 'read' };
  });
  if (role !== 'suite') return accesses;
  // What a nested suite puts on `this` stays within it, and hides the outer value.
  const own = new Set(accesses.filter(({ kind }) => kind === 'reset').map(({ name }) => name));
  return accesses.filter(({ name }) => !own.has(name));
}

/** What a definition takes from those that ran before it, and what it leaves for those after it. One entry a value. */
interface Exchange {
  reads: ValueAccess[];
  changes: ValueAccess[];
  /** The values that it resets before anything else. */
  resets: Set<ValueAccess['value']>;
}

function exchangeOf(definition: Definition, context: SuiteContext): Exchange {
  const { body, mode } = definition;
  const all = body && mode !== 'skip' ? [...accessesIn(body, context.file), ...propertiesIn(definition, context)] : [];
  const firsts = (accesses: ValueAccess[]): ValueAccess[] => [
    ...new Map(accesses.toReversed().map((access) => [access.value, access])).values(),
  ];
  const opening = firsts(all);
  return {
    reads: opening.filter(({ kind }) => kind !== 'reset'),
    changes: firsts(all.filter(({ kind }) => kind !== 'read')),
    resets: new Set(opening.filter(({ kind }) => kind === 'reset').map(({ value }) => value)),
  };
}

/** The values that each test of a group finds fresh. */
function resetAround(group: DefinitionGroup, context: SuiteContext): Set<ValueAccess['value']> {
  const hooks = groupsOutwards(group).flatMap(({ children }) => children.filter(({ role }) => role.endsWith('Each')));
  const accesses = hooks.flatMap((hook) => [
    ...(hook.body ? accessesIn(hook.body, context.file) : []),
    ...propertiesIn(hook, context),
  ]);
  return new Set(accesses.filter(({ kind }) => kind === 'reset').map(({ value }) => value));
}

function misplacedIn(group: DefinitionGroup, context: SuiteContext): Misplaced | undefined {
  const firstSuite = group.children.findIndex(({ role }) => role === 'suite');
  const lastTest = group.children.findLastIndex(({ role }) => role === 'test');
  if (firstSuite < 0 || lastTest < firstSuite) return undefined;
  const fresh = resetAround(group, context);
  const passedOn = (from: Exchange, to: Exchange): ValueAccess | undefined =>
    from.changes.find(
      (change) =>
        !fresh.has(change.value) && !to.resets.has(change.value) && to.reads.some((read) => overlap(change, read)),
    );
  const suites: Exchange[] = [];
  let last: Misplaced | undefined;
  for (const child of group.children.slice(firstSuite, lastTest + 1)) {
    if (child.role === 'suite') suites.push(exchangeOf(child, context));
    if (child.role !== 'test') continue;
    const test = exchangeOf(child, context);
    let shared: ValueAccess | undefined;
    for (const suite of suites) shared ??= passedOn(suite, test) ?? passedOn(test, suite);
    if (shared) last = { test: child, name: shared.name };
  }
  return last;
}

export function misplacedTests(context: SuiteContext): Misplaced[] {
  if (!context.runner.runsOwnTestsFirst) return [];
  return [...context.tree.groups.values()].flatMap((group) => misplacedIn(group, context) ?? []);
}
