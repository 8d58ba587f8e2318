// Migrates one file at a time, on the main thread or in a worker.
import type { SharedFile } from '../model/package-info';
import { migrateText, type MigratedFile } from '../engine/migrate-text';
import type { ProjectContext } from '../engine/options';
import { pack } from '../engine/packed';
import { typesOf } from '../evidence/checker';
import type { TypeEvidence } from '../evidence/types';
import type { Language } from '../syntax/parse/language';
import { isTypeScriptPath } from '../syntax/parse/javascript';
import { decode, encode } from './files/encoding';
import type { ProjectOptions, RunOptions } from './options';
import { PackageIndex } from './package-info';
import type { Source } from './files/sources';

/** All that a thread needs in order to migrate files. Plain data. */
export interface WorkerConfig {
  root: string;
  options: Omit<RunOptions, 'onRead' | 'onProgress'>;
  shared: readonly SharedFile[];
  /** False for a caller that goes file by file. */
  mayAddFiles?: boolean;
  /** The folders whose packages get a new set-up. */
  setUpFolders?: readonly string[];
}

/** What becomes of a source, with its new text in the encoding that it had. */
export type Migrated = MigratedFile<Uint8Array>;

type Extras = Pick<ProjectContext, 'needed' | 'review' | 'firstHinted' | 'fileRunner' | 'leaving'>;

export const mayUseTypes = (path: string, { types }: ProjectOptions): boolean =>
  types === undefined ? isTypeScriptPath(path) : types && /\.[cm]?[jt]sx?$/.test(path);

/** Migrates texts with what the project around them shows. */
export class Migrator {
  private readonly packages: PackageIndex;
  private readonly types: TypeEvidence;
  private readonly languageOf: ((path: string) => Language) | undefined;

  /** `paths`: the files that are to come, so that one program of the type checker can serve them all. */
  constructor(
    private readonly workerConfig: WorkerConfig,
    paths: readonly string[] = [],
  ) {
    const { root, options, shared, mayAddFiles = false, setUpFolders = [] } = workerConfig;
    this.packages = new PackageIndex(root, shared, { mayAddFiles, setUpFolders });
    this.types = typesOf({
      root,
      paths: paths.filter((path) => mayUseTypes(path, options)),
      majorAt: (path) => this.packages.around(path).versionOf('typescript')?.[0],
    });
    if (options.babelConfig) {
      this.languageOf = (require('./babel-config') as typeof import('./babel-config')).languagesByBabelConfig(root);
    }
  }

  migrateText(path: string, text: string, extras: Extras = {}): MigratedFile {
    const types = mayUseTypes(path, this.workerConfig.options) ? this.types : undefined;
    const projectContext = {
      packageInfo: this.packages.around(path),
      language: this.languageOf?.(path),
      types,
      ...extras,
    };
    return migrateText(path, text, this.workerConfig.options, projectContext);
  }

  migrate({ path, bytes, firstHinted, runner, leaving }: Source, extras?: Extras): Migrated {
    const { text, encoding } = decode(bytes);
    const { report, output, asked, needs, stays } = this.migrateText(path, text, {
      ...extras,
      firstHinted,
      fileRunner: runner,
      leaving,
    });
    return {
      report: this.workerConfig.options.packsSites ? pack(report) : report,
      output: output === undefined ? undefined : encode({ text: output, encoding }),
      asked,
      needs,
      stays,
    };
  }
}
