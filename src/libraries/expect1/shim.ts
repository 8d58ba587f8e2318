import { JEST_MATCHERS, JEST_STATICS } from '../../code/matchers';
import { callOf } from '../../syntax/ast';
import { rootBinding, type Use } from '../../model/library-bindings';
import type { Context } from '../../model/site';
import { linksAfter } from '../../syntax/analysis/chains';
import { perObject } from '../../syntax/per-object';
import type { PackageInfo } from '../../model/package-info';
import { SHIM, styleOf } from './bindings';

const JEST_DECIDES = /authority['"]?\s*:\s*['"]jest['"]/;
const ASYMMETRIC = new RegExp(`\\.(${[...JEST_STATICS, 'all'].join('|')})[.(]`);

const jestDecidesAround = perObject(({ shared }: PackageInfo) => shared.some(({ text }) => JEST_DECIDES.test(text)));
const jestDecides = perObject(
  ({ file, packageInfo }: Context) => JEST_DECIDES.test(file.text) || jestDecidesAround(packageInfo),
);

/** Which API a use of `expect` speaks. The shim speaks several, and `other` is one that Jest's own `expect` lacks. */
export function styleOnShim({ node, holder }: Use, context: Context): 'legacy' | 'jest' | 'other' {
  if (rootBinding(holder).load?.specifier !== SHIM) return 'legacy';
  const style = styleOf(node);
  const call = callOf(node);
  if (!call) return style === 'jest' ? 'jest' : 'other';
  const links = linksAfter(call);
  const followsJest =
    style === 'either' &&
    (jestDecides(context) || ASYMMETRIC.test(context.file.text.slice(call.end!, links.at(-1)!.node.end!)));
  if (style === 'legacy' || (style === 'either' && !followsJest)) return 'legacy';
  return call.arguments.length <= 1 && links.length > 0 && links.every(({ name }) => JEST_MATCHERS.has(name))
    ? 'jest'
    : 'other';
}
