// Config lines and support files that make Vitest run a project as its old runner did. Each is used only where needed.
import { announcements } from './announcements';
import { waitForCount } from './assertion-count';
import { oldCoverageTool } from './coverage-tool';
import { fileOrder } from './file-order';
import { globalFixtures } from './global-fixtures';
import { loadAsBefore, requireOfVitest } from './modules';
import { realConsole, unsetVariables } from './process';
import type { Repair, RepairInput, RepairRule } from './repair';
import { rootHooks } from './root-hooks';
import { runnerOf } from './runner';
import { sharedSetup } from './shared-setup';

/** The parts of the runner stand in this order. */
const RULES: RepairRule[] = [
  fileOrder,
  unsetVariables,
  realConsole,
  waitForCount,
  loadAsBefore,
  requireOfVitest,
  rootHooks,
  globalFixtures,
  sharedSetup,
  oldCoverageTool,
  announcements,
];

export function repairsFor(input: RepairInput): Repair[] {
  const repairs = RULES.flatMap((rule) => rule(input) ?? []);
  const parts = repairs.flatMap(({ runner }) => runner ?? []);
  return parts.length > 0 ? [...repairs, runnerOf(parts)] : repairs;
}
