// Sites that share a tie, such as a spy, are all rewritten or all kept.
import type { Context, Tie } from '../../model/site';
import { append } from '../../syntax/lists';
import type { Decided } from '../decided';
import { refusal, type Refusal } from '../choose';

const tiesFrom = ({ site: { ties = [], pins = [] } }: Decided): Tie[] => [...ties, ...pins];

const ELSEWHERE = refusal(
  'It must run on the same library as a site of another file, which is kept or is not part of this run. Resolve that one.',
);

/** Keeps each site that is tied, directly or not, to a kept one. The project's needs carry a tie to other files. */
export function keepTied(decided: readonly Decided[], context: Context): void {
  const tied = decided.filter(({ site }) => site.ties?.length || site.pins?.length);
  const members = new Map<Tie, Decided[]>();
  for (const each of tied) for (const tie of each.site.ties ?? []) append(members, tie, each);

  function keepFrom(queue: Tie[], reason: Refusal): void {
    for (const tie of queue) {
      if (typeof tie === 'string') context.need(tie);
      for (const other of members.get(tie) ?? []) {
        if (other.decision.grade === 'kept') continue;
        other.decision = reason;
        queue.push(...tiesFrom(other));
      }
      members.delete(tie);
    }
  }

  for (const cause of tied.filter(({ decision }) => decision.grade === 'kept')) {
    const line = context.file.lines.lineOf(cause.site.node.start!);
    const reason = `It must run on the same library as the kept site on line ${line}. Resolve that one.`;
    keepFrom(tiesFrom(cause), refusal(reason));
  }
  const held = [...members.keys()].filter((tie) => typeof tie === 'string' && context.isNeeded(tie));
  keepFrom(held, ELSEWHERE);
}
