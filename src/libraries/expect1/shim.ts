// Tells which API a file speaks to the shim, which knows both.
import { TARGET_MATCHERS, TARGET_STATICS } from '../../code/matchers';
import { callOf } from '../../syntax/ast';
import { rootBinding, type Use } from '../../model/library/bindings';
import type { Context } from '../../model/site';
import { linksAfter } from '../../syntax/analysis/chains';
import { perObject } from '../../syntax/per-object';
import type { PackageInfo } from '../../model/package-info';
import { SHIM, apiOf } from './bindings';

const AUTHORITY = /authority['"]?\s*:\s*['"](\w+)['"]/g;
const ASYMMETRIC = new RegExp(`\\.(${[...TARGET_STATICS, 'all'].join('|')})[.(]`);

const authoritiesIn = (text: string): string[] => [...text.matchAll(AUTHORITY)].map(([, name]) => name!);
const authoritiesAround = perObject(({ shared }: PackageInfo) => shared.flatMap(({ text }) => authoritiesIn(text)));

/** Whether the shim is told to follow the target's verdicts, by its `authority` setting. */
const targetDecides = perObject(({ file, packageInfo }: Context) =>
  [...authoritiesIn(file.text), ...authoritiesAround(packageInfo)].some((name) => name !== 'legacy' && name !== 'both'),
);

/** Which API a use of `expect` speaks. The shim speaks several, and `other` is one that Jest's own `expect` lacks. */
export function apiOnShim({ node, via }: Use, context: Context): 'legacy' | 'target' | 'other' {
  if (rootBinding(via).load?.specifier !== SHIM) return 'legacy';
  const api = apiOf(node);
  const call = callOf(node);
  if (!call) return api === 'target' ? 'target' : 'other';
  const links = linksAfter(call);
  const followsTarget =
    api === 'either' &&
    (targetDecides(context) || ASYMMETRIC.test(context.file.text.slice(call.end!, links.at(-1)!.node.end!)));
  if (api === 'legacy' || (api === 'either' && !followsTarget)) return 'legacy';
  return call.arguments.length <= 1 && links.length > 0 && links.every(({ name }) => TARGET_MATCHERS.has(name))
    ? 'target'
    : 'other';
}
