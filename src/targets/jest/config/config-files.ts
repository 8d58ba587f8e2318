// Gives each distinct Jest config of a package a file, and each run a command.
import { isDeepStrictEqual } from 'node:util';
import { findJestConfig, lacksOf } from './existing-config';
import type { Note } from '../../../model/run/setup-notes';
import { printJestConfig, type JestConfig } from './print';
import { planRun, type JestRun } from './plan-run';
import { SupportPlaces } from '../../shared/config/support-places';
import type { NewRun, PackageSetup, RunConfig, RunContext } from '../../../model/run/run-config';
import type { Package } from '../../../packages/find-packages';
import { pathInDependency, usesPlugAndPlay } from '../../../packages/package-manager';
import { toList } from '../../../packages/package-view';
import { quoteWord } from '../../../packages/commands/shell';

interface ConfigFile {
  /** Undefined for the config that Jest finds by itself. */
  name: string | undefined;
  run: JestRun;
  coverage: JestConfig;
}

/** Runs that differ only in their reports can share a config. Thresholds decide a verdict, so they must agree. */
function canShare({ run, coverage }: ConfigFile, other: JestRun): boolean {
  const bothCover = [coverage, other.coverageConfig].every((settings) => Object.keys(settings).length > 0);
  const thresholdsAgree = isDeepStrictEqual(coverage.coverageThreshold, other.coverageConfig.coverageThreshold);
  return isDeepStrictEqual(run.config, other.config) && (!bothCover || thresholdsAgree);
}

export class ConfigFiles implements PackageSetup {
  private readonly notes: Note[] = [];
  private readonly configs: ConfigFile[] = [];

  private readonly support: SupportPlaces;

  constructor(private readonly pkg: Package) {
    this.support = new SupportPlaces(pkg, 'jest');
  }

  add(old: RunConfig, context: RunContext): NewRun {
    const run = this.withPlacedFiles(planRun(this.pkg, old, context));
    const config = this.configFor(run, old, context.script);
    // Only Node itself takes Node's flags, so it must be given Jest's executable as a file.
    const throughNode = ['node', ...run.nodeFlags, pathInDependency(this.pkg, 'jest', 'bin/jest.js')];
    const throughYarn = ['node', ...run.nodeFlags.map(quoteWord), '$(yarn bin jest)'].join(' ');
    return {
      ...(run.nodeFlags.length > 0 && usesPlugAndPlay(this.pkg) && { launcherText: throughYarn }),
      launcher: run.nodeFlags.length > 0 ? throughNode : ['jest'],
      args: [...(config ? [`--config=${config}`] : []), ...run.args],
      packages: run.packages,
      preloadedPackages: [
        ...toList(run.config.setupFilesAfterEnv).filter((module) => !module.startsWith('<rootDir>')),
        ...run.packages,
      ],
      repairs: run.repairs,
      edits: run.edits,
      notes: run.notes,
    };
  }

  private withPlacedFiles(run: JestRun): JestRun {
    const { config, repairConfig, repairs, notes } = run;
    return { ...run, ...this.support.place(run.supportFiles, { config, repairConfig, repairs, notes }) };
  }

  /** The name to give to `--config`, if one is needed. */
  private configFor(run: JestRun, old: RunConfig, script: string): string | undefined {
    const shared = this.configs.find((config) => canShare(config, run));
    if (shared) {
      const reporters = [shared.coverage, run.coverageConfig].flatMap(
        (settings) => (settings.coverageReporters ?? []) as unknown[],
      );
      shared.coverage = { ...run.coverageConfig, ...shared.coverage };
      if (reporters.length > 0)
        shared.coverage.coverageReporters = [
          ...new Map(reporters.map((each) => [JSON.stringify(each), each])).values(),
        ];
      return shared.name;
    }
    const name = this.configs.length > 0 ? this.freeName(script) : undefined;
    const existing = name ? undefined : findJestConfig(this.pkg);
    if (existing) this.notes.push(...lacksOf(this.pkg, existing, run, old));
    this.configs.push({ name, run, coverage: run.coverageConfig });
    return name;
  }

  finish(): ReturnType<PackageSetup['finish']> {
    const files = new Map<string, string>();
    for (const { name, run, coverage } of this.configs) {
      const file = name ?? (findJestConfig(this.pkg) ? undefined : this.fileName('jest'));
      if (file) files.set(file, printJestConfig({ ...run.config, ...coverage }));
    }
    return { files: new Map([...files, ...this.support.files]), notes: this.notes };
  }

  private fileName(stem: string): string {
    return `${stem}.config.${this.pkg.manifest.type === 'module' ? 'cjs' : 'js'}`;
  }

  private freeName(script: string): string {
    const label = script.replace(/^test\W(?=.)/, '').replace(/\W+/g, '-');
    for (let count = 1; ; count += 1) {
      const name = this.fileName(`jest.${label}${count > 1 ? `-${count}` : ''}`);
      if (!this.configs.some((config) => config.name === name) && this.pkg.read(name) === undefined) return name;
    }
  }
}
