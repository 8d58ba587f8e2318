import { plural } from '../../model/counts';
import type { Report } from '../../engine/result';
import { clip } from '../escape';
import type { Overview } from '../overview';
import { changeGroups, exitSentence, foundChange, remarksOf, verdictSentence, type ChangeGroup } from '../verification';
import { list, prose, text, toggle } from './markup';

const MAX_SENTENCE = 2000;
/** Every test may have a cause of its own, and these lists have no pages. */
const MAX_ITEMS = 500;

/** What `--verify` found, if the run had it. */
export function verdict({ verification, summary }: Report, { unchecked }: Overview): string {
  if (!verification) return '';
  const items = [
    ...capped(changeGroups(verification), changeGroup, 'cause'),
    ...[exitSentence(verification)].filter(Boolean).map(sentence),
    ...capped(remarksOf(verification), sentence, 'note'),
  ];
  const filter = unchecked && toggle('link', 'unchecked', 'yes', `Show ${plural(unchecked.count, 'unchecked site')}`);
  return `<section class="card verdict ${foundChange(verification) ? 'failed' : 'exact'}" aria-label="Verification">
<p><b>${verdictSentence(verification, summary.kept, 'below')}</b> ${filter ?? ''}</p>
${list(items)}
</section>`;
}

function capped<Item>(items: Item[], print: (item: Item) => string, noun: string): string[] {
  const shown = items.slice(0, MAX_ITEMS).map(print);
  if (items.length === shown.length) return shown;
  return [...shown, prose(`And ${plural(items.length - shown.length, `more ${noun}`)}: see \`--format json\`.`)];
}

function changeGroup({ file, sentence: cause }: ChangeGroup): string {
  return (file === undefined ? '' : `<code>${text(file)}</code> `) + sentence(cause);
}

function sentence(value: string): string {
  return prose(clip(value.replace(/\s+/g, ' '), MAX_SENTENCE));
}
