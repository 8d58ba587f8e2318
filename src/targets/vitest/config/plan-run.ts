// Works out what Vitest needs in order to run what one old command ran.
import type { NewRun, RunConfig, RunContext } from '../../../model/run/run-config';
import type { Note } from '../../../model/run/setup-notes';
import type { Package } from '../../../packages/find-packages';
import { globMatcher } from '../../../packages/globs';
import { unique } from '../../../packages/package-view';
import { LoadedCode } from '../../../tooling/behaviour/loaded-code';
import { mergeSettings, type Settings } from '../../shared/config/merge';
import { notesOnRun } from '../../shared/config/notes';
import type { SupportFile } from '../../shared/config/support-places';
import { repairsFor } from '../repairs';
import { coverageSettings, PROVIDER } from './coverage';
import { OWN_FILES, selectionFor } from './include';
import { planLoading } from './loading';
import type { VitestConfig } from './print';
import { majorFor } from './ranges';
import { argumentsOf, settingsOf, watchSettings } from './run-options';

interface VitestRun {
  config: VitestConfig;
  /** Absent where Vitest measures none. */
  coverage?: Settings;
  watching?: Settings;
  supportFiles: SupportFile[];
  hidesOwnFiles: boolean;
  /** It does not name its config yet. */
  run: NewRun;
}

const ADVICE = {
  'forbid-skipped': 'The lint rule vitest/no-disabled-tests does that job.',
  reporter: 'See `reporters` in the Vitest manual, or `vitest run --reporter=json`.',
};

function notesOn(run: RunConfig): Note[] {
  const otherOptions = run.otherOptions.filter(({ purpose }) => purpose !== 'forbid-focused');
  return notesOnRun({ ...run, otherOptions }, { selection: '`include`', advice: ADVICE });
}

export function planRun(view: Package, old: RunConfig, context: RunContext): VitestRun {
  const code = new LoadedCode(view, old, globMatcher(OWN_FILES));
  const major = majorFor(view);
  const loading = planLoading(view, old, code);
  const repairs = repairsFor({ view, run: old, context, code, loading });
  const wrapper = repairs.flatMap((repair) => repair.wrapper ?? []);
  const coverage = wrapper.length === 0 ? old.coverage : undefined;
  const setupFiles = unique([
    ...repairs.flatMap(({ earlySetup = [] }) => earlySetup.map((file) => `./${file}`)),
    ...loading.modules,
  ]);
  const settings = mergeSettings(
    { ...selectionFor(view, old.files), globals: true },
    setupFiles.length > 0 ? { setupFiles } : {},
    settingsOf(old, code, major),
    setupFiles.length > 1 ? { sequence: { setupFiles: 'list' } } : {},
    loading.settings,
    ...repairs.map((repair) => repair.settings),
  );
  return {
    config: {
      settings,
      viteSettings: mergeSettings(...repairs.map((repair) => repair.viteSettings)),
      declarations: repairs.flatMap(({ declaration }) => declaration ?? []),
    },
    coverage: coverage && coverageSettings(coverage),
    watching: old.watch && !loading.byVite ? watchSettings(code) : undefined,
    supportFiles: repairs.flatMap(({ supportFiles }) => supportFiles ?? []),
    hidesOwnFiles: repairs.some(({ hidesOwnFiles }) => hidesOwnFiles),
    run: {
      launcher: [...wrapper, 'vitest', old.watch ? 'watch' : 'run'],
      args: [...(coverage ? ['--coverage'] : []), ...argumentsOf(old, major)],
      keepsCoverageTool: wrapper.length > 0,
      // Vitest 5 has Vite as a peer, which Yarn does not install.
      packages: [
        ...loading.packages,
        ...(coverage ? [PROVIDER] : []),
        ...(major >= 5 && !view.declared.has('vitest') ? ['vite'] : []),
      ],
      preloadedPackages: loading.preloadedPackages,
      repairs: repairs.flatMap(({ summary }) => summary ?? []),
      edits: new Map(repairs.flatMap(({ edits }) => [...(edits ?? [])])),
      notes: [...notesOn(old), ...(coverage?.notes ?? []), ...repairs.flatMap(({ notes }) => notes ?? [])],
    },
  };
}
