// Config lines and support files that make Vitest run a project as its old runner did. Each is used only where needed.
import { announcements } from './announcements';
import { requiredAssertions, spyLifetime, suppliedGlobals } from './around-tests';
import { waitForCount } from './assertion-count';
import { bareObjects } from './bare-objects';
import { supportOfBuiltTests } from './built-tests';
import { oldCoverageTool } from './coverage-tool';
import { eventLoop } from './event-loop';
import { fileOrder } from './sharing/file-order';
import { globalFixtures } from './sharing/global-fixtures';
import { inheritedKeys } from './sharing/inherited-keys';
import { exitListeners, lastingSpies } from './sharing/lasting-state';
import { lateHandling } from './late-handling';
import { loadFirst } from './sharing/load-first';
import { exportConditions, loadAsBefore, requireOfVitest } from './modules';
import { ignoredRejections, plainProcess, realConsole } from './process';
import type { Repair, RepairInput, RepairRule } from './repair';
import { retries } from './retries';
import { rootHooks } from './sharing/root-hooks';
import { runnerOf } from './runner';

/** The parts of the runner stand in this order. A rule that adds a setup file comes before `rootHooks`. */
const RULES: RepairRule[] = [
  fileOrder,
  plainProcess,
  realConsole,
  ignoredRejections,
  exportConditions,
  waitForCount,
  lateHandling,
  bareObjects,
  requireOfVitest,
  supportOfBuiltTests,
  loadFirst,
  rootHooks,
  loadAsBefore,
  retries,
  eventLoop,
  globalFixtures,
  lastingSpies,
  exitListeners,
  inheritedKeys,
  suppliedGlobals,
  requiredAssertions,
  spyLifetime,
  oldCoverageTool,
  announcements,
];

export function repairsFor(input: Omit<RepairInput, 'earlier'>): Repair[] {
  const repairs: Repair[] = [];
  for (const rule of RULES) repairs.push(...[rule({ ...input, earlier: repairs }) ?? []].flat());
  const parts = repairs.flatMap(({ runner }) => runner ?? []);
  return parts.length > 0 ? [...repairs, runnerOf(parts)] : repairs;
}
