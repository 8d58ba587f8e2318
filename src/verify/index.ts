// `--verify`: probes the old tests, picks the rewrites, and compares the migrated tests with them.
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Report, Verification } from '../engine/result';
import { carryOut, openProject, planProject } from '../project';
import { MigrationError } from '../project/errors';
import { planSources } from '../project/plan';
import type { ProjectPlan } from '../project/with-setup';
import type { Scope } from '../project/files/scope';
import { textIfReadable } from '../project/files/read';
import { targetNamed } from '../registry';
import type { TestPair } from './compare';
import type { VerifyOptions } from './options';
import { SiteIndex } from './probes/site-index';
import { RunEvidence, type Fallback } from './probes/run-evidence';
import { requireSound } from './run';
import { Sandbox } from './sandbox';
import { FallbackLoop } from './fallback-loop';
import { SandboxedSuite } from './sandboxed-suite';
import { verificationOf } from './verification';

export type { VerifyOptions } from './options';

/** What the probes saw holds only for the text that they were put in. */
function requireUnchanged({ originals }: SiteIndex, { root }: Scope): void {
  for (const [path, text] of originals) {
    if (textIfReadable(resolve(root, path), Infinity) !== text)
      throw new MigrationError(`${path} changed while the tests ran. Nothing was written. Run again.`);
  }
}

async function prove(
  suite: SandboxedSuite,
  scope: Scope,
  options: VerifyOptions,
): Promise<[ProjectPlan, Verification]> {
  const { signal, onStage = () => {}, onProgress, ...rest } = options;
  const siteIndex = new SiteIndex();
  suite.installEarly(await planSources(scope, { ...rest, onProgress }, siteIndex.review));
  siteIndex.close();

  onStage('Running the tests with probes');
  const old = await suite.probed(siteIndex);
  requireSound(old, 'in a copy of the project with probes');

  const evidence = new RunEvidence(siteIndex, old.records);
  const planWith = (fallbacks: ReadonlyMap<number, Fallback>, sourcesOnly = false): Promise<ProjectPlan> => {
    requireUnchanged(siteIndex, scope);
    const plan = sourcesOnly ? planSources : planProject;
    return plan(scope, rest, (site, first, file) => evidence.decide(site, first, file, fallbacks));
  };
  const target = targetNamed(options.runner);
  const changesRunner = !!target.runner && !old.records.runners.has(target.name);
  // A run over some paths leaves the other test files to the old runner.
  const bystanders = new Set(changesRunner && scope.projects.length === 0 ? scope.bystanders : []);
  const isInside = ({ file }: Pick<TestPair, 'file'>): boolean => !bystanders.has(resolve(scope.root, file));
  const isCompared = old.records.tests.some(isInside) ? isInside : () => true;
  const fallbackLoop = new FallbackLoop({ suite, siteIndex, old, planWith, isCompared, onStage });
  const final = await fallbackLoop.settle();

  const { installed } = suite.dependencies;
  const outside = old.records.tests.filter((test) => !isCompared(test)).length;
  const notes = [
    installed.length > 0 && `Installed into the sandbox only, as the project lacks it: ${installed.join(', ')}.`,
    suite.skipped.length > 0 && `Left out of the test command, and so not verified: ${suite.skipped.join(', ')}.`,
    outside > 0 && `Tests in files outside the given paths were not compared: ${outside}.`,
    changesRunner &&
      !final.plan.changes.some(({ path }) => /(^|\/)package\.json$/.test(path)) &&
      `The project's own set-up is not moved, so the migrated tests ran with a ${target.title} set-up made in the sandbox only.`,
  ].filter((note) => typeof note === 'string');
  // A signal that came during the work above is delivered only now.
  await setImmediate();
  signal?.throwIfAborted();
  return [final.plan, verificationOf(final, fallbackLoop, siteIndex, evidence.tried, notes, target)];
}

/**
 * Migrates files on disk by the values that reach each site, and compares every test's outcome before and after. It
 * runs the project's tests, in a copy. It rejects with a MigrationError if it cannot, and has then written nothing.
 */
export async function verifyProject(options: VerifyOptions = {}): Promise<Report> {
  if (!((options.timeout ?? 1) > 0)) throw new MigrationError('The timeout must be a number of seconds above 0.');
  const scope = openProject(options);
  const sandbox = new Sandbox(scope);
  const close = (): string | undefined => {
    if (options.keepSandbox) return `The sandbox is kept in ${sandbox.folder}.`;
    return sandbox.remove() ? undefined : `The sandbox could not be removed from ${sandbox.folder}.`;
  };
  let proof: [ProjectPlan, Verification];
  try {
    const suite = new SandboxedSuite(sandbox, scope, options);
    proof = await prove(suite, scope, options).finally(() => suite.dependencies.stop());
  } catch (error) {
    const left = close();
    if (left && error instanceof MigrationError) error.message += `\n${left}`;
    throw error;
  }
  const [plan, verification] = proof;
  const left = close();
  if (left) verification.notes.push(left);
  return { ...(await carryOut(plan, options)), verification };
}
