// Turns a file's uses of Jasmine's globals into sites and findings.
import { TARGET_MATCHERS, TARGET_STATICS } from '../../code/matchers';
import { TARGET } from '../../code/target-api';
import type { Trace, Use } from '../../model/library/bindings';
import type { Context, LibraryResult, Site } from '../../model/site';
import { linkAfter, words } from '../../syntax/analysis/chains';
import { callOf, isCall, memberOn, uncast, type Call, type Node } from '../../syntax/ast';
import { Tracer } from '../shared/tracer';
import { ASYMMETRIC_ORIGINS, asymmetricSite } from './asymmetric';
import { libraryExports, PACKAGE } from './bindings';
import { chainAfter, readChain } from './chain';
import { addMatchersSite, equalityTesterSite } from './extensions/matchers';
import { isCustomMatcher } from './extensions/names';
import { MATCHERS } from './rules';
import { sitesOf, type JasmineContext } from './sites';
import { spySites } from './spies';
import { clockSites } from './suite/clock';
import { pluginSites, reportingSites, typeSite } from './suite/environment';
import { doneSites, failSite } from './suite/failing';
import { hookOrderSites } from './suite/hook-order';
import { timeLimitSites } from './suite/time-limit';

export { libraryExports };

const NEWEST_MAJOR = 5;

const ASSERTING = ['expect', 'expectAsync', 'throwUnless', 'throwUnlessAsync'];

/** The calls that give an object of Jasmine's, and the origin of that object. */
const GETTERS = new Map([
  ['jasmine.clock', 'clock'],
  ['jasmine.getEnv', 'env'],
]);

/** Follows the clock and the environment too. Returns the calls that fetch them, which go with their uses. */
function followGetters(trace: Trace, { file }: Context): Use[] {
  const getters = trace.uses.filter(({ origin, node }) => GETTERS.has(origin) && callOf(node));
  const tracer = new Tracer(libraryExports, file);
  for (const { node, origin } of getters) tracer.followReferences([callOf(node)!], GETTERS.get(origin)!, {});
  trace.uses.push(...tracer.trace.uses);
  trace.bindings.push(...tracer.trace.bindings);
  return getters;
}

function contextOf(general: Context, trace: Trace): JasmineContext {
  const { packageInfo } = general;
  const byCallee = new Map<Node, Use>(trace.uses.map((use) => [use.node, use]));
  const version = packageInfo.versionOf('jasmine') ?? packageInfo.versionOf('jasmine-core');
  return {
    ...general,
    major: version?.[0] ?? NEWEST_MAJOR,
    usesOf: (...origins) => trace.uses.filter(({ origin, isSetup }) => origins.includes(origin) && !isSetup),
    useCalledBy: (node) => (isCall(node) ? byCallee.get(uncast(node.callee)) : undefined),
    findings: [],
  };
}

const TARGET_ONLY = words('soft extend');

/** An earlier run has moved the file, though its script still starts Jasmine. */
function isMovedAlready(context: JasmineContext): boolean {
  const { file, target } = context;
  const speaksTarget = ({ node }: Use): boolean => {
    const call = callOf(node);
    const name = (call ? chainAfter(call).matcher : linkAfter(node))?.name ?? '';
    if (!call) return TARGET_STATICS.has(name) || TARGET_ONLY.has(name);
    return TARGET_MATCHERS.has(name) && !MATCHERS.has(name) && !isCustomMatcher(name, context);
  };
  const usesJasmine = context.usesOf('spyOn', 'expectAsync').length > 0 || file.scopes.free('jasmine').length > 0;
  return (
    !usesJasmine && (file.scopes.free(target.mockObject).some(memberOn) || context.usesOf('expect').some(speaksTarget))
  );
}

export function read(general: Context, trace: Trace): LibraryResult {
  const idle = [...followGetters(trace, general), ...trace.uses.filter(({ isSetup }) => isSetup)];
  const context = contextOf(general, trace);
  if (isMovedAlready(context)) return { sites: [], findings: [] };
  const { usesOf } = context;
  const sites: Site[] = [];
  const called = (origins: string[], siteOf: (use: Use, call: Call) => Site | undefined): void => {
    for (const use of usesOf(...origins).filter(({ node }) => callOf(node))) {
      const site = siteOf(use, callOf(use.node)!);
      if (site) sites.push(site);
      else idle.push(use);
    }
  };
  const unread = (uses: Use[]): Use[] => {
    const read = new Set([...idle, ...sites.flatMap((site) => site.uses ?? [])]);
    return uses.filter((use) => !read.has(use));
  };

  called(ASSERTING, (use, call) => readChain(use, call, context));
  sites.push(...unread(usesOf(...ASYMMETRIC_ORIGINS)).map((use) => asymmetricSite(use, context)));
  called(['jasmine.addMatchers', 'jasmine.addAsyncMatchers', 'env.addMatchers'], (use, call) =>
    addMatchersSite(use, call, context),
  );
  called(['jasmine.addCustomEqualityTester'], equalityTesterSite);
  const ofClock = trace.uses.filter(({ origin, isSetup }) => origin.startsWith('clock.') && !isSetup);
  sites.push(
    ...spySites(context),
    ...clockSites(ofClock, context),
    ...usesOf('fail').map((use) => failSite(use, context)),
    ...doneSites(context),
    ...timeLimitSites(context),
    ...reportingSites(context),
    ...pluginSites(context),
    ...usesOf('jasmine').flatMap((use) => typeSite(use, context) ?? []),
    // It moves whole statements, so it comes after the edits within them.
    ...hookOrderSites(context),
  );
  for (const { node, origin } of unread(trace.uses)) {
    const reason =
      origin === PACKAGE
        ? `This is Jasmine itself, which ${TARGET} does not run.`
        : `\`${context.file.textOf(node)}\` has no counterpart in ${TARGET}, or is passed on where it cannot be followed.`;
    sites.push(sitesOf('runner').keep(node, 'other', reason));
  }
  return { sites, findings: context.findings, trace, unusedSetup: () => idle };
}
