// The docs of rules, edges and findings as a reader gets them: with the target's title in place of `TARGET`.
import { withTargetTitle } from '../code/target-api';
import { EDGES, type Edge, type EdgeDoc } from '../model/edges';
import type { Target } from '../model/target';
import { targetNamed } from '../registry';

/** A copy of plain data, with the title in each of its strings. */
export const forTarget = <Docs>(docs: Docs, target: Target = targetNamed()): Docs =>
  JSON.parse(JSON.stringify(docs), (_key, value: unknown) =>
    typeof value === 'string' ? withTargetTitle(value, target) : value,
  ) as Docs;

export type EdgeDocs = Record<Edge, EdgeDoc>;

export const edgeDocs = (target?: Target): EdgeDocs => forTarget(EDGES, target);
