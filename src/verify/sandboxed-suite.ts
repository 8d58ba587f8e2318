// The project's tests, run in the sandbox as they are, with probes, or migrated.
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Runner } from '../model/runner';
import { decode, encode } from '../project/files/encoding';
import { MigrationError } from '../project/errors';
import { relativePath } from '../project/files/paths';
import type { MigrationPlan } from '../project/plan';
import type { Scope } from '../project/files/scope';
import { planSetup, type SetupInput } from '../project/setup';
import { setJson } from '../packages/json-edit';
import { managerOf } from '../packages/package-manager';
import { parseManifest, scriptsOf, type Manifest } from '../packages/package-view';
import { findPackages } from '../packages/find-packages';
import { quoteWord } from '../packages/shell';
import { readContents, textIfReadable } from '../project/files/read';
import { listFiles } from '../project/files/walk';
import { RUNNERS, targetNamed, TARGETS } from '../registry';
import { DEFAULT_TIMEOUT, type VerifyOptions } from './options';
import type { SiteIndex } from './probes/site-index';
import { SITES_PER_TABLE } from './protocol';
import { record, type SuiteRun } from './run';
import { DEFAULT_WATCHER } from './runners';
import type { Sandbox } from './sandbox';
import { GIVEN_SCRIPT, withTestsOnly } from './sandbox/scripts';
import { SandboxDependencies } from './sandbox/dependencies';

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
    const watcher = targetNamed(options.runner).runner?.watcher() ?? DEFAULT_WATCHER;
    this.dependencies = new SandboxDependencies(sandbox, watcher, this.limits, onStage);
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

  plain(): Promise<SuiteRun> {
    this.sandbox.reset();
    return this.run(this.manifest);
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
    return this.run(this.manifest, tables);
  }

  /**
   * Runs the plan's source files under the new runner. The set-up is planned here, for the command that is in use, even
   * if the project's own is to stay as it is.
   */
  async migrated(plan: MigrationPlan, old: SuiteRun, stage: string): Promise<SuiteRun> {
    const { sandbox, options } = this;
    const { home } = sandbox;
    sandbox.reset();
    for (const { path, after } of plan.changes) sandbox.write(resolve(plan.root, path), after);
    sandbox.write(this.manifestPath, this.manifest);
    const input: SetupInput = {
      root: sandbox.pathOf(home),
      files: this.files,
      textAfter: (path) => textIfReadable(join(sandbox.pathOf(home), path)),
      runner: options.runner ?? TARGETS[0].name,
    };
    let { manifest } = this;
    for (const { path, before, after } of planSetup(input).changes) {
      const real = join(home, path);
      sandbox.write(real, after);
      if (real === this.manifestPath) manifest = after;
      if (!/(^|\/)package\.json$/.test(path)) continue;
      const manager = (): string => managerOf(findPackages({ ...input, root: home })[0]!);
      await this.dependencies.provide(dirname(real), parseManifest(before ?? '{}'), parseManifest(after), manager);
    }
    options.onStage?.(stage);
    const run = await this.run(manifest);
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
    return this.migrated(plan, old, stage);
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

  private run(manifest: string, tables?: string): Promise<SuiteRun> {
    const { sandbox, script } = this;
    const text = withTestsOnly(manifest);
    sandbox.write(this.manifestPath, text);
    return record({ sandbox, root: this.scope.root, manifest: parseManifest(text), script, tables, ...this.limits });
  }
}
