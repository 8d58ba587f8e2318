// Finds and reads the tsconfig.json that governs a file.
import { dirname, join, resolve } from 'node:path';
import { ts } from 'ts-morph';
import type { Limits } from '../types';

/** A tsconfig.json, as far as it can be read. */
export interface Config {
  options: ts.CompilerOptions;
  files: ReadonlySet<string>;
  /** The project's own compiler keeps null and undefined out of other types. */
  isNullSafe: boolean;
  limits: Limits;
  references: readonly string[];
}

/** The compiler writes paths with `/` on every system. */
export const compilerPath = (...parts: string[]): string => resolve(...parts).replaceAll('\\', '/');

const NO_CONFIG: Config = {
  // Strict, so that code which fits these types fits whatever the project is compiled with.
  options: { strict: true, lib: ['lib.es2023.d.ts'], module: ts.ModuleKind.Preserve, jsx: ts.JsxEmit.Preserve },
  files: new Set(),
  isNullSafe: false,
  limits: { unusedLocals: false, unusedParameters: false, spreadIterators: false },
  references: [],
};

/** The file, or one that it extends, is missing or is not JSON. An option of another version is no reason to doubt it. */
const isUnreadable = ({ code }: ts.Diagnostic): boolean => code < 2000 || [5083, 5092, 6053, 18000].includes(code);

function read(path: string, major: number): Config {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, host);
  if (!parsed) return NO_CONFIG;
  const { options } = parsed;
  const isWhole = !ts.getConfigFileParsingDiagnostics(parsed).some(isUnreadable);
  // TypeScript 6 changed the defaults of `strict` and `target`.
  const strict = options.strict ?? major >= 6;
  const isModern = major >= 6 || (options.module! >= ts.ModuleKind.Node16 && options.module! < ts.ModuleKind.Preserve);
  const isEs5 = options.target === undefined ? isWhole && !isModern : options.target < ts.ScriptTarget.ES2015;
  return {
    options: { ...options, strict: strict || !isWhole },
    files: new Set(parsed.fileNames),
    isNullSafe: isWhole && (options.strictNullChecks ?? strict),
    limits: {
      unusedLocals: !!options.noUnusedLocals,
      unusedParameters: !!options.noUnusedParameters,
      spreadIterators: isEs5 && !options.downlevelIteration,
    },
    references: parsed.projectReferences?.map((reference) => ts.resolveProjectReferencePath(reference)) ?? [],
  };
}

/** Finds the tsconfig.json that governs a file. */
export class Configs {
  private readonly byPath = new Map<string, Config>();
  private readonly byFolder = new Map<string, Config>();

  /** `majorAt` gives the major version of the project's TypeScript, for a path. */
  constructor(private readonly majorAt: (path: string) => number | undefined) {}

  /** The nearest one, whether or not it includes the file, unless it refers to another that does. */
  of(file: string): Config {
    const nearest = this.nearest(dirname(file));
    if (nearest.files.has(file)) return nearest;
    return nearest.references.map((path) => this.at(path)).find(({ files }) => files.has(file)) ?? nearest;
  }

  private nearest(folder: string): Config {
    let config = this.byFolder.get(folder);
    if (!config) {
      const path = compilerPath(join(folder, 'tsconfig.json'));
      if (ts.sys.fileExists(path)) config = this.at(path);
      else config = dirname(folder) === folder ? NO_CONFIG : this.nearest(dirname(folder));
      this.byFolder.set(folder, config);
    }
    return config;
  }

  private at(path: string): Config {
    if (!this.byPath.has(path)) this.byPath.set(path, read(path, this.majorAt(path) ?? 5));
    return this.byPath.get(path)!;
  }
}
