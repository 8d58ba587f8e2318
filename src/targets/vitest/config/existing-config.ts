// Compares a project's own Vitest config with the one that the old run calls for.
import type { Note } from '../../../model/run/setup-notes';
import { isRecord, type PackageView } from '../../../packages/package-view';
import { staticValues } from '../../../packages/static-config';
import { missingPart } from '../../shared/config/merge';
import { printSetting } from '../../shared/config/print-value';
import type { VitestConfig } from './print';

export const CONFIG_LACKS = 'setup-vitest-config-lacks';

const ENDINGS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'];

/** The file that holds the package's Vitest config. A Vite config that only builds does not count. */
export function findVitestConfig(view: PackageView): string | undefined {
  const find = (stem: string): string | undefined =>
    ENDINGS.map((ending) => `${stem}.config.${ending}`).find((file) => view.read(file) !== undefined);
  const vite = find('vite');
  const servesTests = vite && (view.declared.has('vitest') || /\btest\s*:/.test(view.read(vite)!));
  return find('vitest') ?? (servesTests ? vite : undefined);
}

/** What `existing` would need in order to take the place of `written`. */
export function lacksOf(
  view: PackageView,
  existing: string,
  written: string,
  { settings, declarations }: VitestConfig,
): Note[] {
  const { test } = staticValues(view.read(existing), existing);
  const lines = Object.entries(settings).flatMap(([key, value]) => {
    const missing = missingPart(value, isRecord(test) ? test[key] : undefined);
    return missing === undefined ? [] : printSetting(key, missing).replace(/\n\s*/g, ' ');
  });
  if (lines.length === 0) return [];
  const message = `This config ${isRecord(test) ? 'lacks' : 'may lack'} what the migrated tests need, so they run with ${written}. To do with one config, ${declarations.length > 0 ? 'copy the code above its export, and ' : ''}add under \`test\`: ${lines.join(', ')}`;
  return [{ code: CONFIG_LACKS, path: existing, near: 'test:', message }];
}
