import { groupBy } from '../../../../syntax/lists';
import { chainOf, isInline, runsOnce, type Definition, type Group } from '../suite-tree';
import type { ThisReference } from '../this-references';
import type { Access } from './accesses';
import { around, isUnseen, outlives, type Tree } from './tree';

/** Where variables cannot do it, suites get an object each, as they had in Mocha. */
export interface Objects {
  /** Each suite that has one, and whether its tests get the values on their `this`. */
  owners: Map<Group, boolean>;
  /** The mentions of `this` that become such an object. */
  receivers: ThisReference[];
  /** Writes that stay on `this`, for code that cannot be seen, and also go to the object. */
  mirrored: Access[];
  /** Tests and hooks whose function is written elsewhere, and is bound to the object. */
  bound: Definition[];
}

/** `before` and `after` always move to the objects. Tests follow for what must outlive them, or with `movesAll`. */
export function planObjects({ runs, receivers, properties, escapes, unseen, open }: Tree, movesAll: boolean): Objects {
  const uses = properties.flatMap((property) => property.accesses.map((access) => ({ access, property })));
  const usesOf = groupBy(uses, ({ access }) => access.receiver);
  const runOf = (receiver: ThisReference): Definition => receiver.runs[0]!.definition;

  function moves(receiver: ThisReference): boolean {
    const own = usesOf.get(receiver) ?? [];
    const isForeign = own.length > 0 && own.every(({ access, property }) => property.unsourced.has(access));
    if (runsOnce(runOf(receiver)) || (movesAll && (unseen.length > 0 || !isForeign))) return true;
    const { access, property } = own[0] ?? {};
    if (!access?.member || !property!.outlivesTest) return false;
    if (property!.isSeenWhole && !isForeign) return true;
    // On `this`, an `afterEach` would see what an inner suite wrote.
    const seesInner = access.run.role === 'afterEach' && property!.aboveWriters.has(access.run.group);
    return seesInner && (!isForeign || unseen.length + open.size === 0);
  }
  const moved = new Set(receivers.filter(moves));
  const staying = uses.filter(({ access }) => !runsOnce(access.run) && !moved.has(access.receiver));
  const mirrored = staying
    .filter(({ access, property }) => !movesAll && property.outlivesTest && access.isAssigned && access.member)
    .map(({ access }) => access);
  const usingThis = new Set([...uses.map(({ access }) => access), ...escapes].map(({ run }) => run));
  const bound = runs.filter(
    (run) => (movesAll || runsOnce(run)) && !isInline(run) && (isUnseen(run) || usingThis.has(run)),
  );

  const onlyReads = (receiver: ThisReference): boolean => !!usesOf.get(receiver)?.every(({ access }) => !access.writes);
  const writing = [
    ...[...moved].filter((each) => !onlyReads(each)).map(runOf),
    ...mirrored.map(({ run }) => run),
    ...bound,
  ];
  const groups = new Set(writing.map(({ group }) => group));
  for (const { group } of [...moved].map(runOf))
    if (!chainOf(group).some((each) => groups.has(each))) groups.add(group);

  const readers = staying
    .filter(
      ({ access, property }) =>
        access.reads && (outlives(property) || (unseen.length > 0 && property.unsourced.has(access))),
    )
    .map(({ access }) => access.run);
  const served = new Set([...open, ...around([...readers, ...unseen.filter((run) => !runsOnce(run))])]);
  const owners = new Map([...groups].map((group) => [group, !movesAll && served.has(group)]));
  return { owners, receivers: [...moved], mirrored, bound };
}
