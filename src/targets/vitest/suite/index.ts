// Rewrites what Vitest would refuse or run differently in a file's suites.
import type { Context } from '../../../model/site';
import type { FileSuites, SuiteWriter } from '../../../model/suites';
import { orderSites } from '../../shared/order';
import { definitionSites } from '../../shared/suite/definitions';
import { markFailingSites } from '../../shared/suite/failing-sites';
import { hookExportSite, idleHookSite, titledHookSite } from '../../shared/suite/hooks';
import { lateDefinitionSites } from '../../shared/suite/late-definitions';
import { nameSites, otherImportSites, showsOldRunner } from '../../shared/suite/names';
import { typeSites } from '../../shared/suite/types';
import { aliasSites, removeTogether, type SuiteContext } from '../../shared/suite-sites';
import { argumentSite } from './definitions';
import { docsOf } from './docs';
import { TestFunctions } from './functions';
import { support } from './functions/support';
import { lateBodySites } from './late-bodies';
import { looksLikeVitest, NAMES } from './names';
import { requestSites, unplacedSites } from './this/requests';
import { settingSites } from './this/settings';
import { allStateSites } from './this/state';
import { leftoverSites } from './this/types';

function write(suites: FileSuites, general: Context): ReturnType<SuiteWriter['write']> {
  const context: SuiteContext = { ...general, ...suites, findings: [], replaced: new Set() };
  const functions = new TestFunctions(context);
  // What Vitest cannot run is rewritten in any file, and shows that the file is the old runner's.
  const settings = settingSites(context);
  const sites = [
    ...suites.hookExports.map(hookExportSite),
    ...suites.tree.definitions.flatMap((definition) => titledHookSite(definition, context.file) ?? []),
    ...requestSites(context, functions),
    ...typeSites(context),
  ];
  const hasOldNames = suites.mentions.some((mention) => showsOldRunner(mention, NAMES));
  const isOnOldRunner =
    suites.isOwnFile || hasOldNames || sites.length + settings.length > 0 || !looksLikeVitest(context);

  // Edits of one range nest in the order made: names, then what binds a function, its wrapper, and its limit.
  if (isOnOldRunner) {
    sites.unshift(...nameSites(context, NAMES));
    sites.push(...definitionSites(context, argumentSite), ...lateDefinitionSites(context));
    sites.push(...[...suites.idleHooks].map((hook) => idleHookSite(hook, context)));
    sites.push(...allStateSites(context, functions), ...otherImportSites(sites, context, NAMES));
  }
  sites.push(...functions.sites(isOnOldRunner), ...settings);
  if (isOnOldRunner) sites.push(...aliasSites(sites, context), ...leftoverSites(context, functions));
  markFailingSites(sites, context);
  if (isOnOldRunner && suites.isTestFile) {
    sites.push(...unplacedSites(context, functions), ...lateBodySites(context));
    sites.push(...orderSites(sites, context));
  }
  removeTogether(sites, context);
  return { sites, findings: context.findings, imports: () => functions.imports() };
}

export const suiteWriter: SuiteWriter = { write, support, docs: docsOf };
