import { isDeepStrictEqual } from 'node:util';
import { findJestConfig, lacksOf } from './existing-config';
import type { Note } from '../../../project/setup/findings';
import { printJestConfig, type JestConfig } from './print';
import type { JestRun } from './plan-run';
import { toList, unique, type PackageView } from '../../../packages/package-view';

interface Entry {
  /** Undefined for the config that Jest finds by itself. */
  name: string | undefined;
  run: JestRun;
  coverage: JestConfig;
}

/** Runs that differ only in their reports can share a config. Thresholds decide a verdict, so they must agree. */
function canShare({ run, coverage }: Entry, other: JestRun): boolean {
  const bothCover = [coverage, other.coverageConfig].every((settings) => Object.keys(settings).length > 0);
  const thresholdsAgree = isDeepStrictEqual(coverage.coverageThreshold, other.coverageConfig.coverageThreshold);
  return isDeepStrictEqual(run.config, other.config) && (!bothCover || thresholdsAgree);
}

/** Gives each distinct config of a package a file. */
export class ConfigFiles {
  readonly notes: Note[] = [];
  private readonly entries: Entry[] = [];

  constructor(private readonly view: PackageView) {}

  /** The name to give to `--config`, if one is needed. */
  add(run: JestRun, script: string): string | undefined {
    const shared = this.entries.find((entry) => canShare(entry, run));
    if (shared) {
      const reporters = [shared.coverage, run.coverageConfig].flatMap((settings) => toList(settings.coverageReporters));
      shared.coverage = { ...run.coverageConfig, ...shared.coverage };
      if (reporters.length > 0) shared.coverage.coverageReporters = unique(reporters);
      return shared.name;
    }
    const name = this.entries.length > 0 ? this.freeName(script) : undefined;
    const existing = name ? undefined : findJestConfig(this.view);
    if (existing) this.notes.push(...lacksOf(this.view, existing, run));
    this.entries.push({ name, run, coverage: run.coverageConfig });
    return name;
  }

  /** The texts of the configs and of what they refer to, by path. */
  newFiles(): Map<string, string> {
    const files = new Map<string, string>();
    for (const { name, run, coverage } of this.entries) {
      const file = name ?? (findJestConfig(this.view) ? undefined : this.fileName('jest'));
      if (file) files.set(file, printJestConfig({ ...run.config, ...coverage }));
      for (const { path, text } of run.supportFiles) if (this.view.read(path) === undefined) files.set(path, text);
    }
    return files;
  }

  private fileName(stem: string): string {
    return `${stem}.config.${this.view.manifest.type === 'module' ? 'cjs' : 'js'}`;
  }

  private freeName(script: string): string {
    const label = script.replace(/^test\W(?=.)/, '').replace(/\W+/g, '-');
    for (let count = 1; ; count += 1) {
      const name = this.fileName(`jest.${label}${count > 1 ? `-${count}` : ''}`);
      if (!this.entries.some((entry) => entry.name === name) && this.view.read(name) === undefined) return name;
    }
  }
}
