import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Report, Verification } from '../engine/result';
import { carryOut, openProject, planProject } from '../project';
import { MigrationError } from '../project/errors';
import { planSources, type Plan } from '../project/plan';
import type { Scope } from '../project/scope';
import type { Pair } from './compare';
import type { VerifyOptions } from './options';
import { Catalogue } from './probes/catalogue';
import { Judge, type Setback } from './probes/judge';
import { requireSound } from './run';
import { Sandbox } from './sandbox';
import { Settler } from './settle';
import { Suite } from './suite';
import { verdictOf } from './verdict';

export type { VerifyOptions } from './options';

async function prove(sandbox: Sandbox, scope: Scope, options: VerifyOptions): Promise<[Plan, Verification]> {
  const { signal, onStage = () => {}, onProgress, ...rest } = options;
  const suite = new Suite(sandbox, scope, options);
  const catalogue = new Catalogue();
  await planSources(scope, { ...rest, onProgress }, catalogue.review);
  catalogue.close();

  onStage('Running the tests with probes');
  const old = await suite.probed(catalogue);
  requireSound(old, 'in a copy of the project with probes');

  const judge = new Judge(catalogue, old.records);
  const planWith = (setbacks: ReadonlyMap<number, Setback>): Promise<Plan> =>
    planProject(scope, rest, (site, first, file) => judge.decide(site, first, file, setbacks));
  // A run over some paths leaves the other test files to Mocha.
  const staysOnMocha = scope.projects.length === 0 && options.runner !== 'mocha' && !old.records.runners.has('jest');
  const bystanders = new Set(staysOnMocha ? scope.bystanders : []);
  const isInside = ({ file }: Pick<Pair, 'file'>): boolean => !bystanders.has(resolve(scope.root, file));
  const isCompared = old.records.tests.some(isInside) ? isInside : () => true;
  const settler = new Settler({ suite, catalogue, old, planWith, isCompared, onStage });
  const final = await settler.settle();

  const { installed } = suite.supplies;
  const outside = old.records.tests.filter((test) => !isCompared(test)).length;
  const notes = [
    installed.length > 0 && `Installed into the sandbox only, as the project lacks it: ${installed.join(', ')}.`,
    outside > 0 && `Tests in files outside the given paths were not compared: ${outside}.`,
    options.keepSandbox && `The sandbox is kept in ${sandbox.pathOf(sandbox.home)}.`,
  ].filter((note) => typeof note === 'string');
  // A signal that came during the work above is delivered only now.
  await setImmediate();
  signal?.throwIfAborted();
  return [final.plan, verdictOf(final, settler, catalogue, judge.tried, notes)];
}

/**
 * Migrates files on disk by the values that reach each site, and compares every test's outcome before and after. It
 * runs the project's tests, in a copy. It rejects with a MigrationError if it cannot, and has then written nothing.
 */
export async function verifyProject(options: VerifyOptions = {}): Promise<Report> {
  if (!((options.timeout ?? 1) > 0)) throw new MigrationError('The timeout must be a number of seconds above 0.');
  const scope = openProject(options);
  const sandbox = new Sandbox(scope);
  let proof: [Plan, Verification];
  try {
    proof = await prove(sandbox, scope, options);
  } catch (error) {
    if (options.keepSandbox && error instanceof MigrationError)
      error.message += `\nThe sandbox is kept in ${sandbox.folder}.`;
    throw error;
  } finally {
    if (!options.keepSandbox) sandbox.remove();
  }
  const [plan, verification] = proof;
  return { ...carryOut(plan, options), verification };
}
