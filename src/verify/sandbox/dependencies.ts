// The packages that the migration adds and the project has not installed. They go into the sandbox only.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { NewRunnerWatcher } from '../../model/run/run-watcher';
import { MigrationError } from '../../project/errors';
import { installedFrom, manifestAt } from '../../packages/installed';
import { declaredIn, type Manifest } from '../../packages/package-view';
import { majorOf } from '../../packages/versions';
import { LIBRARIES } from '../../registry';
import { runCommand, type Launch } from './command';
import { entriesOfModules, foldersUpFrom, link, type Sandbox } from '.';

const INSTALL: Partial<Record<string, string>> = {
  npm: 'npm install --ignore-scripts --legacy-peer-deps --no-audit --no-fund',
  yarn: 'yarn install',
  pnpm: 'pnpm install --ignore-scripts --no-frozen-lockfile --config.node-linker=hoisted',
  bun: 'bun install --ignore-scripts',
};
const MANAGER_CONFIGS = ['.npmrc', '.yarnrc', '.yarnrc.yml', '.yarn/releases', '.yarn/plugins', 'bunfig.toml'];
const YARN_ENV = { YARN_NODE_LINKER: 'node-modules', YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' };

type Dependency = [name: string, range: string];

/** A new package may have taken over the name of an old library. */
function isOldLibrary(name: string, folder: string): boolean {
  const major = majorOf(String(manifestAt(folder)?.version));
  return LIBRARIES.some((library) => library.ownsPackage(name, major));
}

export class SandboxDependencies {
  /** Those that were installed, each with its version. */
  readonly installed: string[] = [];
  private readonly ranges = new Map<string, string>();
  private readonly links = new Map<string, string>();
  private readonly folder: string;
  /** The install that goes on beside the old tests. `done` rejects if it failed. */
  private early: { names: string[]; done: Promise<void>; controller: AbortController } | undefined;

  constructor(
    private readonly sandbox: Sandbox,
    private readonly runner: NewRunnerWatcher,
    private readonly launch: Pick<Launch, 'timeout' | 'signal'>,
    private readonly onStage: (stage: string) => void,
  ) {
    this.folder = join(sandbox.folder, 'dependencies');
  }

  /** Starts the install that `provide` would make, and returns at once. */
  startEarly(home: string, before: Manifest, after: Manifest, manager: () => string): void {
    const foreign = this.missingFrom(home, before, after).filter(([name]) => !this.isLent(name));
    if (foreign.length === 0) return;
    const controller = new AbortController();
    const signal = AbortSignal.any([controller.signal, this.launch.signal ?? []].flat());
    const done = this.install(foreign, home, manager(), signal);
    // `provide` reports a failure, unless the old tests have failed before that.
    done.catch(() => {});
    this.early = { names: foreign.map(([name]) => name), done, controller };
  }

  /** Ends an install that nothing waits for any more. */
  async stop(): Promise<void> {
    this.early?.controller.abort();
    await this.early?.done.catch(() => {});
  }

  /** Gives the copy of the package in the real folder `home` what its package.json has gained, and takes what it lost. */
  async provide(home: string, before: Manifest, after: Manifest, manager: () => string): Promise<void> {
    const declared = declaredIn(after);
    for (const name of declaredIn(before).keys())
      if (!declared.has(name)) this.sandbox.delete(join(home, 'node_modules', name));
    const missing = this.missingFrom(home, before, after);
    const foreign = missing.filter(([name]) => !this.isLent(name));
    if (this.early) {
      this.announce(this.early.names);
      await this.early.done;
      this.early = undefined;
    }
    if (foreign.some(([name]) => !this.ranges.has(name))) {
      this.announce(foreign.map(([name]) => name));
      await this.install(foreign, home, manager(), this.launch.signal);
    }
    const modules = join(this.sandbox.pathOf(home), 'node_modules');
    for (const [name] of missing)
      if (this.isLent(name)) link(dirname(require.resolve(`${name}/package.json`)), join(modules, name));
    for (const [name, target] of foreign.length > 0 ? this.links : []) {
      const isThere = foldersUpFrom(home).some((each) => fs.existsSync(join(each, 'node_modules', name)));
      if (!isThere) link(target, join(modules, name));
    }
  }

  private isLent(name: string): boolean {
    return name === 'migrate-expect' || this.runner.lentPackages.includes(name);
  }

  private missingFrom(home: string, before: Manifest, after: Manifest): Dependency[] {
    const old = declaredIn(before);
    const { mainPackage, builtInPackages } = this.runner;
    return [...declaredIn(after)].filter(([name, range]) => {
      if ((old.get(name) === range && name !== mainPackage) || builtInPackages.includes(name)) return false;
      const found = installedFrom(home, name);
      return !found || (this.isLent(name) && isOldLibrary(name, found));
    });
  }

  private announce(names: readonly string[]): void {
    this.onStage(`Installing ${names.join(', ')} into the sandbox`);
  }

  private async install(packages: Dependency[], home: string, manager: string, signal?: AbortSignal): Promise<void> {
    const { folder } = this;
    const names = packages.map(([name]) => name);
    for (const [name, range] of packages) this.ranges.set(name, range);
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder);
    const manifest = { name: 'dependencies', private: true, dependencies: Object.fromEntries(this.ranges) };
    fs.writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
    if (manager === 'yarn') fs.writeFileSync(join(folder, 'yarn.lock'), '');
    for (const name of MANAGER_CONFIGS) {
      const config = foldersUpFrom(home).find((each) => fs.existsSync(join(each, name)));
      if (config) link(join(config, name), join(folder, name));
    }
    const command = INSTALL[manager]!;
    // Under `npm run` or `npx`, these name the real project as the place to install into.
    const inherited = Object.entries(process.env).filter(([key]) => !/^npm_config_(local_prefix|workspace)/i.test(key));
    const env = { ...Object.fromEntries(inherited), ...YARN_ENV };
    const { code, timedOut, tail } = await runCommand(command, { ...this.launch, signal, cwd: folder, env });
    const modules = join(folder, 'node_modules');
    if (code !== 0 || !names.every((name) => fs.existsSync(join(modules, name)))) {
      // Only a build that checks types misses these, and it says so itself.
      if (names.every((name) => name.startsWith('@types/'))) return;
      const fault = timedOut ? 'outlasted --timeout' : 'failed';
      throw new MigrationError(
        `The migrated tests need ${names.join(', ')}, and \`${command}\` ${fault} in the sandbox. Install what they need in the project, and run again. Nothing was written. Its output ended:\n${tail}`,
      );
    }
    for (const name of entriesOfModules(modules)) {
      if (!name.startsWith('.') || name.startsWith('.bin/')) this.links.set(name, join(modules, name));
    }
    this.installed.length = 0;
    for (const name of this.ranges.keys()) {
      const { version, peerDependencies = {} } = manifestAt(join(modules, name)) ?? {};
      this.installed.push(`${name} ${String(version)}`);
      for (const peer of Object.keys(peerDependencies)) this.linkPeer(peer, home);
    }
  }

  /** A transformer must compile with the project's own TypeScript or Babel, and talk to its own runner. */
  private linkPeer(name: string, home: string): void {
    const path = join(this.folder, 'node_modules', name);
    const runner = installedFrom(home, this.runner.mainPackage);
    const own = installedFrom(home, name) ?? (runner && installedFrom(fs.realpathSync(runner), name));
    if (own && !fs.existsSync(path)) link(own, path);
  }
}
