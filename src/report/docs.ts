// The docs of rules, edges and findings as a reader gets them: with the target's title in place of `TARGET`.
import { withTargetTitle } from '../code/target-api';
import type { DialectDocs, FindingDoc } from '../model/docs';
import { EDGES, type Edge, type EdgeDoc } from '../model/edges';
import type { Target } from '../model/target';
import { targetNamed } from '../registry';
import { FILE_DOCS } from './wording';

/** A copy of plain data, with the title in each of its strings. */
export const forTarget = <Docs>(docs: Docs, target: Target = targetNamed()): Docs =>
  JSON.parse(JSON.stringify(docs), (_key, value: unknown) =>
    typeof value === 'string' ? withTargetTitle(value, target) : value,
  ) as Docs;

export type EdgeDocs = Record<Edge, EdgeDoc>;

export const edgeDocs = (target?: Target): EdgeDocs => forTarget(EDGES, target);

export const findingDocs = (docs: readonly DialectDocs[], target?: Target): FindingDoc[] => [
  ...docs.flatMap((dialect) => dialect.findings),
  ...forTarget(Object.values(FILE_DOCS), target),
];
