// Plans the edits to one package.json.
import { TARGET } from '../../code/target-api';
import type { Note } from '../../model/setup-notes';
import { removeJson, setJson } from '../../packages/json-edit';
import { declaredIn, scriptsOf, unique } from '../../packages/package-view';
import { readUsage, type Usage } from '../../packages/usage';
import { dependenciesToRemove, isRunnerTool, TYPES_BY_NAMESPACE } from './dependencies';
import { commandsOf, libraryOf, OLD_RUNNERS, type OldRunner } from './old-tools';
import type { Destination, ScriptsPlan } from './types';

export interface ManifestPlan {
  text: string;
  added: string[];
  removed: string[];
  notes: Note[];
}

/** The package of the shim. */
const OWN_PACKAGE = 'migrate-expect';

const ownRange = (): string => `^${(require('../../../package.json') as { version: string }).version}`;

function additionsFor({ pkg, moves }: ScriptsPlan, usage: Usage, { writer, replacesRunner }: Destination): string[] {
  const isTyped = moves.some(
    ({ runner, before }) =>
      pkg.declared.has(`@types/${runner.packageName}`) || before.files.tests.some((file) => /\.[cm]?tsx?$/.test(file)),
  );
  return unique([
    ...(moves.length > 0 ? [writer.packageName] : []),
    ...(isTyped ? [writer.types.packageName] : []),
    ...moves.flatMap(({ after }) => after.packages),
    ...[OWN_PACKAGE, ...writer.importedPackages].filter((name) => usage.loaded.has(name) && name !== pkg.manifest.name),
    ...(!replacesRunner && usage.loadsNewExpect ? ['expect'] : []),
  ]).filter((name) => !pkg.declared.has(name));
}

/** Makefiles, workflows and the like that go on starting a runner whose tests have moved. */
function notesOnStarters(runner: OldRunner, { mentionedByTool }: Usage): Note[] {
  const message = `This file still refers to ${runner.title}, which cannot run the migrated tests. Make it start ${TARGET}.`;
  return [...mentionedByTool]
    .filter(([, names]) => commandsOf(runner).some((command) => names.includes(command)))
    .map(([path]) => ({ code: 'setup-script-left', path, near: runner.packageName, message }));
}

function editManifest(
  { pkg, scripts }: ScriptsPlan,
  added: string[],
  removed: string[],
  { writer }: Destination,
): string {
  let { text } = pkg;
  const before = scriptsOf(pkg.manifest);
  for (const [name, script] of scripts)
    if (before.get(name) !== script) text = setJson(text, ['scripts', name], script);
  for (const name of added) {
    const section = Object.hasOwn(pkg.manifest.dependencies ?? {}, name) ? 'dependencies' : 'devDependencies';
    text = setJson(text, [section, name], name === OWN_PACKAGE ? ownRange() : writer.rangeOf(name, pkg.declared));
  }
  for (const name of removed) text = removeJson(text, ['devDependencies', name]);
  // A tool's settings go with it.
  for (const name of removed) if (isRunnerTool(name, OLD_RUNNERS)) text = removeJson(text, [name]);
  return text;
}

/** `below` has the plans of the packages inside this one, which may rely on its dependencies. */
export function planManifest(plan: ScriptsPlan, below: readonly ScriptsPlan[], destination: Destination): ManifestPlan {
  const { pkg } = plan;
  const plans = [plan, ...below];
  const moved = unique(plans.flatMap(({ moves }) => moves.map(({ runner }) => runner)));
  const gone = moved.filter((runner) => !plans.some(({ left }) => left.has(runner)));
  const isRelevant = (file: string): boolean => !gone.some((runner) => runner.isConfigFile(file));
  const usageIn = (files: string[]): Usage => readUsage(pkg, files.filter(isRelevant), [...TYPES_BY_NAMESPACE.keys()]);
  const usage = usageIn(pkg.files);
  const ownUsage = below.length > 0 ? usageIn(pkg.ownFiles) : usage;

  const added = additionsFor(plan, ownUsage, destination);
  const removed = dependenciesToRemove(plans, usage, gone);
  const notes = gone.flatMap((runner) => notesOnStarters(runner, ownUsage));
  const oldExpect = libraryOf('expect', declaredIn(pkg.manifest).get('expect'));
  if (!destination.replacesRunner && usage.loadsNewExpect && oldExpect) {
    added.push('expect');
    const message = `This file still loads ${oldExpect.title}, and that name is now ${TARGET}'s package. Load ${OWN_PACKAGE}/compat.`;
    if (usage.loadsOldExpect)
      notes.push({ code: 'setup-old-expect', path: usage.loadsOldExpect, near: 'expect', message });
  }
  return { text: editManifest(plan, added, removed, destination), added, removed, notes };
}
