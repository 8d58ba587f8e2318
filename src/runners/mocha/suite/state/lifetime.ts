import { groupBy } from '../../../../syntax/lists';
import { chainOf, runsOnce, type Definition, type Group } from '../suite-tree';
import { isMirrored, type Access } from './accesses';

/**
 * How long the values of one property must live. In Mocha each suite has an object that inherits from the one around
 * it, and a test or hook writes to that of its own suite. In Jest each test starts with an empty one, which it shares
 * with its `beforeEach` and `afterEach`.
 */
export interface Lifetime {
  /** The suites whose tests and hooks write it. */
  writers: ReadonlySet<Group>;
  /** The suites that have one of those beneath them. */
  aboveWriters: ReadonlySet<Group>;
  /** A value from `before` is needed outside that hook. */
  outlivesBefore: boolean;
  /** A value from a test or an each-hook is needed where Jest has dropped or overwritten it. */
  outlivesTest: boolean;
  /** A suite that writes it may first read the value of an outer one. A variable would hide that. */
  inherits: boolean;
  /** It may be read before any of its writes, so its first value may come from another file. */
  startsUnset: boolean;
  /** The reads for which no suite around them has a write. */
  unsourced: ReadonlySet<Access>;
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
  roles: Set<string>;
}

function summarise(writes: readonly Access[]): Writes {
  const first = (role: string, mustBeSure: boolean): number =>
    writes.reduce(
      (least, { run, isSure }) =>
        run.role === role && (isSure || !mustBeSure) ? Math.min(least, run.node.start!) : least,
      Infinity,
    );
  return {
    beforeAll: first('beforeAll', true),
    beforeEach: first('beforeEach', true),
    firstTest: first('test', false),
    anyBeforeAll: first('beforeAll', false),
    anyBeforeEach: first('beforeEach', false),
    roles: new Set(writes.map(({ run }) => run.role)),
  };
}

/** Whether a suite has written by the time that a test or hook in or beneath it first runs. */
function precedes({ anyBeforeAll, anyBeforeEach, firstTest }: Writes, group: Group, run: Definition): boolean {
  const isOwn = run.group === group;
  const limit = (role: string): number => (isOwn && run.role === role ? run.node.start! : Infinity);
  if (anyBeforeAll < limit('beforeAll')) return true;
  if (run.role === 'beforeAll' && isOwn) return false;
  return anyBeforeEach < limit('beforeEach') || (firstTest < limit('test') && !(isOwn && run.role === 'beforeEach'));
}

/** `isExposed`: code that cannot be seen may read what a suite holds. */
export function lifetimeOf(accesses: readonly Access[], isExposed: (group: Group) => boolean): Lifetime {
  const writes = accesses.filter((access) => access.writes);
  const suites = new Map([...groupBy(writes, ({ run }) => run.group)].map(([group, own]) => [group, summarise(own)]));
  const aboveWriters = new Set([...suites.keys()].flatMap((group) => chainOf(group).slice(1)));
  const firstWrite = new Map<Definition, number>();
  for (const { run, time, isSure } of writes)
    if (isSure) firstWrite.set(run, Math.min(time, firstWrite.get(run) ?? Infinity));

  const testsWrite = writes.some(({ run }) => !runsOnce(run));
  const unsourced = new Set<Access>();
  const lifetime = {
    writers: new Set(suites.keys()),
    aboveWriters,
    outlivesBefore: writes.some(({ run }) => run.role === 'beforeAll' && isExposed(run.group)),
    outlivesTest: false,
    inherits: false,
    startsUnset: false,
    unsourced,
  };
  for (const access of accesses) {
    const { run, time, reads, isDeferred } = access;
    if (isDeferred && run.role === 'beforeAll' && testsWrite) lifetime.outlivesTest = true;
    if (!reads || (firstWrite.get(run) ?? Infinity) <= time) continue;
    const sources = chainOf(run.group).filter((group) => suites.has(group));
    const [nearest, outer] = sources;
    // Jest would show an outer `afterEach` what an inner suite wrote.
    if (run.role === 'afterEach' && aboveWriters.has(run.group)) lifetime.outlivesTest = true;
    if (!nearest) {
      unsourced.add(access);
      continue;
    }
    const { roles, firstTest, ...hooks } = suites.get(nearest)!;
    const isOwn = (role: string): boolean => run.group === nearest && run.role === role;
    const follows = (role: 'beforeAll' | 'beforeEach'): boolean =>
      hooks[role] < (isOwn(role) ? run.node.start! : Infinity);
    if (!runsOnce(run) && follows('beforeEach')) continue;
    const fromTests =
      roles.has('beforeEach') ||
      roles.has('afterEach') ||
      firstTest <= (isOwn('test') ? run.node.start! : Number.MAX_VALUE);
    if (!sources.some((group) => precedes(suites.get(group)!, group, run))) lifetime.startsUnset = true;
    if (roles.has('beforeAll')) lifetime.outlivesBefore = true;
    if ((fromTests && !isOwn('beforeAll')) || (roles.has('afterAll') && run.role === 'afterAll'))
      lifetime.outlivesTest = true;
    if (outer && !follows('beforeAll')) lifetime.inherits = lifetime.outlivesTest = true;
  }
  if (writes.some(isMirrored)) lifetime.outlivesTest = false;
  return lifetime;
}
