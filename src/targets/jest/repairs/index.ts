// Config lines and support files that make Jest run a project as its old runner did. Each is used only where needed.
import type { RunConfig } from '../../../model/run-config';
import { manifestOf, type PackageView } from '../../../packages/package-view';
import type { JestConfig } from '../config/print';
import type { SupportFile } from '../config/support-files';

export interface Repair {
  config?: JestConfig;
  /** Loaded before the project's own setup files. */
  setupFile?: SupportFile;
}

/** Jest has no setting for retries. */
function retries(_view: PackageView, { retries: count }: RunConfig): Repair {
  return count > 0 ? { setupFile: { path: `jest.retries-${count}.cjs`, text: `jest.retryTimes(${count});\n` } } : {};
}

/** Jest stops at a package.json that it cannot parse, such as a fixture that is broken on purpose. */
function brokenManifests(view: PackageView): Repair {
  const broken = view.files.filter((file) => file.endsWith('/package.json') && !manifestOf(view, file));
  const patterns = broken.map((file) => `<rootDir>/${file.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}`);
  return patterns.length > 0 ? { config: { modulePathIgnorePatterns: patterns } } : {};
}

const REPAIRS = [retries, brokenManifests];

export const repairsFor = (view: PackageView, run: RunConfig): Repair[] => REPAIRS.map((repair) => repair(view, run));
