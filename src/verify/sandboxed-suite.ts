// The project's tests, run in the sandbox as they are, with probes, or migrated.
import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Runner } from '../model/runner';
import { decode, encode } from '../project/files/encoding';
import { MigrationError } from '../project/errors';
import { isInside, relativePath } from '../project/files/paths';
import { withSetup, type ProjectPlan } from '../project/with-setup';
import type { Scope } from '../project/files/scope';
import { setJson } from '../packages/json-edit';
import { installedFrom } from '../packages/installed';
import { managerOf } from '../packages/package-manager';
import { parseManifest, scriptsOf, type Manifest } from '../packages/package-view';
import { findPackages } from '../packages/find-packages';
import { quoteWord } from '../packages/commands/shell';
import { readContents, textIfReadable } from '../project/files/read';
import { listFiles } from '../project/files/walk';
import { RUNNERS, targetNamed, TARGETS } from '../registry';
import { DEFAULT_TIMEOUT, type VerifyOptions } from './options';
import type { SiteIndex } from './probes/site-index';
import { SITES_PER_TABLE } from './protocol';
import { record, type SuiteRun } from './run';
import { watcherOf } from './runners';
import type { Sandbox } from './sandbox';
import { installWithYarn } from './sandbox/plug-and-play';
import { GIVEN_SCRIPT, skippedIn, withTestsOnly } from './sandbox/scripts';
import { SandboxDependencies } from './sandbox/dependencies';

export interface MigratedRun {
  /** What the user will get. */
  plan: ProjectPlan;
  /** The same without its set-up. */
  planSources(): Promise<ProjectPlan>;
  /** The probed run. */
  old: SuiteRun;
  stage: string;
  /** Test files that this run is to do without. */
  leftOut?: readonly string[];
}

const isManifest = (path: string): boolean => /(^|\/)package\.json$/.test(path);
const manifestIn = (bytes: Uint8Array | undefined): Manifest => parseManifest(bytes ? decode(bytes).text : '{}');

export class SandboxedSuite {
  readonly dependencies: SandboxDependencies;
  private readonly limits: { timeout: number; signal: AbortSignal | undefined };
  private readonly manifestPath: string;
  private readonly files: string[];
  /** The text of package.json, with the command among its scripts. */
  private manifest: string;
  private script = 'test';

  constructor(
    private readonly sandbox: Sandbox,
    private readonly scope: Scope,
    private readonly options: VerifyOptions,
  ) {
    const { home } = sandbox;
    const { testCommand, timeout = DEFAULT_TIMEOUT, signal, onStage = () => {} } = options;
    this.limits = { timeout, signal };
    this.dependencies = new SandboxDependencies(sandbox, watcherOf(options.runner), this.limits, onStage);
    this.manifestPath = join(home, 'package.json');
    this.manifest = textIfReadable(this.manifestPath) ?? '{}\n';
    this.files = [...new Set(['package.json', ...listFiles(home).files.map((file) => relativePath(home, file))])];
    let manifest: Manifest;
    try {
      manifest = parseManifest(this.manifest);
    } catch {
      throw new MigrationError(`Cannot read ${this.manifestPath}: it does not hold a JSON object.`);
    }
    if (testCommand !== undefined) this.adopt(testCommand.replaceAll(`${home}/`, `${sandbox.pathOf(home)}/`));
    else if (!scriptsOf(manifest).has('test'))
      throw new MigrationError(`--verify runs the tests, and ${home} has no test script. Give --test-command.`);
  }

  /** The linters and uploaders that the command would have run. */
  get skipped(): string[] {
    return skippedIn(parseManifest(this.manifest), this.script);
  }

  /** Starts to install a new runner that the project lacks. The `draft` is a plan made without the run's evidence. */
  installEarly(draft: ProjectPlan): void {
    const { sandbox, scope, options } = this;
    const { runner } = targetNamed(options.runner);
    const isNeeded = runner && !sandbox.usesPlugAndPlay && !installedFrom(sandbox.home, runner.watcher().mainPackage);
    // On one core, the install would take its time from the tests, which may have limits.
    if (!isNeeded || !this.hasSetup || availableParallelism() < 2) return;
    const { root, changes } = withSetup(draft, scope, { ...options, diff: false });
    const change = changes.find(({ path }) => resolve(root, path) === this.manifestPath);
    if (!change) return;
    this.dependencies.startEarly(sandbox.home, manifestIn(change.before), manifestIn(change.after), () =>
      this.manager(),
    );
  }

  plain(old: SuiteRun): Promise<SuiteRun> {
    this.sandbox.reset();
    return this.run(this.manifest, { old });
  }

  probed({ probed, sites }: SiteIndex): Promise<SuiteRun> {
    const { sandbox } = this;
    sandbox.reset();
    for (const [path, text] of probed) {
      const real = resolve(this.scope.root, path);
      sandbox.write(real, encode({ text, encoding: decode(readContents(real).bytes!).encoding }));
    }
    const tables = join(sandbox.folder, 'tables');
    fs.mkdirSync(tables);
    for (let index = 0; index * SITES_PER_TABLE < sites.length; index += 1) {
      const specs = sites.slice(index * SITES_PER_TABLE, (index + 1) * SITES_PER_TABLE).map((site) => site?.spec);
      fs.writeFileSync(join(tables, `${index}.json`), JSON.stringify(specs));
    }
    return this.run(this.manifest, { tables });
  }

  /** Runs the plan's files under the new runner. */
  async migrated(request: MigratedRun): Promise<SuiteRun> {
    const { sandbox, options } = this;
    const { old, stage } = request;
    sandbox.reset();
    const { root, changes, deletions = [] } = await this.planToRun(request);
    let { manifest } = this;
    for (const { path } of deletions) sandbox.delete(resolve(root, path));
    for (const { path, before, after } of changes) {
      const real = resolve(root, path);
      sandbox.write(real, after);
      if (real === this.manifestPath) manifest = decode(after).text;
      if (isManifest(path) && !sandbox.usesPlugAndPlay)
        await this.dependencies.provide(dirname(real), manifestIn(before), manifestIn(after), () => this.manager());
    }
    for (const file of request.leftOut ?? []) sandbox.delete(resolve(this.scope.root, file));
    options.onStage?.(stage);
    const run = await this.run(manifest, { old });
    const { runners } = run.records;
    const target = targetNamed(options.runner);
    const oldRunner = RUNNERS.find(({ name }) => runners.has(name));
    if (!target.runner || runners.has(target.name) || !oldRunner) return run;
    const direct = this.directCommand(oldRunner, old);
    if (direct === scriptsOf(parseManifest(this.manifest)).get(this.script)) {
      const staying = TARGETS.find(({ runner }) => !runner)!;
      throw new MigrationError(
        `\`${direct}\` cannot be moved to ${target.title}; a run without --verify says why. Use --runner ${staying.name}, or another --test-command. Nothing was written.`,
      );
    }
    this.adopt(direct);
    return this.migrated(request);
  }

  /** Whether the user's own plan moves the command that is in use. */
  private get hasSetup(): boolean {
    const isCovered = this.scope.projects.some(({ folder }) => isInside(folder, this.sandbox.home));
    return this.options.setup !== false && isCovered && this.script !== GIVEN_SCRIPT;
  }

  /** The user's own plan, if it moves the command that is in use. Otherwise that gets a set-up in the sandbox only. */
  private async planToRun({ plan, planSources }: MigratedRun): Promise<ProjectPlan> {
    const { sandbox, scope, options } = this;
    const { home } = sandbox;
    if (this.hasSetup) return plan;
    const sources = await planSources();
    sandbox.write(this.manifestPath, this.manifest);
    const folder = sandbox.pathOf(home);
    const projects = [{ folder, files: this.files.map((file) => join(folder, file)) }];
    const inCopy = { ...sources, root: sandbox.pathOf(sources.root) };
    return { ...withSetup(inCopy, { ...scope, projects }, { ...options, diff: false }), root: sources.root };
  }

  private manager(): string {
    const { home } = this.sandbox;
    return managerOf(
      findPackages({ root: home, files: this.files, textAfter: (path) => textIfReadable(join(home, path)) })[0]!,
    );
  }

  /** For a runner that make, Grunt or a program of the project's starts: the command that does the same. */
  private directCommand(runner: Runner, { records }: SuiteRun): string {
    const home = this.sandbox.pathOf(this.sandbox.home);
    const files = records.tests.filter(({ file }) => file).map(({ file }) => resolve(this.scope.root, file));
    const args =
      records.commandArgs.get(runner.name) ?? [...new Set(files)].map((file) => relativePath(this.sandbox.home, file));
    return [runner.watcher().program, ...args.map((arg) => quoteWord(arg.replaceAll(`${home}/`, './')))].join(' ');
  }

  private adopt(command: string): void {
    this.script = GIVEN_SCRIPT;
    this.manifest = setJson(this.manifest, ['scripts', GIVEN_SCRIPT], command);
  }

  /** The files run in the order of the `old` run, lest a test that depends on another file's be put down to a rewrite. */
  private async run(manifestText: string, { tables, old }: { tables?: string; old?: SuiteRun }): Promise<SuiteRun> {
    const { sandbox, script, limits } = this;
    const text = withTestsOnly(manifestText);
    sandbox.write(this.manifestPath, text);
    if (sandbox.usesPlugAndPlay) await installWithYarn(sandbox.pathOf(sandbox.home), limits);
    const order = [...new Set(old?.records.tests.map(({ file }) => file))];
    const [root, target] = [this.scope.root, targetNamed(this.options.runner).name];
    return record({ sandbox, root, target, manifest: parseManifest(text), script, tables, order, ...limits });
  }
}
