// Plans the set-up of each package of a project, and gathers the changes, findings and next steps.
import path from 'node:path';
import { withTargetTitle } from '../../code/target-api';
import type { Note } from '../../model/setup-notes';
import { findPackages, type Package } from '../../packages/find-packages';
import { nodeAt } from '../../packages/json-edit';
import { managerOf } from '../../packages/package-manager';
import { scriptsOf, unique } from '../../packages/package-view';
import { quoteWord } from '../../packages/shell';
import { targetNamed, type TargetName } from '../../registry';
import { isTsconfig, withTypes } from '../../tooling/typescript/tsconfig-types';
import { Draft } from './draft';
import { planManifest, type ManifestPlan } from './manifest';
import { libraryOf, OLD_RUNNERS } from './old-tools';
import { planScripts, testFilesOf, unchangedScripts } from './scripts';
import type { Destination, ScriptsPlan, SetupFinding, SetupInput, SetupPlan } from './types';

function destinationOf(name: TargetName | undefined): Destination {
  const { title, mockObject, runner } = targetNamed(name);
  // A target without a runner takes its `expect` and mocks from the default target's packages.
  return {
    title,
    mockObject,
    replacesRunner: runner !== undefined,
    writer: (runner ?? targetNamed().runner!).setupWriter(),
  };
}

function toFinding(pkg: Package, { code, message, path: file = 'package.json', near, script }: Note): SetupFinding {
  const text = pkg.read(file) ?? '';
  const inScript = file === 'package.json' && !near ? nodeAt(text, ['scripts', script ?? 'test'])?.offset : undefined;
  const before = text.slice(0, inScript ?? Math.max(0, text.indexOf(near ?? '')));
  const [line, column] = [before.split('\n').length, before.length - before.lastIndexOf('\n')];
  return { path: path.posix.join(pkg.prefix, file), line, column, code, message };
}

function hasOldTools({ declared, manifest }: Package): boolean {
  const scripts = [...scriptsOf(manifest).values()].join('\n');
  return (
    OLD_RUNNERS.some(({ packageName }) => declared.has(packageName) || scripts.includes(packageName)) ||
    [...declared].some(([name, range]) => libraryOf(name, range))
  );
}

/** The plans of the packages inside each package, by its prefix. */
function plansBelow(plans: readonly ScriptsPlan[]): Map<string, ScriptsPlan[]> {
  const byPrefix = new Map(plans.map(({ pkg }): [string, ScriptsPlan[]] => [pkg.prefix, []]));
  for (const plan of plans) {
    for (let { prefix } = plan.pkg; prefix;) {
      prefix = prefix.replace(/[^/]*\/$/, '');
      byPrefix.get(prefix)?.push(plan);
    }
  }
  return byPrefix;
}

/** Puts the new configs and support files into the draft, and the edits that the runs call for. */
function draftRuns({ pkg, files, moves }: ScriptsPlan, draft: Draft): void {
  const newline = pkg.text.includes('\r\n') ? '\r\n' : '\n';
  for (const [file, text] of files) draft.write(pkg.prefix + file, undefined, text.replaceAll('\n', newline));
  for (const [file, text] of moves.flatMap(({ after }) => [...(after.edits ?? [])]))
    draft.write(path.posix.join(pkg.prefix, file), pkg.read(file), text);
}

function draftTypes(plans: ScriptsPlan[], manifest: ManifestPlan, { writer }: Destination, draft: Draft): void {
  const { pkg } = plans[0]!;
  const allMoves = plans.flatMap(({ moves }) => moves);
  const renamedTypes = new Map(allMoves.map(({ runner }) => [runner.packageName, writer.types.tsconfigName]));
  for (const file of pkg.ownFiles.filter(isTsconfig)) {
    const text = pkg.read(file) ?? '';
    draft.write(pkg.prefix + file, text, withTypes(text, renamedTypes, manifest.removed));
  }
}

function nextStepsFor(
  { pkg, moves, left, notes }: ScriptsPlan,
  manifest: ManifestPlan,
  { title, writer }: Destination,
): string[] {
  const steps: string[] = [];
  if (manifest.added.length + manifest.removed.length > 0) {
    const { prefix } = pkg.workspace ?? pkg;
    const place = prefix ? ` in ${quoteWord(prefix.slice(0, -1))}` : '';
    steps.push(`Run \`${managerOf(pkg)} install\`${place}, as the dependencies have changed.`);
  }
  if (moves.length > 0) steps.push(...writer.nextSteps(pkg, notes));
  const unread = moves.flatMap(({ runner, before }) => (left.has(runner) ? [] : before.configFiles));
  const configs = unique(unread).filter((file) => !file.startsWith('../'));
  if (configs.length > 0) {
    steps.push(`Delete ${configs.map((file) => pkg.prefix + file).join(' and ')}, which ${title} does not read.`);
  }
  return steps;
}

/** Plans the changes to package.json files and the new configs. Writes nothing, and runs none of the project. */
export function planSetup(input: SetupInput): SetupPlan {
  const destination = destinationOf(input.runner);
  const findings: SetupFinding[] = [];
  const nextSteps: string[] = [];
  const draft = new Draft((file) => input.textAfter(file));
  const packages = findPackages({ ...input, textAfter: (file) => draft.read(file) }, (file, cause) => {
    const message = `Cannot read ${file}: ${cause}. Its set-up is left as it is.`;
    findings.push({ path: file, line: 1, column: 1, code: 'setup-unreadable', message });
  });
  const roots = new Set(packages.map(({ workspace }) => workspace));
  const plans = packages.map((pkg) =>
    destination.replacesRunner ? planScripts(pkg, destination.writer, roots.has(pkg)) : unchangedScripts(pkg),
  );
  const byPrefix = plansBelow(plans);
  for (const plan of plans) draftRuns(plan, draft);

  for (const plan of plans) {
    const { pkg } = plan;
    const below = byPrefix.get(pkg.prefix) ?? [];
    // Only a package that has to do with the old tools is worth reading through.
    const manifest = hasOldTools(pkg) ? planManifest(plan, below, destination) : undefined;
    for (const note of [...plan.notes, ...(manifest?.notes ?? [])]) {
      findings.push(toFinding(pkg, { ...note, message: withTargetTitle(note.message, destination) }));
    }
    if (!manifest) continue;
    draft.write(`${pkg.prefix}package.json`, pkg.text, manifest.text);
    draftTypes([plan, ...below], manifest, destination, draft);
    nextSteps.push(...nextStepsFor(plan, manifest, destination));
  }
  // Scripts that share a config share its findings.
  const distinct = new Map(findings.toReversed().map((each) => [`${each.path} ${each.message}`, each]));
  return {
    changes: draft.changes(),
    deletions: draft.deletions(),
    findings: [...distinct.values()].reverse(),
    nextSteps: unique(nextSteps),
    testFiles: plans.flatMap(testFilesOf),
    repairs: plans.flatMap(({ moves }) => moves.flatMap(({ after }) => after.repairs ?? [])),
    stayingPackages: [],
    notes: [],
  };
}
