import { isOldExpect, isOldLibrary, isRunnerTool, rangeFor, unusedDependencies } from './dependencies';
import type { Note } from './findings';
import { removeJson, setJson } from '../../packages/json-edit';
import { MOCHA_CONFIGS } from '../../runners/mocha/config/options';
import { declaredIn, scriptsOf, unique, type Manifest } from '../../packages/package-view';
import type { Package } from '../../packages/find-packages';
import type { ScriptsPlan } from './scripts';
import { namesIn, readUsage, type Usage } from '../../packages/usage';

export interface ManifestPlan {
  text: string;
  added: string[];
  removed: string[];
  notes: Note[];
}

/** What migrated files may load. */
const NEW_LIBRARIES = ['migrate-expect', '@jest/globals', 'jest-mock'];
const NOT_SETTINGS =
  /^(name|description|keywords|scripts|repository|bugs|homepage|author|eslintConfig|standard|xo)$|ependencies/;

const isMochaConfig = (file: string): boolean =>
  /(^|\/)mocha\.opts$/.test(file) || MOCHA_CONFIGS.some((name) => file.endsWith(name));

/** The names that scripts and the settings of tools mention. */
function namesInManifest(manifest: Manifest, plan: ScriptsPlan, isMochaGone: boolean): string[] {
  const commands = [...plan.scripts.values()].map((text) =>
    text.replace(/\b(run|run-script|yarn) \S+/g, (call) => (plan.scripts.has(call.split(' ')[1] ?? '') ? '' : call)),
  );
  const settings = Object.entries(manifest).filter(
    ([key]) => !NOT_SETTINGS.test(key) && !(isMochaGone && /^(mocha|nyc|c8)$/.test(key)),
  );
  const setupFiles = plan.runs.map(({ config }) =>
    config.setupFilesAfterEnv?.filter((module) => !module.startsWith('<')),
  );
  return namesIn(JSON.stringify([commands, settings.map(([, value]) => value), setupFiles]));
}

function additionsFor(pkg: Package, plan: ScriptsPlan, usage: Usage, runner: string): string[] {
  const hasTypedTests = plan.runs.some(({ tests }) => tests.some((file) => /\.[cm]?tsx?$/.test(file)));
  const isTyped = hasTypedTests || pkg.declared.has('@types/mocha');
  return unique([
    ...(plan.runs.length > 0 ? ['jest', ...(isTyped ? ['@types/jest'] : [])] : []),
    ...plan.runs.flatMap(({ packages }) => packages),
    ...NEW_LIBRARIES.filter((name) => usage.loaded.has(name) && name !== pkg.manifest.name),
    ...(runner === 'mocha' && usage.loadsNewExpect ? ['expect'] : []),
  ]).filter((name) => !pkg.declared.has(name));
}

/** `below` has the plans of the packages inside this one, which may rely on its dependencies. */
export function planManifest(
  pkg: Package,
  plan: ScriptsPlan,
  below: [Package, ScriptsPlan][],
  runner: string,
): ManifestPlan {
  const plans = [plan, ...below.map(([, each]) => each)];
  const isMochaGone = plans.some(({ runs }) => runs.length > 0) && !plans.some(({ isMochaLeft }) => isMochaLeft);
  const isRelevant = (file: string): boolean => !isMochaGone || !isMochaConfig(file);
  const usage = readUsage(pkg, pkg.files.filter(isRelevant));
  const ownUsage = below.length > 0 ? readUsage(pkg, pkg.ownFiles.filter(isRelevant)) : usage;
  const named = new Set(
    [[pkg, plan] as const, ...below].flatMap(([{ manifest }, each]) => namesInManifest(manifest, each, isMochaGone)),
  );
  if (!isMochaGone)
    for (const file of pkg.files.filter(isMochaConfig))
      namesIn(pkg.read(file) ?? '').forEach((name) => named.add(name));

  const isUsed = (name: string): boolean =>
    // As a word, `expect` is too common to mean the package.
    name === 'expect' ? usage.loaded.has(name) : usage.loaded.has(name) || usage.mentioned.has(name) || named.has(name);
  const isCandidate = (name: string, range: string): boolean =>
    isOldLibrary(name, range) || (isMochaGone && isRunnerTool(name));
  const result: ManifestPlan = {
    text: pkg.text,
    added: additionsFor(pkg, plan, ownUsage, runner),
    removed: unusedDependencies(pkg.manifest, isCandidate, isUsed),
    notes: [],
  };

  for (const path of isMochaGone ? ownUsage.mochaUsers : []) {
    const message = 'This file still refers to Mocha, which cannot run the migrated tests. Make it start Jest.';
    result.notes.push({ code: 'setup-script-left', path, near: 'mocha', message });
  }

  const before = scriptsOf(pkg.manifest);
  for (const [name, script] of plan.scripts) {
    if (before.get(name) !== script) result.text = setJson(result.text, ['scripts', name], script);
  }
  if (runner === 'mocha' && usage.loadsNewExpect && isOldExpect(declaredIn(pkg.manifest).get('expect'))) {
    result.added.push('expect');
    const message = "This file still loads expect@1, and that name is now Jest's package. Load migrate-expect/compat.";
    if (usage.loadsOldExpect)
      result.notes.push({ code: 'setup-old-expect', path: usage.loadsOldExpect, near: 'expect', message });
  }
  for (const name of result.added) {
    const section = Object.hasOwn(pkg.manifest.dependencies ?? {}, name) ? 'dependencies' : 'devDependencies';
    result.text = setJson(result.text, [section, name], rangeFor(name, pkg.declared));
  }
  for (const name of result.removed) result.text = removeJson(result.text, ['devDependencies', name]);
  for (const name of result.removed) if (isRunnerTool(name)) result.text = removeJson(result.text, [name]);
  return result;
}
