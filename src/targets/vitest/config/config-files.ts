// Gives each distinct Vitest config of a package a file, and each run a command.
import { isDeepStrictEqual } from 'node:util';
import type { NewRun, PackageSetup, RunConfig, RunContext } from '../../../model/run/run-config';
import type { Package } from '../../../packages/find-packages';
import { mergeSettings, type Settings } from '../../shared/config/merge';
import { SupportPlaces } from '../../shared/config/support-places';
import { findVitestConfig, lacksOf } from './existing-config';
import { planRun } from './plan-run';
import { printConfig, type VitestConfig } from './print';

interface ConfigFile {
  name: string;
  config: VitestConfig;
  coverage?: Settings;
  /** For the runs that watch. The others take no notice. */
  watching?: Settings;
}

/** Runs that differ only in their reports can share a config. */
function canShare(file: ConfigFile, config: VitestConfig, coverage: Settings | undefined): boolean {
  const measuresAlike =
    !file.coverage || !coverage || isDeepStrictEqual({ ...file.coverage, reporter: [] }, { ...coverage, reporter: [] });
  return measuresAlike && isDeepStrictEqual(file.config, config);
}

export class ConfigFiles implements PackageSetup {
  private readonly configs: ConfigFile[] = [];
  private readonly support: SupportPlaces;
  /** The config that Vitest finds by itself. */
  private readonly usualName = 'vitest.config.js';
  /** The first line of every file that is written. */
  private opening = '';

  constructor(private readonly pkg: Package) {
    // `.vitest` is the folder for Vitest's own output.
    this.support = new SupportPlaces(pkg, 'vitest', false);
  }

  add(old: RunConfig, context: RunContext): NewRun {
    const { config, coverage, watching, supportFiles, hidesOwnFiles, run } = planRun(this.pkg, old, context);
    if (hidesOwnFiles) this.opening = '/* istanbul ignore file */\n';
    const placed = this.support.place(supportFiles, { config, repairs: run.repairs });
    const file = this.configFor(placed.config, coverage, context.script);
    file.watching ??= watching;
    const { name } = file;
    const args = [...(name === this.usualName ? [] : [`--config=${name}`]), ...run.args];
    return { ...run, repairs: placed.repairs, args };
  }

  finish(): ReturnType<PackageSetup['finish']> {
    const isModule = this.pkg.manifest.type === 'module';
    const texts = this.configs.map(({ name, config, coverage, watching }): [string, string] => [
      name,
      printConfig(
        { ...config, settings: { ...config.settings, ...watching, ...(coverage && { coverage }) } },
        isModule,
      ),
    ]);
    const [first] = this.configs;
    const existing = first && findVitestConfig(this.pkg);
    return {
      files: new Map([...texts, ...this.support.files].map(([name, text]) => [name, this.opening + text])),
      notes: existing ? lacksOf(this.pkg, existing, first.name, first.config) : [],
    };
  }

  private configFor(config: VitestConfig, coverage: Settings | undefined, script: string): ConfigFile {
    const shared = this.configs.find((file) => canShare(file, config, coverage));
    if (shared) {
      if (coverage) shared.coverage = mergeSettings(shared.coverage, coverage);
      return shared;
    }
    const name = this.configs.length === 0 && !findVitestConfig(this.pkg) ? this.usualName : this.freeName(script);
    const file = { name, config, coverage };
    this.configs.push(file);
    return file;
  }

  private freeName(script: string): string {
    const label = script.replace(/^test\W(?=.)/, '').replace(/\W+/g, '-');
    for (let count = 1; ; count += 1) {
      const name = `vitest.${label}${count > 1 ? `-${count}` : ''}.config.js`;
      if (!this.configs.some((config) => config.name === name) && this.pkg.read(name) === undefined) return name;
    }
  }
}
