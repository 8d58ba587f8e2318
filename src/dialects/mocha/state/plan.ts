import { memberOn, type Node } from '../../../syntax/ast';
import { chainOf, isInline, runsOnce, type Definition, type Group } from '../outline';
import type { Receiver } from '../receivers';
import type { Scene } from '../scene';
import { accessesOf, groupBy, type Access, type Escape } from './accesses';
import { lifetimeOf, type Lifetime } from './lifetime';

/** A property that becomes a variable in each suite that writes it. */
export interface Variable {
  name: string;
  groups: ReadonlySet<Group>;
  accesses: Access[];
}

/** Where variables cannot do it, suites get an object each, as they had in Mocha. */
export interface Objects {
  /** Each suite that has one, and whether its tests also get the values on their `this`. */
  owners: Map<Group, boolean>;
  /** The mentions of `this` that become such an object. */
  receivers: Receiver[];
  /** Tests and hooks whose function is written elsewhere, and is bound to it. */
  bound: Definition[];
}

export interface StatePlan {
  variables: Variable[];
  objects: Objects[];
  /** Reads in `before` and `after` of something that another file must have set. */
  lost: Node[];
}

interface Tree {
  runs: Definition[];
  receivers: Receiver[];
  accesses: Access[];
  escapes: Escape[];
}

const isUnseen = ({ fn, wrapped, body }: Definition): boolean => !!body && !fn && !wrapped;
const outlives = ({ outlivesBefore, outlivesTest }: Lifetime): boolean => outlivesBefore || outlivesTest;
const around = (groups: readonly Group[]): Set<Group> => new Set(groups.flatMap(chainOf));

export class StatePlanner {
  private readonly plan: StatePlan = { variables: [], objects: [], lost: [] };

  constructor(private readonly scene: Scene) {}

  planFor(receivers: readonly Receiver[]): StatePlan {
    const { file, outline } = this.scene;
    const { accesses, escapes } = accessesOf(receivers, file);
    const isRootUsed = receivers.some(({ runs }) => runs.some(({ definition }) => definition.group === outline.root));
    const topOf = ({ group }: Definition): Group => {
      const chain = chainOf(group);
      return chain.at(chain.at(-1) === outline.root && !isRootUsed ? -2 : -1) ?? group;
    };
    const runs = groupBy(
      outline.definitions.filter(({ role }) => role !== 'suite'),
      topOf,
    );
    const [accessesBy, escapesBy] = [
      groupBy(accesses, ({ run }) => topOf(run)),
      groupBy(escapes, ({ run }) => topOf(run)),
    ];
    const direct = groupBy(
      receivers.filter(({ isDirect }) => isDirect),
      ({ runs: [run] }) => topOf(run!.definition),
    );
    for (const top of new Set([...accessesBy.keys(), ...escapesBy.keys()])) {
      this.planTree({
        runs: runs.get(top)!,
        receivers: direct.get(top) ?? [],
        accesses: accessesBy.get(top) ?? [],
        escapes: escapesBy.get(top) ?? [],
      });
    }
    return this.plan;
  }

  /** Whether tests that this file does not show may run with a group's hooks. */
  private hasHiddenTests(group: Group): boolean {
    if (group.kind === 'root') return !this.scene.outline.definitions.some(({ role }) => role === 'test');
    return group.kind === 'helper' || this.scene.openness.isOpen(group);
  }

  private planTree(tree: Tree): void {
    const { runs, accesses, escapes } = tree;
    const open = around([...around(runs.map(({ group }) => group))].filter((group) => this.hasHiddenTests(group)));
    const unseen = [...escapes.map(({ run }) => run), ...runs.filter(isUnseen)];
    const exposed = new Set([...open, ...around(unseen.map(({ group }) => group))]);
    const properties = groupBy(accesses, ({ name }) => name);
    const lifetimes = new Map(
      [...properties].map(([name, own]) => [name, lifetimeOf(own, (group) => exposed.has(group))]),
    );
    const needed = [...lifetimes].filter(([, lifetime]) => outlives(lifetime));

    // A `before` that hands `this` to unknown code may be what sets the properties that have no other source.
    const unsourced = [...lifetimes.values()].flatMap((lifetime) => [...lifetime.unsourced]);
    const wanting = around(unsourced.map(({ run }) => run.group));
    const handing = around(escapes.filter(({ run }) => run.role !== 'beforeAll').map(({ run }) => run.group));
    const hasHiddenSource =
      unseen.some((run) => run.role === 'beforeAll' && wanting.has(run.group)) ||
      escapes.some(({ run }) => run.role === 'beforeAll' && (handing.has(run.group) || open.has(run.group)));
    const hasHiddenTestSource = unsourced.some(({ run }) => runsOnce(run)) && escapes.some(({ run }) => !runsOnce(run));
    if (!hasHiddenSource && !hasHiddenTestSource)
      this.plan.lost.push(
        ...unsourced.filter(({ run, writes }) => runsOnce(run) && !writes).map(({ receiver }) => receiver.node),
      );

    const fitsVariable = ([name, { writers, inherits }]: [string, Lifetime]): boolean =>
      !inherits &&
      properties.get(name)!.every(({ member }) => member) &&
      ![...writers].some((group) => exposed.has(group));
    if (hasHiddenSource || hasHiddenTestSource || !needed.every(fitsVariable)) {
      const isHidden = ({ name, receiver }: Access): boolean =>
        lifetimes.get(name)!.outlivesTest && (!receiver.isDirect || !memberOn(receiver.node));
      const lasts = needed.some(([, { outlivesTest }]) => outlivesTest);
      const movesAll = hasHiddenTestSource || accesses.some(isHidden) || (lasts && unseen.length > 0);
      return this.planObjects(tree, lifetimes, movesAll && open.size === 0);
    }
    for (const [name, { writers, unsourced: foreign }] of needed) {
      this.plan.variables.push({
        name,
        groups: writers,
        accesses: properties.get(name)!.filter((each) => !foreign.has(each)),
      });
    }
  }

  /** `before` and `after` always move to the objects. Tests follow for what must outlive them, or with `movesAll`. */
  private planObjects(
    { runs, receivers, accesses, escapes }: Tree,
    lifetimes: ReadonlyMap<string, Lifetime>,
    movesAll: boolean,
  ): void {
    const byReceiver = groupBy(accesses, ({ receiver }) => receiver);
    const hasHiddenWrites = escapes.length > 0 || runs.some(isUnseen);
    const moves = (receiver: Receiver): boolean => {
      const own = byReceiver.get(receiver) ?? [];
      if (runsOnce(receiver.runs[0]!.definition)) return true;
      const isForeign = own.length > 0 && own.every((access) => lifetimes.get(access.name)!.unsourced.has(access));
      if (movesAll) return hasHiddenWrites || !isForeign;
      return !isForeign && own.length === 1 && lifetimes.get(own[0]!.name)!.outlivesTest;
    };
    const moved = receivers.filter(moves);
    const usingThis = new Set([...accesses, ...escapes].map(({ run }) => run));
    const bound = runs.filter(
      (run) => (movesAll || runsOnce(run)) && !isInline(run) && (isUnseen(run) || usingThis.has(run)),
    );

    const onlyReads = (receiver: Receiver): boolean => !!byReceiver.get(receiver)?.every(({ writes }) => !writes);
    const groupOf = ({ runs: [run] }: Receiver): Group => run!.definition.group;
    const owners = new Map<Group, boolean>();
    for (const group of [...moved.filter((each) => !onlyReads(each)).map(groupOf), ...bound.map(({ group }) => group)])
      owners.set(group, false);
    for (const group of moved.map(groupOf))
      if (!chainOf(group).some((each) => owners.has(each))) owners.set(group, false);

    const movedSet = new Set(moved);
    const needsHandOver = (access: Access): boolean => {
      const lifetime = lifetimes.get(access.name)!;
      return (
        access.reads &&
        !runsOnce(access.run) &&
        !movedSet.has(access.receiver) &&
        (outlives(lifetime) || (hasHiddenWrites && lifetime.unsourced.has(access)))
      );
    };
    const hidden = [...escapes.map(({ run }) => run), ...runs.filter(isUnseen)].filter((run) => !runsOnce(run));
    const openGroups = [...around(runs.map(({ group }) => group))].filter((group) => this.hasHiddenTests(group));
    const served = around([
      ...accesses.filter(needsHandOver).map(({ run }) => run.group),
      ...hidden.map(({ group }) => group),
      ...openGroups,
    ]);
    if (!movesAll) for (const group of owners.keys()) owners.set(group, served.has(group));
    this.plan.objects.push({ owners, receivers: moved, bound });
  }
}
