// Reads changes to require.cache, and the calls of the packages that make them.
import { js } from '../../code/code';
import type { Trace } from '../../model/library/bindings';
import type { Context, LibraryResult } from '../../model/site';
import { exportsOf, readCalls, type CallRule } from '../shared/module-mocks/calls';
import { MOCKER_HINTS } from '../shared/module-mocks/mocker';
import { moduleNamed } from '../shared/module-mocks/project-modules';
import { losesNodeRequire } from '../shared/module-mocks/sites';
import { readCache } from './cache';
import { loaderPatchesIn } from './loader-patches';

const dialect = 'require-cache';

export const libraryExports = exportsOf(['decache', 'import-fresh', 'clear-module', 'clear-require']);

const byName = (kind: 'forgetTree' | 'reload'): CallRule => ({
  rule: 'package',
  arity: 1,
  read: ([name], context) => ({ kind, module: moduleNamed(name!, context) }),
});

const single: CallRule = {
  rule: 'package',
  arity: 1,
  read: ([name]) => ({ kind: 'forget', file: js`require.resolve(${name!})`, standsAlone: false }),
};

const all: CallRule = { rule: 'package', arity: 0, read: () => ({ kind: 'forgetAll' }) };

function rulesIn({ packageInfo }: Context): Map<string, CallRule> {
  const clearsTree = (packageInfo.versionOf('clear-module')?.[0] ?? 4) >= 4;
  return new Map([
    ['decache', byName('forgetTree')],
    ['import-fresh', byName('reload')],
    ['clear-module', clearsTree ? byName('forgetTree') : single],
    ['clear-module.single', single],
    ['clear-module.all', all],
    ['clear-require', single],
    ['clear-require.all', all],
  ]);
}

export function read(context: Context, trace: Trace): LibraryResult {
  // Beside a mocker, what is loaded is no longer all in the runner's own cache.
  const hasMocker = [...MOCKER_HINTS].some(([name, hint]) => name !== dialect && hint.test(context.file.text));
  const readings = readCache(context, hasMocker || trace.uses.length > 0);
  const result = readCalls({ dialect, readings }, rulesIn(context), context, trace);
  if (losesNodeRequire(context)) result.findings.push(...loaderPatchesIn(context.file));
  return result;
}
