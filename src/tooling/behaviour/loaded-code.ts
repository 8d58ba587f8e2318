// The code that a run really loads: its tests and setup files, and what those load in turn.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { RunConfig } from '../../model/run/run-config';
import { installedFrom } from '../../packages/installed';
import { manifestOf, resolveFile, toList, type PackageView } from '../../packages/package-view';
import { isTestPath } from '../../packages/test-names';
import { isSource, packageOf } from '../../packages/usage';
import { aliasTargets, pathAliasesOf, type PathAliases } from '../compilers/tsconfig';
import { CodeFile, type Match } from './code-file';
import { COMPUTED_LOAD, loadsOf, namesIn, type Load } from './loads';

const ENDINGS = ['', '.js', '.ts', '/index.js', '/index.ts'];

export class LoadedCode {
  /** The project's own files. */
  readonly files: CodeFile[] = [];
  /** Those of `files` that are tests, setup files or their helpers. */
  readonly testSide: CodeFile[] = [];
  /** The loads of the project's own files, with the file that each resolves to. */
  readonly localLoads: (Load & { target: string })[] = [];
  readonly packageLoads: Load[] = [];
  /** Without `node:`. */
  readonly builtInLoads: Load[] = [];

  private readonly tests: Set<string>;
  private readonly entries: Set<string>;
  private readonly known: Set<string>;
  private readonly resolved = new Map<string, string | undefined>();
  private readonly aliases: PathAliases | undefined;
  private readonly pending = new Set<string>();

  /**
   * `isSupport` tells the files that the migration adds, which say nothing about the project.
   * `sources` are read in the place of tests that a build makes of them.
   */
  constructor(
    private readonly view: PackageView,
    run: RunConfig,
    private readonly isSupport: (file: string) => boolean = () => false,
    sources: readonly string[] = [],
  ) {
    this.known = new Set(view.files);
    this.aliases = pathAliasesOf(view, run.compilers);
    const setupFiles = run.setupModules.filter((module) => module.startsWith('.'));
    this.tests = new Set(run.files.tests);
    this.entries = new Set([...setupFiles.map((module) => path.posix.normalize(module)), ...run.files.tests]);
    const manifest = new CodeFile('package.json', view.read('package.json') ?? '');
    for (const specifier of run.setupModules.filter((module) => !module.startsWith('.')))
      this.addLoad({
        file: manifest,
        offset: Math.max(0, manifest.text.indexOf(specifier)),
        specifier,
        kind: 'require',
      });

    for (const name of [...this.entries, ...sources]) this.pending.add(name);
    // A Set's iterator also visits what is added on the way.
    for (const name of this.pending) {
      const file = new CodeFile(name, view.read(name) ?? '');
      const isTestSide = this.isTestSide(file);
      this.files.push(file);
      if (isTestSide) this.testSide.push(file);
      for (const load of loadsOf(file)) this.addLoad(load);
      for (const match of file.findAll(COMPUTED_LOAD)) this.addComputedLoad(match, isTestSide);
    }
  }

  findAll(pattern: RegExp, files = this.files): Match[] {
    return files.flatMap((file) => file.findAll(pattern));
  }

  /** The first of the files whose code matches. */
  fileWith(pattern: RegExp, files = this.files): CodeFile | undefined {
    return files.find((file) => file.has(pattern));
  }

  isTest(file: CodeFile): boolean {
    return this.tests.has(file.path);
  }

  isTestSide({ path: name }: CodeFile): boolean {
    return this.entries.has(name) || name === 'package.json' || isTestPath(name);
  }

  loadOf(names: readonly string[]): Load | undefined {
    return this.loadsOf(names)[0];
  }

  /** The loads of these packages or modules of Node. */
  loadsOf(names: readonly string[]): Load[] {
    return [...this.builtInLoads, ...this.packageLoads].filter(({ specifier }) => names.includes(packageOf(specifier)));
  }

  /** With `otherThan`, a link to the folder of that package.json does not count. */
  loadsPackage(name: string, { otherThan }: { otherThan?: string } = {}): boolean {
    if (!this.packageLoads.some(({ specifier }) => specifier === name || packageOf(specifier) === name)) return false;
    if (!otherThan) return true;
    const installed = installedFrom(this.view.dir, name);
    if (!installed) return /^[\^~\d]/.test(this.view.declared.get(name) ?? '') && !this.view.manifest.workspaces;
    return fs.realpathSync(installed) !== path.join(fs.realpathSync(this.view.dir), path.dirname(otherThan));
  }

  isInstalled(name: string): boolean {
    return installedFrom(this.view.dir, name) !== undefined;
  }

  private addLoad(load: Load): void {
    const { specifier, file } = load;
    if (isBuiltin(specifier)) {
      this.builtInLoads.push({ ...load, specifier: specifier.replace(/^node:/, '') });
      return;
    }
    const target = this.resolve(specifier, file);
    if (target) {
      this.localLoads.push({ ...load, target });
      this.follow(target);
    } else if (!specifier.startsWith('.')) this.packageLoads.push(load);
  }

  /** Follows the files that a computed name is likely to stand for. */
  private addComputedLoad({ file, groups: [, , start = ''] }: Match, isTestSide: boolean): void {
    const dir = path.posix.dirname(file.path);
    if (start.startsWith('.') || !isTestSide) {
      const prefix = path.posix.join(dir, start.startsWith('.') ? start : './').replace(/^\.\/$/, '');
      const isCandidate = (name: string): boolean => name.startsWith(prefix) && (isTestSide || !isTestPath(name));
      if (prefix) for (const name of this.view.files.filter(isCandidate)) this.follow(name);
    }
    if (!isTestSide) return;
    this.follow(this.resolvePath('.'));
    for (const { specifier } of namesIn(file))
      if (/\w/.test(specifier) && specifier.includes('/'))
        this.follow(this.resolvePath(path.posix.join(dir, specifier)));
  }

  private follow(file: string | undefined): void {
    if (!file || this.isSupport(file)) return;
    if (isSource(file) && !file.endsWith('.d.ts') && !file.includes('node_modules/')) this.pending.add(file);
  }

  private resolve(specifier: string, from: CodeFile): string | undefined {
    if (specifier.startsWith('.')) return this.resolvePath(path.posix.join(path.posix.dirname(from.path), specifier));
    if (specifier === this.view.manifest.name && !this.view.declared.has(specifier)) return this.resolvePath('.');
    const targets = this.aliases ? aliasTargets(this.aliases, specifier) : [];
    return targets.map((target) => this.resolvePath(target)).find((file) => file && !file.includes('node_modules/'));
  }

  private resolvePath(written: string): string | undefined {
    const base = written.replace(/(?<=.)\/$/, '');
    if (!this.resolved.has(base)) this.resolved.set(base, this.lookUp(base));
    return this.resolved.get(base);
  }

  private lookUp(base: string): string | undefined {
    const hasManifest = base === '.' || this.known.has(`${base}/package.json`);
    const [main] = hasManifest ? toList(manifestOf(this.view, `${base}/package.json`)?.main) : [];
    if (main) return resolveFile(this.view, path.posix.join(base, main)) ?? resolveFile(this.view, base);
    // Most files are in the list, which spares the reads of those that do not exist.
    return ENDINGS.map((ending) => base + ending).find((file) => this.known.has(file)) ?? resolveFile(this.view, base);
  }
}
