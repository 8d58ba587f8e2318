// Sites that share a tie, such as a spy, are all rewritten or all kept.
import { append } from '../../syntax/lists';
import type { SourceFile } from '../../syntax/source-file';
import type { Decided } from '../decided';
import { refusal } from '../choose';

/** Keeps each site that is tied, directly or not, to a kept one. */
export function keepTied(decided: readonly Decided[], file: SourceFile): void {
  const causes = decided.filter(({ site, decision }) => decision.grade === 'kept' && site.ties?.length);
  if (causes.length === 0) return;
  const members = new Map<object, Decided[]>();
  for (const each of decided) for (const tie of each.site.ties ?? []) append(members, tie, each);
  for (const cause of causes) {
    const line = file.lines.lineOf(cause.site.node.start!);
    const tied = refusal(`It must run on the same library as the kept site on line ${line}. Resolve that one.`);
    const queue = [cause];
    for (const { site } of queue) {
      for (const tie of site.ties!) {
        for (const other of members.get(tie) ?? []) {
          if (other.decision.grade === 'kept') continue;
          other.decision = tied;
          queue.push(other);
        }
        members.delete(tie);
      }
    }
  }
}
