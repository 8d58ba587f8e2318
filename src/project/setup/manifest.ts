// Plans the edits to one package.json.
import { TARGET } from '../../code/target-api';
import type { SetupWriter } from '../../model/run/run-config';
import type { Note } from '../../model/run/setup-notes';
import type { Package } from '../../packages/find-packages';
import { removeJson, setJson } from '../../packages/json-edit';
import { managerOf } from '../../packages/package-manager';
import { declaredIn, unique } from '../../packages/package-view';
import { readUsage, type Usage } from '../../packages/usage';
import { targetNamed } from '../../registry';
import { CONFIGURED_COVERAGE_TOOLS } from '../../tooling/coverage';
import type { Linters } from '../../tooling/linters';
import { candidatesIn, sortDependencies, TYPES_BY_NAMESPACE, usesOf } from './dependencies';
import type { Draft } from './draft';
import { commandsOf, LIBRARY_SETUPS, libraryOf, OLD_RUNNERS, type OldRunner } from './old-tools';
import type { Destination, ScriptsPlan } from './types';
import { needsTypes } from './typings';

export interface ManifestPlan {
  added: string[];
  removed: string[];
  /** By name: why each old package stays. */
  staying: Map<string, string>;
  isInUse(name: string): boolean;
  notes: Note[];
}

/** The package of the shim. */
const OWN_PACKAGE = 'migrate-expect';

const ownRange = (): string => `^${(require('../../../package.json') as { version: string }).version}`;

/** A file that no target runs takes its `expect` and mocks from the default target's packages. */
const defaultWriter = (): SetupWriter => targetNamed().runner!.setupWriter();

function rangeFor(name: string, pkg: Package, { writer }: Destination): string {
  if (name === OWN_PACKAGE) return ownRange();
  const isDefaults = name === 'expect' || defaultWriter().importedPackages.includes(name);
  return (isDefaults ? defaultWriter() : writer).rangeOf(name, pkg.declared, pkg);
}

function additionsFor(
  { pkg, moves }: ScriptsPlan,
  usage: Usage,
  { writer }: Destination,
  removed: readonly string[],
): string[] {
  const isTyped = moves.some((move) => needsTypes(pkg, move, removed));
  return unique([
    ...(moves.length > 0 ? [writer.packageName] : []),
    ...(isTyped ? [writer.types.packageName] : []),
    ...moves.flatMap(({ after }) => after.packages),
    ...[OWN_PACKAGE, ...writer.importedPackages, ...defaultWriter().importedPackages].filter(
      (name) => usage.loaded.has(name) && name !== pkg.manifest.name,
    ),
    ...(usage.loadsNewExpect ? ['expect'] : []),
  ]).filter((name) => !pkg.declared.has(name));
}

/** Makefiles, workflows and the like that go on starting a runner whose tests have moved. */
function notesOnStarters(runner: OldRunner, { mentionedByTool }: Usage): Note[] {
  const message = `This file still refers to ${runner.title}, which cannot run the migrated tests. Make it start ${TARGET}.`;
  return [...mentionedByTool]
    .filter(([, names]) => commandsOf(runner).some((command) => names.includes(command)))
    .map(([path]) => ({ code: 'setup-script-left', path, near: runner.packageName, message }));
}

function withDependencies(
  text: string,
  { pkg }: ScriptsPlan,
  { added, removed }: ManifestPlan,
  destination: Destination,
): string {
  for (const name of added) {
    const section = Object.hasOwn(pkg.manifest.dependencies ?? {}, name) ? 'dependencies' : 'devDependencies';
    text = setJson(text, [section, name], rangeFor(name, pkg, destination));
  }
  for (const name of removed) text = removeJson(text, ['devDependencies', name]);
  return text;
}

/** npm would refuse to install the new runner. Other package managers only warn. */
function overridePeers({ pkg }: ScriptsPlan, { added }: ManifestPlan, { writer }: Destination, draft: Draft): void {
  const peers = added.includes(writer.packageName) ? (writer.refusedPeersIn?.(pkg) ?? []) : [];
  if (peers.length === 0 || managerOf(pkg) !== 'npm') return;
  // Overrides count only at a workspace's root, which cannot refer to a member's range. npm ignores one that is `*`.
  for (const name of peers)
    draft.edit(`${(pkg.workspace ?? pkg).prefix}package.json`, (text) =>
      setJson(text, ['overrides', writer.packageName, name], pkg.workspace ? '>=0.0.1' : `$${name}`),
    );
}

/** A library's ESLint plugins go with it. A runner's plugin still guards the tests, and goes only if nothing names it. */
function sortLintPlugins({ pkg }: ScriptsPlan, { removed, staying }: ManifestPlan, linters: Linters): void {
  for (const name of Object.keys(pkg.manifest.devDependencies ?? {})) {
    const plugin = /^eslint-plugin-(.+)/.exec(name)?.[1];
    const owner = plugin?.split('-')[0];
    if (!plugin || !owner || !removed.includes(owner)) continue;
    if (LIBRARY_SETUPS.some(({ keyword }) => keyword === owner)) linters.dropPlugin(plugin, pkg.prefix);
    const user = linters.userOfPlugin(plugin, pkg.prefix);
    const isForSharedConfig = [...pkg.declared.keys()].some((other) => /eslint-config(?!-prettier)/.test(other));
    if (user) staying.set(name, `${user} uses its rules, which work on the new tests too. Take it out there.`);
    else if (isForSharedConfig)
      staying.set(name, 'A shared ESLint config may load it. If none does, remove it by hand.');
    else removed.push(name);
  }
}

/** `plans` are those of a package and then of the ones inside it, which may rely on its dependencies. */
export function planManifest(
  plans: readonly ScriptsPlan[],
  destination: Destination,
  linters: Linters,
  draft: Draft,
  leftOut: readonly string[],
): ManifestPlan {
  const plan = plans[0]!;
  const { pkg } = plan;
  const moved = unique(plans.flatMap(({ moves }) => moves.map(({ runner }) => runner)));
  const gone = moved.filter((runner) => !plans.some(({ left }) => left.has(runner)));
  const carried = plan.moves.flatMap(({ before }) => [...before.configFiles, ...(before.coverage?.configFiles ?? [])]);
  const isRelevant = (file: string): boolean =>
    !gone.some((runner) => runner.isConfigFile(file) || carried.includes(file));
  const candidates = candidatesIn(pkg.manifest, moved, leftOut);
  const watched = [...candidates, ...OLD_RUNNERS.map(({ packageName }) => packageName), ...CONFIGURED_COVERAGE_TOOLS];
  const usageIn = (files: string[]): Usage =>
    readUsage(pkg, files.filter(isRelevant), { namespaces: [...TYPES_BY_NAMESPACE.keys()], watched });
  const usage = usageIn(pkg.files);
  const ownUsage = plans.length > 1 ? usageIn(pkg.ownFiles) : usage;

  const uses = usesOf(plans, usage, gone);
  for (const runner of moved.filter((each) => !gone.includes(each))) {
    const reason = `Some tests are still started with ${runner.title}: see the findings. It can go when they have moved.`;
    for (const name of candidates.filter((each) => !libraryOf(each, pkg.declared.get(each)) && !uses.has(each)))
      uses.set(name, reason);
  }
  const { removed, staying } = sortDependencies(pkg.manifest, candidates, uses);
  const added = additionsFor(plan, ownUsage, destination, removed);
  const notes = gone.flatMap((runner) => notesOnStarters(runner, ownUsage));
  const oldExpect = libraryOf('expect', declaredIn(pkg.manifest).get('expect'));
  if (!destination.replacesRunner && usage.loadsNewExpect && oldExpect) {
    added.push('expect');
    staying.delete('expect');
    const message = `This file still loads ${oldExpect.title}, and that name is now ${TARGET}'s package. Load ${OWN_PACKAGE}/compat.`;
    if (usage.loadsOldExpect)
      notes.push({ code: 'setup-old-expect', path: usage.loadsOldExpect, near: 'expect', message });
  }
  const manifest = { added, removed, staying, notes, isInUse: (name: string): boolean => uses.has(name) };
  sortLintPlugins(plan, manifest, linters);
  draft.edit(`${pkg.prefix}package.json`, (text) => withDependencies(text, plan, manifest, destination));
  overridePeers(plan, manifest, destination, draft);
  return manifest;
}
