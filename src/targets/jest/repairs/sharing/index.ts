// Repairs for what the test files had from each other while they ran in one process.
import { LoadGraph } from '../../../shared/sharing/load-graph';
import type { RepairRule } from '../repair';
import { globalFixtures } from './global-fixtures';
import { listeningModule } from './listening-module';
import { loadedTests } from './loaded-tests';
import { sharedSetup } from './shared-setup';

export const sharing: RepairRule = (input) => {
  const graph = new LoadGraph(input.code, input.run);
  return [listeningModule, globalFixtures, sharedSetup, loadedTests].flatMap((repair) => repair(input, graph));
};
