// Rewrites the old runner's API on `this`, which Jest does not have.
import { kept } from '../../../../model/site';
import type { Node } from '../../../../syntax/ast';
import { settingSite, type PlannedSetting } from '../../../shared/planned-setting';
import type { TestObject } from '../../../shared/state/test-object';
import type { SuiteContext, SuiteSite } from '../../../shared/suite-sites';
import { planRetries } from './retries';
import { Skips } from './skip';
import { Timeouts } from './timeouts';
import { failureCheckSites, titleSite } from './titles';

export const THIS: TestObject = {
  copyFrom: (object) => `Object.assign(this, ${object})`,
  members: new Set(),
  byHand: 'Jest shares `this` only between a test and its beforeEach and afterEach. Use a variable of the suite.',
  unset:
    "Nothing in this suite sets it, and Jest's beforeAll and afterAll get an empty `this`. Use a variable or a module.",
};

const OBSTACLES = {
  'read-or-passed-on':
    'Jest has no way to read or pass on these settings. Write the value as a constant, in a statement of its own.',
  'value-runs-code': 'Jest has no such setting, and its value runs code. Remove it.',
  'set-by-helper': 'A helper sets this for the suite that calls it. Call jest.setTimeout or jest.retryTimes there.',
};

export function thisApiSites(context: SuiteContext): SuiteSite[] {
  const sites: SuiteSite[] = [];
  const add = (site: SuiteSite, base: Node | undefined): void => {
    sites.push(site);
    if (base && site.kind === 'edit') context.replaced.add(base);
  };
  const skips = new Skips(context);
  for (const request of context.thisUses.requests) {
    if (request.kind === 'failure-check') sites.push(...failureCheckSites(request, context));
    else add(request.kind === 'skip' ? skips.siteOf(request) : titleSite(request, context), request.reference.node);
  }
  const settings = context.thisUses.settings.map((setting): PlannedSetting => {
    const refusal = setting.obstacle && OBSTACLES[setting.obstacle];
    return { ...setting, refusal, statements: [], edits: [] };
  });
  const retries = settings.filter((setting) => setting.retries && !setting.refusal);
  planRetries(retries, context);
  const limits = settings.filter((setting) => setting.timeout && !setting.refusal);
  if (limits.length > 0) new Timeouts(limits, context).plan();
  for (const setting of settings) add(settingSite(setting, context), setting.base);
  return sites;
}

export function unplacedSites({ thisUses, runner }: SuiteContext): SuiteSite[] {
  const reason = `If this is ${runner.title}'s \`this\`, it has no such member in Jest. Move this into the test or hook that calls the function.`;
  return thisUses.unplaced.map(({ node, rule }) => kept(node, rule, reason));
}
