// What is known of a suite that keeps state on `this`.
import { groupsOutwards, type Definition, type DefinitionGroup } from '../../../model/suites/suite-tree';
import type { ThisReference } from '../../../model/suites/this-references';
import type { Escape, StateAccess } from './accesses';
import type { Lifetime } from './lifetime';

export interface StateProperty extends Lifetime {
  name: string;
  accesses: readonly StateAccess[];
  /** Nothing but its plain accesses can read it or have set it. */
  isSeenWhole: boolean;
}

/** A suite that uses `this`, with all beneath it. */
export interface StatefulSuite {
  /** Its tests and hooks. */
  definitions: readonly Definition[];
  /** The mentions of `this` that are written within them. */
  references: readonly ThisReference[];
  properties: readonly StateProperty[];
  escapes: readonly Escape[];
  /** Those that give `this` to unknown code. */
  unseen: readonly Definition[];
  /** The suites whose hooks may run for tests that the file does not show. */
  open: ReadonlySet<DefinitionGroup>;
}

/** Whether its function comes from elsewhere. */
export const isUnseen = ({ fn, wrapped, body }: Definition): boolean => !!body && !fn && !wrapped;

export const outlives = ({ outlivesBefore, outlivesTest }: Lifetime): boolean => outlivesBefore || outlivesTest;

/** The groups that hold any of these, at any depth. */
export const groupsHolding = (definitions: readonly Definition[]): Set<DefinitionGroup> =>
  new Set([...new Set(definitions.map(({ group }) => group))].flatMap(groupsOutwards));

/** The tests and hooks during which these happen. */
export const definitionsOf = (uses: readonly (StateAccess | Escape)[]): Definition[] =>
  uses.map((use) => use.definition);
