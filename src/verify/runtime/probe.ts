import fs from 'node:fs';
import { join } from 'node:path';
import { SITES_PER_TABLE, type ProbeSpec } from '../protocol';
import { Checker } from './checker';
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

interface Site extends Tracked {
  trial?: Trial;
}

const NONE: unknown[] = [];
const passOn = (value: unknown): unknown => value;

/** The probe for the files that run with that global object. `warmUp` loads Jest's matchers ahead of time. */
export function createProbe(global: object, folder: string, journal: Journal): { probe: Probe; warmUp(): void } {
  const sites: Site[] = [];
  const tables: ProbeSpec[][] = [];
  let checker: Checker | undefined;
  const warmUp = (): Checker => (checker ??= new Checker(global));

  function reach(id: number): Site {
    const site = (sites[id] ??= { id, stretch: 0 });
    journal.reach(site);
    return site;
  }

  function trialOf(site: Site): Trial | undefined {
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

  function judgeOnceSettled(site: Site, execution: Execution, pending: PromiseLike<unknown>): unknown {
    const judge = (passed: boolean): Promise<void> => {
      reach(site.id);
      if (!passed) journal.fail(site);
      return site.trial!.judgeLater(execution, passed);
    };
    return pending.then(
      (value) => judge(true).then(() => value),
      (error: unknown) => judge(false).then(() => Promise.reject(error)),
    );
  }

  const probe: Probe = (id, old, early = NONE) => {
    const site = reach(id);
    const trial = site.trial ?? trialOf(site);
    if (!trial) return old((_, value) => value, ...early);
    const execution = new Execution(trial.spec.slots);
    let result: unknown;
    try {
      const capture: Capture = (slot, value) => execution.capture(slot, value);
      result = early === NONE ? old(capture) : old(capture, ...early);
    } catch (error) {
      journal.fail(site);
      trial.judge(execution, false);
      throw error;
    }
    if (trial.isAsync && typeof (result as PromiseLike<unknown> | undefined)?.then === 'function')
      return judgeOnceSettled(site, execution, result as PromiseLike<unknown>);
    trial.judge(execution, true);
    return result;
  };
  probe.reach = (id) => {
    reach(id);
    return passOn;
  };
  return { probe, warmUp };
}
