// Plans the set-up of each package of a project, and gathers the changes, findings and next steps.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { withTargetTitle } from '../../code/target-api';
import type { Note } from '../../model/run/setup-notes';
import { findPackages, type Package } from '../../packages/find-packages';
import { nodeAt, setJson } from '../../packages/json-edit';
import { managerOf } from '../../packages/package-manager';
import { scriptsOf, unique } from '../../packages/package-view';
import { quoteWord } from '../../packages/commands/shell';
import { LIBRARIES, targetNamed, type TargetName } from '../../registry';
import { coverageGaps } from '../../tooling/coverage/gaps';
import { withEnvironmentFlag } from '../../tooling/linters/environment';
import { Draft } from './draft';
import { tidyHelpers } from './helpers';
import { fitGeneratedFiles, lintersOf, loadedFilesOf, moveLintEnvironments } from './linting';
import { planManifest, type ManifestPlan } from './manifest';
import { deleteOldConfigs } from './old-configs';
import { isOfMovingLibrary } from './dependencies';
import { OLD_RUNNERS } from './old-tools';
import { planScripts, unchangedScripts } from './scripts';
import { testFilesOf } from './test-files';
import { dropOldTypes, renameListedTypes } from './typings';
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

function toFinding(pkg: Package, note: Note, destination: Destination, input: SetupInput): SetupFinding {
  const { code, path: file = 'package.json', near, script, offset } = note;
  // Positions address the old text, where that shows the place.
  const old = file === 'package.json' ? pkg.text : input.textBefore?.(path.posix.join(pkg.prefix, file));
  const text = (offset === undefined && old?.includes(near ?? '') ? old : pkg.read(file)) ?? '';
  const inScript = file === 'package.json' && !near ? nodeAt(text, ['scripts', script ?? 'test'])?.offset : undefined;
  const before = text.slice(0, offset ?? inScript ?? Math.max(0, text.indexOf(near ?? '')));
  const [line, column] = [before.split('\n').length, before.length - before.lastIndexOf('\n')];
  return {
    path: path.posix.join(pkg.prefix, file),
    line,
    column,
    code,
    message: withTargetTitle(note.message, destination),
  };
}

function hasOldTools({ declared, manifest }: Package, leftOut: readonly string[]): boolean {
  const scripts = [...scriptsOf(manifest).values()].join('\n');
  return (
    OLD_RUNNERS.some(({ packageName }) => declared.has(packageName) || scripts.includes(packageName)) ||
    [...declared].some(([name, range]) => isOfMovingLibrary(name, range, leftOut))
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

/** Puts the new scripts, configs and support files into the draft, and the edits that the runs call for. */
function draftRuns({ pkg, scripts, files, moves }: ScriptsPlan, { writer }: Destination, draft: Draft): void {
  const before = scriptsOf(pkg.manifest);
  for (const [name, moved] of scripts) {
    const script = moves.reduce((text, { runner }) => withEnvironmentFlag(text, runner.linting, writer.linting), moved);
    if (before.get(name) !== script)
      draft.edit(`${pkg.prefix}package.json`, (text) => setJson(text, ['scripts', name], script));
  }
  const newline = pkg.text.includes('\r\n') ? '\r\n' : '\n';
  for (const [file, text] of files) draft.write(pkg.prefix + file, undefined, text.replaceAll('\n', newline));
  for (const [file, text] of moves.flatMap(({ after }) => [...(after.edits ?? [])]))
    draft.write(path.posix.join(pkg.prefix, file), pkg.read(file), text);
}

function coverageNotes(plan: ScriptsPlan): Note[] {
  return plan.moves.flatMap((move) => {
    if (move.after.keepsCoverageTool) return [];
    const { coverage, files } = move.before;
    const notes = coverage ? coverageGaps(plan.pkg, coverage, files.tests, loadedFilesOf({ moves: [move] })) : [];
    return notes.map((note) => ({ script: move.script, ...note }));
  });
}

function nextStepsFor(
  { pkg, moves, notes }: ScriptsPlan,
  manifest: ManifestPlan,
  leftovers: string[],
  { title, writer }: Destination,
): string[] {
  const steps: string[] = [];
  if (manifest.added.length + manifest.removed.length > 0) {
    const { prefix } = pkg.workspace ?? pkg;
    const place = prefix ? ` in ${quoteWord(prefix.slice(0, -1))}` : '';
    steps.push(`Run \`${managerOf(pkg)} install\`${place}, as the dependencies have changed.`);
  }
  if (moves.length > 0) steps.push(...writer.nextSteps(pkg, notes));
  if (leftovers.length > 0)
    steps.push(
      `Delete ${leftovers.join(' and ')}, which ${title} does not read, once you have seen to the findings about the set-up.`,
    );
  const dataFolders = unique(moves.flatMap(({ before }) => before.coverage?.dataFolder ?? []));
  for (const folder of dataFolders.filter((each) => existsSync(path.join(pkg.dir, each))))
    steps.push(`Empty ${pkg.prefix + folder}, or its old counts will be added to those of ${title}.`);
  return steps;
}

/** Plans the changes to package.json files and the tools' configs. Writes nothing, and runs none of the project. */
export function planSetup(input: SetupInput): SetupPlan {
  const destination = destinationOf(input.runner);
  const { leftOut = LIBRARIES.filter(({ isOptIn }) => isOptIn).map(({ name }) => name) } = input;
  const findings: SetupFinding[] = [];
  const draft = new Draft((file) => input.textAfter(file));
  const packages = findPackages({ ...input, textAfter: (file) => draft.read(file) }, (file, cause) => {
    const message = `Cannot read ${file}: ${cause}. Its set-up is left as it is.`;
    findings.push({ path: file, line: 1, column: 1, code: 'setup-unreadable', message });
  });
  tidyHelpers(packages, leftOut, input, draft);
  const roots = new Set(packages.map(({ workspace }) => workspace));
  const plans = packages.map((pkg) =>
    destination.replacesRunner ? planScripts(pkg, destination.writer, roots.has(pkg), input) : unchangedScripts(pkg),
  );
  const report = (pkg: Package, notes: Note[]): number =>
    findings.push(...notes.map((note) => toFinding(pkg, note, destination, input)));
  for (const plan of plans) report(plan.pkg, [...plan.notes, ...coverageNotes(plan)]);

  for (const plan of plans) draftRuns(plan, destination, draft);
  for (const plan of plans) dropOldTypes(plan, destination, draft);
  const linters = lintersOf(plans, input, draft);
  linters.dropSpareDirectives();
  moveLintEnvironments(plans, input, destination, linters);
  fitGeneratedFiles(plans, input, destination, linters, draft);

  const byPrefix = plansBelow(plans);
  const nextSteps: string[] = [];
  const stayingPackages: SetupPlan['stayingPackages'] = [];
  // Only a package that has to do with the old tools is worth reading through.
  for (const plan of plans.filter(({ pkg }) => hasOldTools(pkg, leftOut))) {
    const { pkg } = plan;
    const withBelow = [plan, ...(byPrefix.get(pkg.prefix) ?? [])];
    const manifest = planManifest(withBelow, destination, linters, draft, leftOut);
    report(pkg, manifest.notes);
    renameListedTypes(withBelow, manifest.removed, destination, draft);
    nextSteps.push(...nextStepsFor(plan, manifest, deleteOldConfigs(withBelow, manifest.isInUse, draft), destination));
    for (const [name, reason] of manifest.staying)
      stayingPackages.push({ name, package: pkg.prefix.slice(0, -1) || '.', reason });
  }
  // Scripts that share a config share its findings.
  const keyOf = ({ path: file, line, message }: SetupFinding): string =>
    `${file} ${file.endsWith('package.json') || line} ${message}`;
  return {
    changes: draft.changes(),
    deletions: draft.deletions(),
    findings: [...new Map(findings.toReversed().map((each) => [keyOf(each), each])).values()].reverse(),
    nextSteps: unique(nextSteps),
    testFiles: plans.flatMap(testFilesOf),
    repairs: plans.flatMap(({ moves }) => moves.flatMap(({ after }) => after.repairs ?? [])),
    stayingPackages,
    notes: [],
  };
}
