// Says what `--matchers extended` would gain, if that is much.
import { plural } from '../../model/counts';
import { EXTENDED_MATCHERS, LACKS_MATCHER } from '../../code/extended-matchers';
import type { Report, SiteReport } from '../../engine/result';
import { targetNamed } from '../../registry';
import type { RenderOptions } from '../options';

const FEWEST_SITES = 10;
const EXTENDED_CALL = new RegExp(`\\.(${[...EXTENDED_MATCHERS].join('|')})\\b`);

const wouldGain = ({ grade, rule, after = '' }: SiteReport): boolean =>
  grade === 'kept' ? rule.endsWith('/empty') : LACKS_MATCHER.test(after);

export function extendedHint(
  { files, written }: Report,
  { target = targetNamed(), matchers }: RenderOptions,
): string[] {
  if (matchers || !target.extendedMatchers) return [];
  const sites = files.flatMap((file) => file.sites);
  const gains = sites.filter(wouldGain).length;
  // A project that has the package gets its matchers unasked.
  if (gains < FEWEST_SITES || sites.some(({ after = '' }) => EXTENDED_CALL.test(after))) return [];
  const flag = `\`--matchers extended\`${written ? ', on the old files,' : ''}`;
  return [`${flag} would make up to ${plural(gains, 'more site')} read plainly, with ${target.extendedMatchers}.`];
}
