// Works out how long the values of a property of `this` must live.
import { groupsOutwards, runsOnce } from '../../../model/suites/suite-tree';
import type { Definition, DefinitionGroup, DefinitionRole } from '../../../model/suites/suite-tree';
import { groupBy } from '../../../syntax/lists';
import { isMirrored, type StateAccess } from './accesses';

/**
 * On the old runner each suite has an object that inherits from the one around it, and a test or hook writes to that
 * of its own suite. On the target each test starts with an empty one, shared with its `beforeEach` and `afterEach`.
 */
export interface Lifetime {
  /** The suites whose tests and hooks write it. */
  writers: ReadonlySet<DefinitionGroup>;
  /** The suites that have one of those beneath them. */
  aboveWriters: ReadonlySet<DefinitionGroup>;
  /** A value from `before` is needed outside that hook. */
  outlivesBefore: boolean;
  /** A value from a test or an each-hook is needed where the target has dropped or overwritten it. */
  outlivesTest: boolean;
  /** A suite that writes it may first read the value of an outer one. A variable would hide that. */
  inherits: boolean;
  /** It may be read before any of its writes, so its first value may come from another file. */
  startsUnset: boolean;
  /** The reads for which no suite around them has a write. */
  unsourced: ReadonlySet<StateAccess>;
}

/** The writes of one suite. */
interface Writes {
  /** Where its first hook of each kind that surely writes starts. */
  beforeAll: number;
  beforeEach: number;
  firstTest: number;
  /** The same as the hooks above, with the writes that hang on a condition. */
  anyBeforeAll: number;
  anyBeforeEach: number;
  roles: Set<DefinitionRole>;
}

function summarise(writes: readonly StateAccess[]): Writes {
  const first = (role: DefinitionRole, mustBeSure: boolean): number =>
    writes.reduce(
      (least, { definition, isSure }) =>
        definition.role === role && (isSure || !mustBeSure) ? Math.min(least, definition.node.start!) : least,
      Infinity,
    );
  return {
    beforeAll: first('beforeAll', true),
    beforeEach: first('beforeEach', true),
    firstTest: first('test', false),
    anyBeforeAll: first('beforeAll', false),
    anyBeforeEach: first('beforeEach', false),
    roles: new Set(writes.map(({ definition }) => definition.role)),
  };
}

/** Whether a suite has written by the time that a test or hook in or beneath it first runs. */
function precedes(writes: Writes, group: DefinitionGroup, definition: Definition): boolean {
  const isOwn = (role: DefinitionRole): boolean => definition.group === group && definition.role === role;
  const limit = (role: DefinitionRole): number => (isOwn(role) ? definition.node.start! : Infinity);
  if (writes.anyBeforeAll < limit('beforeAll')) return true;
  if (isOwn('beforeAll')) return false;
  return writes.anyBeforeEach < limit('beforeEach') || (writes.firstTest < limit('test') && !isOwn('beforeEach'));
}

/** `isExposed`: code that cannot be seen may read what a suite holds. */
export function lifetimeOf(accesses: readonly StateAccess[], isExposed: (group: DefinitionGroup) => boolean): Lifetime {
  const writes = accesses.filter((access) => access.writes);
  const byGroup = groupBy(writes, ({ definition }) => definition.group);
  const suites = new Map([...byGroup].map(([group, own]) => [group, summarise(own)]));
  const aboveWriters = new Set([...suites.keys()].flatMap((group) => groupsOutwards(group).slice(1)));
  const firstWrite = new Map<Definition, number>();
  for (const { definition, time, isSure } of writes)
    if (isSure) firstWrite.set(definition, Math.min(time, firstWrite.get(definition) ?? Infinity));

  const testsWrite = writes.some(({ definition }) => !runsOnce(definition));
  const unsourced = new Set<StateAccess>();
  const lifetime = {
    writers: new Set(suites.keys()),
    aboveWriters,
    outlivesBefore: writes.some(({ definition }) => definition.role === 'beforeAll' && isExposed(definition.group)),
    outlivesTest: false,
    inherits: false,
    startsUnset: false,
    unsourced,
  };
  for (const access of accesses) {
    const { definition, time, reads, isDeferred } = access;
    if (isDeferred && definition.role === 'beforeAll' && testsWrite) lifetime.outlivesTest = true;
    if (!reads || (firstWrite.get(definition) ?? Infinity) <= time) continue;
    const sources = groupsOutwards(definition.group).filter((group) => suites.has(group));
    const [nearest, outer] = sources;
    // The target would show an outer `afterEach` what an inner suite wrote.
    if (definition.role === 'afterEach' && aboveWriters.has(definition.group)) lifetime.outlivesTest = true;
    if (!nearest) {
      unsourced.add(access);
      continue;
    }
    const { roles, firstTest, ...hooks } = suites.get(nearest)!;
    const isOwn = (role: DefinitionRole): boolean => definition.group === nearest && definition.role === role;
    const follows = (role: 'beforeAll' | 'beforeEach'): boolean =>
      hooks[role] < (isOwn(role) ? definition.node.start! : Infinity);
    if (!runsOnce(definition) && follows('beforeEach')) continue;
    const fromTests =
      roles.has('beforeEach') ||
      roles.has('afterEach') ||
      firstTest <= (isOwn('test') ? definition.node.start! : Number.MAX_VALUE);
    if (!sources.some((group) => precedes(suites.get(group)!, group, definition))) lifetime.startsUnset = true;
    if (roles.has('beforeAll')) lifetime.outlivesBefore = true;
    if ((fromTests && !isOwn('beforeAll')) || (roles.has('afterAll') && definition.role === 'afterAll'))
      lifetime.outlivesTest = true;
    if (outer && !follows('beforeAll')) lifetime.inherits = lifetime.outlivesTest = true;
  }
  if (writes.some(isMirrored)) lifetime.outlivesTest = false;
  return lifetime;
}
