// What the processes of one run wrote down.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestName, TestResult } from '../model/run/run-watcher';
import { relativePath } from '../project/files/paths';
import type { JournalEntry, SiteTally } from './protocol';

export interface Reach {
  sites: Set<number>;
  failed: Set<number>;
}

export const testKey = ({ file, title }: TestName): string => `${file}\n${title}`;

/** The key of what ran outside any test. */
export const NO_TEST = '';

function merge(a: SiteTally, b: SiteTally): SiteTally {
  const either = (key: 'refuted' | 'untried'): boolean[] => a[key].map((flag, i) => flag || b[key][i]!);
  return {
    passes: a.passes + b.passes,
    failures: a.failures + b.failures,
    kinds: a.kinds.map((kinds, i) => kinds | b.kinds[i]!),
    refuted: either('refuted'),
    untried: either('untried'),
    failingRows: [...new Set([...a.failingRows, ...b.failingRows])],
    isLibrary: a.isLibrary === false ? false : (b.isLibrary ?? a.isLibrary),
  };
}

export class RunRecords {
  readonly tests: TestResult[] = [];
  /** Those that were loaded, whether or not they got to run a test. */
  readonly runners = new Set<string>();
  /** By runner, the arguments of the first one that was started as a command. */
  readonly commandArgs = new Map<string, string[]>();
  readonly tallies = new Map<number, SiteTally>();
  readonly reached = new Set<number>();
  /** By `testKey`. */
  readonly reaches = new Map<string, Reach>();
  /** How many runners started and never ended. */
  unfinished = 0;

  /** The paths of the tests are made relative to `root`. */
  constructor(
    folder: string,
    private readonly root: string,
  ) {
    for (const name of readdirSync(folder).sort()) {
      // A process that was killed may have left half a line.
      const lines = readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1);
      for (const line of lines) this.add(JSON.parse(line) as JournalEntry);
    }
  }

  private located<Test extends { file: string }>(test: Test): Test {
    return { ...test, file: test.file && relativePath(this.root, test.file) };
  }

  private add(entry: JournalEntry): void {
    switch (entry.type) {
      case 'loaded':
        this.runners.add(entry.runner);
        if (entry.args && !this.commandArgs.has(entry.runner)) this.commandArgs.set(entry.runner, entry.args);
        break;
      case 'start':
        this.runners.add(entry.runner);
        this.unfinished += 1;
        break;
      case 'end':
        this.unfinished -= 1;
        for (const test of entry.tests) this.tests.push(this.located(test));
        break;
      case 'reached': {
        const key = entry.test ? testKey(this.located(entry.test)) : NO_TEST;
        const reach = this.reaches.get(key) ?? { sites: new Set(), failed: new Set() };
        this.reaches.set(key, reach);
        for (const id of entry.sites) for (const set of [reach.sites, this.reached]) set.add(id);
        for (const id of entry.failed) reach.failed.add(id);
        for (const [id, tally] of entry.tallies) {
          const known = this.tallies.get(id);
          this.tallies.set(id, known ? merge(known, tally) : tally);
        }
      }
    }
  }
}
