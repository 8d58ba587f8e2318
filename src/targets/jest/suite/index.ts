// Rewrites what Jest would refuse or run differently in a file's suites.
import type { Context } from '../../../model/site';
import type { FileSuites, SuiteWriter } from '../../../model/suites';
import { orderSites } from '../../shared/order';
import { aliasSites, removeTogether, type SuiteContext } from '../../shared/suite-sites';
import { stateSites } from '../../shared/state/sites';
import { definitionSites } from '../../shared/suite/definitions';
import { markFailingSites } from '../../shared/suite/failing-sites';
import { hookExportSite, idleHookSite, titledHookSite } from '../../shared/suite/hooks';
import { lateDefinitionSites } from '../../shared/suite/late-definitions';
import { nameSites, otherImportSites, showsOldRunner } from '../../shared/suite/names';
import { typeSites } from '../../shared/suite/types';
import { pendingSite } from './definitions';
import { docsOf } from './docs';
import { findingsIn } from './findings';
import { looksLikeJest, NAMES } from './names';
import { resultSites } from './results';
import { THIS, thisApiSites, unplacedSites } from './this';
import { thisParameterSites } from './this/parameter';

function write(suites: FileSuites, general: Context): ReturnType<SuiteWriter['write']> {
  const context: SuiteContext = { ...general, ...suites, findings: [], replaced: new Set() };
  // What Jest cannot run is rewritten in any file, and shows that the file is the old runner's.
  const sites = [
    ...suites.hookExports.map(hookExportSite),
    ...suites.tree.definitions.flatMap((definition) => titledHookSite(definition, context.file) ?? []),
    ...thisApiSites(context),
    ...typeSites(context),
  ];
  const isOnOldRunner =
    suites.isOwnFile ||
    suites.mentions.some((mention) => showsOldRunner(mention, NAMES)) ||
    sites.length > 0 ||
    !looksLikeJest(context);

  // Edits of one range nest in the order made, so names come first.
  if (isOnOldRunner) sites.unshift(...nameSites(context, NAMES));
  sites.push(
    ...definitionSites(context, pendingSite),
    ...[...suites.idleHooks].map((hook) => idleHookSite(hook, context)),
  );
  sites.push(...lateDefinitionSites(context), ...resultSites(context, isOnOldRunner));
  if (isOnOldRunner) {
    sites.push(...stateSites(context.thisUses.state, context, THIS), ...otherImportSites(sites, context, NAMES));
    sites.push(...aliasSites(sites, context), ...thisParameterSites(context));
  }
  markFailingSites(sites, context);
  if (isOnOldRunner && suites.isTestFile) {
    sites.push(...unplacedSites(context), ...orderSites(sites, context));
    context.findings.push(...findingsIn(context));
  }
  removeTogether(sites, context);
  return { sites, findings: context.findings };
}

export const suiteWriter: SuiteWriter = { write, docs: docsOf };
