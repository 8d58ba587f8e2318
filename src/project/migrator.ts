import type { SharedFile } from '../dialects/surroundings';
import { migrateText, type Outcome } from '../engine/migrate-text';
import type { Knowledge } from '../engine/options';
import type { Language } from '../syntax/language';
import { isTypeScriptPath } from '../syntax/parse';
import type { ProjectOptions } from './options';
import { Packages } from './packages';

/** All that a thread needs in order to migrate files. Plain data. */
export interface Briefing {
  root: string;
  options: Omit<ProjectOptions, 'onProgress'>;
  shared: readonly SharedFile[];
}

export const mayUseTypes = (path: string, { types }: ProjectOptions): boolean => types ?? isTypeScriptPath(path);

/** Migrates texts with what the project around them shows. */
export class Migrator {
  private readonly packages: Packages;
  private readonly languageOf: ((path: string) => Language) | undefined;

  constructor(private readonly briefing: Briefing) {
    const { root, options, shared } = briefing;
    this.packages = new Packages(root, shared);
    if (options.babelConfig) {
      this.languageOf = (require('./babel-config') as typeof import('./babel-config')).languagesByBabelConfig(root);
    }
  }

  migrate(path: string, text: string, more: Pick<Knowledge, 'needed' | 'review'> = {}): Outcome {
    const knowledge = { surroundings: this.packages.around(path), language: this.languageOf?.(path), ...more };
    return migrateText(path, text, this.briefing.options, knowledge);
  }
}
