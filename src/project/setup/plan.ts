import path from 'node:path';
import { isOldLibrary } from './dependencies';
import type { Note } from './findings';
import { nodeAt } from '../../packages/json-edit';
import { planManifest, type ManifestPlan } from './manifest-plan';
import { managerOf } from '../../packages/package-manager';
import { declaredIn, majorOf, scriptsOf, unique } from '../../packages/package-view';
import { findPackages, type Package } from '../../packages/find-packages';
import { planScripts, type ScriptsPlan } from './scripts';
import { quoteWord } from '../../packages/shell';
import { isTsconfig, withTypes } from '../../tooling/typescript/tsconfig-types';
import type { SetupFinding, SetupInput, SetupPlan } from './types';

const KARMA_CONFIG = /(^|\/)karma[\w.-]*\.conf(ig)?[\w.-]*\.([cm]?[jt]s|coffee)$/;

function toFinding(pkg: Package, { code, message, path: file = 'package.json', near, script }: Note): SetupFinding {
  const text = pkg.read(file) ?? '';
  const inScript = file === 'package.json' && !near ? nodeAt(text, ['scripts', script ?? 'test'])?.offset : undefined;
  const before = text.slice(0, inScript ?? Math.max(0, text.indexOf(near ?? '')));
  const [line, column] = [before.split('\n').length, before.length - before.lastIndexOf('\n')];
  return { path: path.posix.join(pkg.prefix, file), line, column, code, message };
}

function planRunner(pkg: Package, hasMembers: boolean): ScriptsPlan {
  const karma = pkg.ownFiles.filter((file) => KARMA_CONFIG.test(file));
  const own = declaredIn(pkg.manifest);
  const usesKarma = karma.length > 0 || own.has('karma');
  const plan = planScripts(pkg, own.has('mocha') && !pkg.declared.has('jest') && !usesKarma && !hasMembers);
  const mentionsMocha = (text = ''): boolean => /mocha|chai/.test(text);
  const places = karma.length > 0 ? karma : usesKarma ? ['package.json'] : [];
  for (const file of places.filter((each) => mentionsMocha(pkg.read(each)))) {
    const message = "Karma's set-up is left as it is. Test files that now use Jest's API do not run in a browser.";
    plan.notes.push({
      code: 'setup-karma',
      path: file,
      near: file === 'package.json' ? '"karma' : 'frameworks',
      message,
    });
    plan.isMochaLeft = true;
  }
  return plan;
}

function hasOldTools({ declared, manifest }: Package): boolean {
  const isDeclared = [...declared].some(([name, range]) => name === 'mocha' || isOldLibrary(name, range));
  return isDeclared || [...scriptsOf(manifest).values()].some((script) => script.includes('mocha'));
}

function nextStepsFor(pkg: Package, scripts: ScriptsPlan, manifest: ManifestPlan): string[] {
  const steps: string[] = [];
  if (manifest.added.length + manifest.removed.length > 0) {
    const { prefix } = pkg.workspace ?? pkg;
    const place = prefix ? ` in ${quoteWord(prefix.slice(0, -1))}` : '';
    steps.push(`Run \`${managerOf(pkg)} install\`${place}, as the dependencies have changed.`);
  }
  if (scripts.runs.length > 0 && (majorOf(pkg.declared.get('jest')) ?? Infinity) < 29) {
    steps.push(`Upgrade Jest in ${pkg.prefix}package.json: the migrated tests need version 29 or 30.`);
  }
  if (scripts.notes.some(({ code }) => code === 'setup-jest-config-lacks')) {
    steps.push(`Add what the Jest config${pkg.prefix && ` in ${pkg.prefix}`} lacks: see setup-jest-config-lacks.`);
  }
  const configs = unique(scripts.runs.flatMap(({ mocha }) => mocha.sources)).filter((file) => !file.startsWith('../'));
  if (configs.length > 0 && !scripts.isMochaLeft) {
    steps.push(`Delete ${configs.map((file) => pkg.prefix + file).join(' and ')}, which Jest does not read.`);
  }
  return steps;
}

/** Plans the changes to package.json files and the new Jest configs. Writes nothing, and runs none of the project. */
export function planSetup(input: SetupInput): SetupPlan {
  const plan: SetupPlan = { changes: [], findings: [], nextSteps: [] };
  const packages = findPackages(input, plan.findings);
  const roots = new Set(packages.map(({ workspace }) => workspace));
  const unchanged = ({ manifest }: Package): ScriptsPlan => ({
    scripts: scriptsOf(manifest),
    files: new Map(),
    runs: [],
    isMochaLeft: true,
    notes: [],
  });
  const planned = packages.map((pkg): [Package, ScriptsPlan] => [
    pkg,
    input.runner === 'jest' ? planRunner(pkg, roots.has(pkg)) : unchanged(pkg),
  ]);
  const byPrefix = new Map(planned.map(([pkg]) => [pkg.prefix, [] as [Package, ScriptsPlan][]]));
  for (const entry of planned) {
    for (let prefix = entry[0].prefix; prefix;) {
      prefix = prefix.replace(/[^/]*\/$/, '');
      byPrefix.get(prefix)?.push(entry);
    }
  }

  for (const [pkg, scripts] of planned) {
    const below = byPrefix.get(pkg.prefix) ?? [];
    const change = (file: string, before: string | undefined, after: string): void => {
      if (before !== after) plan.changes.push({ path: pkg.prefix + file, before, after });
    };
    plan.findings.push(...scripts.notes.map((note) => toFinding(pkg, note)));
    // Only a package that has to do with the old libraries is worth reading through.
    if (!hasOldTools(pkg)) continue;

    const manifest = planManifest(pkg, scripts, below, input.runner);
    change('package.json', pkg.text, manifest.text);
    const newline = pkg.text.includes('\r\n') ? '\r\n' : '\n';
    for (const [file, text] of scripts.files) change(file, undefined, text.replaceAll('\n', newline));
    const isOnJest = [scripts, ...below.map(([, each]) => each)].some(({ runs }) => runs.length > 0);
    for (const file of pkg.ownFiles.filter(isTsconfig)) {
      const text = pkg.read(file) ?? '';
      change(file, text, withTypes(text, isOnJest, manifest.removed));
    }
    plan.findings.push(...manifest.notes.map((note) => toFinding(pkg, note)));
    plan.nextSteps.push(...nextStepsFor(pkg, scripts, manifest));
  }
  // Scripts that share a config share its findings.
  const findings = new Map(plan.findings.toReversed().map((each) => [`${each.path} ${each.message}`, each]));
  return { changes: plan.changes, findings: [...findings.values()].reverse(), nextSteps: unique(plan.nextSteps) };
}
