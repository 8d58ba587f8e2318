// Plans an object for each suite, where variables cannot hold the state.
import { groupsOutwards, isInline, runsOnce } from '../../../model/suites/suite-tree';
import type { Definition, DefinitionGroup } from '../../../model/suites/suite-tree';
import type { ThisReference } from '../../../model/suites/this-references';
import { groupBy } from '../../../syntax/lists';
import type { StateAccess } from './accesses';
import { definitionsOf, groupsHolding, isUnseen, outlives, type StatefulSuite } from './stateful-suite';

export interface StateObjects {
  /** Each suite that has one, and whether its tests get the values on their `this`. */
  owners: Map<DefinitionGroup, boolean>;
  /** The mentions of `this` that become such an object. */
  references: ThisReference[];
  /** Writes that stay on `this`, for code that cannot be seen, and also go to the object. */
  mirrored: StateAccess[];
  /** Tests and hooks whose function is written elsewhere, and is bound to the object. */
  bound: Definition[];
}

/** `before` and `after` always move to the objects. Tests follow for what must outlive them, or with `movesAll`. */
export function planObjects(suite: StatefulSuite, movesAll: boolean): StateObjects {
  const { definitions, references, properties, escapes, unseen, open } = suite;
  const uses = properties.flatMap((property) => property.accesses.map((access) => ({ access, property })));
  const usesOf = groupBy(uses, ({ access }) => access.reference);
  const definitionOf = (reference: ThisReference): Definition => reference.invocations[0]!.definition;

  function moves(reference: ThisReference): boolean {
    const own = usesOf.get(reference) ?? [];
    const isForeign = own.length > 0 && own.every(({ access, property }) => property.unsourced.has(access));
    if (runsOnce(definitionOf(reference)) || (movesAll && (unseen.length > 0 || !isForeign))) return true;
    const { access, property } = own[0] ?? {};
    if (!access?.member || !property!.outlivesTest) return false;
    if (property!.isSeenWhole && !isForeign) return true;
    // On `this`, an `afterEach` would see what an inner suite wrote.
    const seesInner = access.definition.role === 'afterEach' && property!.aboveWriters.has(access.definition.group);
    return seesInner && (!isForeign || unseen.length + open.size === 0);
  }
  const moved = new Set(references.filter(moves));
  const staying = uses.filter(({ access }) => !runsOnce(access.definition) && !moved.has(access.reference));
  const mirrored = staying
    .filter(({ access, property }) => !movesAll && property.outlivesTest && access.isAssigned && access.member)
    .map(({ access }) => access);
  const usingThis = new Set(definitionsOf([...uses.map(({ access }) => access), ...escapes]));
  const bound = definitions
    .filter((each) => (movesAll || runsOnce(each)) && !isInline(each))
    .filter((each) => isUnseen(each) || usingThis.has(each));

  const onlyReads = (reference: ThisReference): boolean =>
    !!usesOf.get(reference)?.every(({ access }) => !access.writes);
  const movedWrites = [...moved].filter((each) => !onlyReads(each));
  const writing = [...movedWrites.map(definitionOf), ...definitionsOf(mirrored), ...bound];
  const groups = new Set(writing.map(({ group }) => group));
  for (const { group } of [...moved].map(definitionOf))
    if (!groupsOutwards(group).some((each) => groups.has(each))) groups.add(group);

  const readers = staying
    .filter(({ access }) => access.reads)
    .filter(({ access, property }) => outlives(property) || (unseen.length > 0 && property.unsourced.has(access)))
    .map(({ access }) => access.definition);
  const served = new Set([...open, ...groupsHolding([...readers, ...unseen.filter((each) => !runsOnce(each))])]);
  const owners = new Map([...groups].map((group) => [group, !movesAll && served.has(group)]));
  return { owners, references: [...moved], mirrored, bound };
}
