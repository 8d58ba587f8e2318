// Config lines and support files that make Jest run a project as its old runner did. Each is used only where needed.
import { environmentOf } from './environment';
import { mocksFolders, nestedManifests } from './modules/module-map';
import { extendedMatchers } from './extended-matchers';
import type { Repair, RepairInput, RepairRule } from './repair';
import { retries } from './retries';
import { testRunner } from './test-runner';

/** Setup files load in this order. */
const RULES: RepairRule[] = [extendedMatchers, retries, nestedManifests, mocksFolders, testRunner];

export function repairsFor(input: RepairInput): Repair[] {
  const repairs = RULES.flatMap((rule) => rule(input) ?? []);
  const parts = repairs.flatMap(({ environment }) => environment ?? []);
  return parts.length > 0 ? [...repairs, environmentOf(parts)] : repairs;
}
