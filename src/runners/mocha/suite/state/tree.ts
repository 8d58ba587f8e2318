import { chainOf, type Definition, type Group } from '../suite-tree';
import type { ThisReference } from '../this-references';
import type { Access, Escape } from './accesses';
import type { Lifetime } from './lifetime';

export interface Property extends Lifetime {
  name: string;
  accesses: readonly Access[];
  /** Nothing but its plain accesses can read it or have set it. */
  isSeenWhole: boolean;
}

/** A suite that uses `this`, with all beneath it. */
export interface Tree {
  /** Its tests and hooks. */
  runs: readonly Definition[];
  /** The mentions of `this` that are written within them. */
  receivers: readonly ThisReference[];
  properties: readonly Property[];
  escapes: readonly Escape[];
  /** Those that give `this` to unknown code. */
  unseen: readonly Definition[];
  /** The suites whose hooks may run for tests that the file does not show. */
  open: ReadonlySet<Group>;
}

/** Whether its function comes from elsewhere. */
export const isUnseen = ({ fn, wrapped, body }: Definition): boolean => !!body && !fn && !wrapped;

export const outlives = ({ outlivesBefore, outlivesTest }: Lifetime): boolean => outlivesBefore || outlivesTest;

/** The groups that hold any of these, at any depth. */
export const around = (runs: readonly Definition[]): Set<Group> =>
  new Set([...new Set(runs.map(({ group }) => group))].flatMap(chainOf));
