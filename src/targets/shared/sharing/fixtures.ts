// Tells whether a function that runs once around the whole run leaves something in memory for the tests.
import { moduleBehind } from '../../../syntax/analysis/modules';
import { contains, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import type { CodeFile } from '../../../tooling/behaviour/code-file';
import { changesIn } from '../value-accesses';
import type { LoadGraph } from './load-graph';

/** The statements of a file that declare or export one of the names. */
export function statementsNaming(names: readonly string[], file: SourceFile): Node[] {
  const { identifiers, members, properties } = file.index;
  const mentions = names.flatMap((name): Node[] => [
    ...(identifiers.get(name) ?? []),
    ...(members.get(name) ?? []),
    ...(properties.get(name) ?? []),
  ]);
  return file.program.body.filter((statement) => mentions.some((node) => contains(statement, node)));
}

/** It sets a global, or changes a module that a test loads too. */
export function leavesStateInMemory(
  file: CodeFile,
  source: SourceFile,
  statements: readonly Node[],
  graph: LoadGraph,
): boolean {
  const isTested = (module: CodeFile | undefined): boolean =>
    !!module && graph.tests.some((test) => graph.reachedFrom(test).has(module));
  if (isTested(file)) return true;
  return statements
    .flatMap((statement) => changesIn(statement, source))
    .some(({ value }) => {
      if (typeof value === 'string') return value !== 'process';
      const load = moduleBehind(value.declarations[0]!, source);
      return !!load && isTested(graph.targetOf(file, load.specifier));
    });
}
