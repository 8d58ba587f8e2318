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

  constructor(
    private readonly sandbox: Sandbox,
    private readonly runner: NewRunnerWatcher,
    private readonly launch: Pick<Launch, 'timeout' | 'signal'>,
    private readonly onStage: (stage: string) => void,
  ) {
    this.folder = join(sandbox.folder, 'dependencies');
  }

  /** Gives the copy of the package in the real folder `home` what its package.json has gained, and takes what it lost. */
  async provide(home: string, before: Manifest, after: Manifest, manager: () => string): Promise<void> {
    const [old, declared] = [declaredIn(before), declaredIn(after)];
    for (const name of old.keys()) if (!declared.has(name)) this.sandbox.delete(join(home, 'node_modules', name));
    const { mainPackage, builtInPackages, lentPackages } = this.runner;
    const isLent = (name: string): boolean => name === 'migrate-expect' || lentPackages.includes(name);
    const isMissing = ([name, range]: [string, string]): boolean => {
      if ((old.get(name) === range && name !== mainPackage) || builtInPackages.includes(name)) return false;
      const found = installedFrom(home, name);
      return !found || (isLent(name) && isOldLibrary(name, found));
    };
    const missing = [...declared].filter(isMissing);
    const foreign = missing.filter(([name]) => !isLent(name));
    if (foreign.some(([name]) => !this.ranges.has(name))) await this.install(foreign, home, manager());
    const modules = join(this.sandbox.pathOf(home), 'node_modules');
    for (const [name] of missing)
      if (isLent(name)) link(dirname(require.resolve(`${name}/package.json`)), join(modules, name));
    for (const [name, target] of foreign.length > 0 ? this.links : []) {
      const isThere = foldersUpFrom(home).some((each) => fs.existsSync(join(each, 'node_modules', name)));
      if (!isThere) link(target, join(modules, name));
    }
  }

  private async install(packages: readonly [string, string][], home: string, manager: string): Promise<void> {
    const { folder } = this;
    const names = packages.map(([name]) => name);
    this.onStage(`Installing ${names.join(', ')} into the sandbox`);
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
    const { code, timedOut, tail } = await runCommand(command, { ...this.launch, cwd: folder, env });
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
