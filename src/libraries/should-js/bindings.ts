// How a file reaches should.js, and what shows that a `.should` is its own. Other libraries have one too, so the rules
// are loaded only for a file that turns out to be this one's.
import type { Basis, Claim, LibraryExports, Origin, Place, Trace, UnknownName } from '../../model/library/bindings';
import type { PackageInfo } from '../../model/package-info';
import type { Context, LibraryResult } from '../../model/site';
import { linkAfter } from '../../syntax/analysis/chains';
import { loadsOf } from '../../syntax/analysis/modules';
import { perObject } from '../../syntax/per-object';
import { versionIn } from './installed';
import { GETTER_MODULE, installsGetter, LOAD, PACKAGE } from './signs';

function moduleOrigin(specifier: string): Origin | undefined {
  if (GETTER_MODULE.test(specifier) || /^should\/as-function(\.js)?$/.test(specifier)) return 'should';
  return PACKAGE.test(specifier) ? 'plugin' : undefined;
}

function memberOrigin(origin: Origin, name: string): Origin | undefined {
  const hasMembers = origin === 'should' || origin === 'should.not';
  return hasMembers && name && !/^(call|apply|bind)$/.test(name) ? `${origin}.${name}` : undefined;
}

const LOADS_GETTER = /\b(require|import|from)\s*\(?\s*['"]should['"]/;

const isSetUpAround = perObject(({ shared }: PackageInfo) =>
  shared.some(({ text }) => LOADS_GETTER.test(text) && !text.includes('noConflict')),
);

/** Loading it is all the set-up that it takes, and any test file or flag of the runner may do that. */
function claimShould({ file, packageInfo }: Place): Basis | undefined {
  if (file.members('noConflict').length > 0) return undefined;
  if (loadsOf(file).some(({ specifier }) => installsGetter(specifier))) return 'loaded';
  if (isSetUpAround(packageInfo)) return 'set-up';
  return packageInfo.isDeclared('should') ? 'declared-and-chain' : undefined;
}

/** From version 12 on, loading it sets the global function. Before, the name gave an assertion on the global object. */
function claim({ name, references, provided, ownsShould }: UnknownName, { packageInfo }: Place): Claim | undefined {
  if (provided) return { origin: provided, references, basis: 'set-up' };
  if (name !== 'should' || !ownsShould) return undefined;
  const isFunction = versionIn(packageInfo)[0] >= 12;
  const own = references.filter((reference) => isFunction || linkAfter(reference)?.name === 'fail');
  return { origin: 'should', references: own, basis: 'declared-and-chain' };
}

export const libraryExports: LibraryExports = {
  moduleOrigin,
  memberOrigin,
  mention: LOAD,
  usualNames: ['should'],
  claim,
  claimShould,
  relatedModules: /^should\b/,
  keptName: 'should',
  expectModule: () => ({ specifier: 'should' }),
};

export function read(context: Context, trace: Trace): LibraryResult {
  const isUsed = trace.ownsShould || trace.isShouldInDoubt || trace.bindings.length > 0;
  return isUsed ? (require('./read') as typeof import('./read')).read(context, trace) : { sites: [], findings: [] };
}
