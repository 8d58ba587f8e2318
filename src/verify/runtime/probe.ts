// The global function that probed files call at each site.
import fs from 'node:fs';
import { join } from 'node:path';
import { SITES_PER_TABLE, type ProbeSpec } from '../protocol';
import { AssertionTester } from './assertion-tester';
import { Execution } from './execution';
import type { Journal, Tracked } from './journal';
import { Trial } from './trial';

const { readFileSync } = fs;
const { parse } = JSON;

type Capture = (slot: number, value: unknown) => unknown;

interface Probe {
  /** Runs the old assertion, whose verdict stands, and then the candidates. `early` values had to be awaited first. */
  (id: number, old: (capture: Capture, ...early: unknown[]) => unknown, early?: unknown[]): unknown;
  /** Notes that a site without a probe is reached, and returns a function that passes its value on. */
  reach(id: number): (value: unknown) => unknown;
}

interface RunningSite extends Tracked {
  trial?: Trial;
}

const NONE: unknown[] = [];
const passOn = (value: unknown): unknown => value;

/** The probe for the files that run with that global object. `warmUp` loads the matchers ahead of time. */
export function createProbe(global: object, folder: string, journal: Journal): { probe: Probe; warmUp(): void } {
  const sites: RunningSite[] = [];
  const tables: ProbeSpec[][] = [];
  let tester: AssertionTester | undefined;
  const warmUp = (): AssertionTester => (tester ??= new AssertionTester(global));

  function reach(id: number): RunningSite {
    const site = (sites[id] ??= { id, stretch: 0 });
    journal.reach(site);
    return site;
  }

  function trialOf(site: RunningSite): Trial | undefined {
    const index = Math.floor(site.id / SITES_PER_TABLE);
    try {
      tables[index] ??= parse(readFileSync(join(folder, `${index}.json`), 'utf8')) as ProbeSpec[];
      site.trial = new Trial(tables[index][site.id % SITES_PER_TABLE]!, warmUp());
      site.tally = site.trial.tally;
    } catch {
      // A test has faked the file system. The site is then left to the comparison of outcomes.
    }
    return site.trial;
  }

  function tryOnceSettled(site: RunningSite, execution: Execution, pending: PromiseLike<unknown>): unknown {
    const tryAll = (passed: boolean): Promise<void> => {
      reach(site.id);
      if (!passed) journal.fail(site);
      return site.trial!.tryLaterOn(execution, passed);
    };
    return pending.then(
      (value) => tryAll(true).then(() => value),
      (error: unknown) => tryAll(false).then(() => Promise.reject(error)),
    );
  }

  const probe: Probe = (id, old, early = NONE) => {
    const site = reach(id);
    const trial = site.trial ?? trialOf(site);
    if (!trial) return old((_, value) => value, ...early);
    const execution = new Execution(trial.spec.slots);
    const failuresBefore = journal.recordedFailures;
    let result: unknown;
    try {
      const capture: Capture = (slot, value) => execution.capture(slot, value);
      result = early === NONE ? old(capture) : old(capture, ...early);
    } catch (error) {
      journal.fail(site);
      trial.tryOn(execution, false);
      throw error;
    }
    if (trial.isAsync && typeof (result as PromiseLike<unknown> | undefined)?.then === 'function')
      return tryOnceSettled(site, execution, result as PromiseLike<unknown>);
    const passed = journal.recordedFailures === failuresBefore;
    if (!passed) journal.fail(site);
    trial.tryOn(execution, passed);
    return result;
  };
  probe.reach = (id) => {
    reach(id);
    return passOn;
  };
  return { probe, warmUp };
}
