// One process's record of the run. It is written as the run goes, since a worker may be killed at the end.
import fs from 'node:fs';
import { join } from 'node:path';
import type { TestName } from '../../model/run/run-watcher';
import type { JournalEntry, SiteTally } from '../protocol';

// Tests stub these.
const { openSync, writeSync } = fs;
const { stringify } = JSON;

/** A site's tally, and the last stretch of the run in which the journal heard of it. */
export interface Tracked {
  id: number;
  tally?: SiteTally;
  stretch: number;
}

export class Journal {
  /** How many assertions have failed without throwing. */
  recordedFailures = 0;
  private readonly name = `${process.hrtime.bigint().toString().padStart(20, '0')}-${process.pid}.jsonl`;
  private descriptor: number | undefined;
  private unwritten = '';
  private stretch = 1;
  private test: TestName | undefined;
  private reached: Tracked[] = [];
  private readonly failed = new Set<number>();

  constructor(private readonly folder: string) {}

  write(entry: JournalEntry): void {
    this.unwritten += `${stringify(entry)}\n`;
    try {
      this.descriptor ??= openSync(join(this.folder, this.name), 'a');
      writeSync(this.descriptor, this.unwritten);
      this.unwritten = '';
    } catch {
      // A test has put a fake in place of the file system. The next entry tries again.
    }
  }

  reach(site: Tracked): void {
    if (site.stretch === this.stretch) return;
    site.stretch = this.stretch;
    this.reached.push(site);
  }

  fail(site: Tracked): void {
    this.failed.add(site.id);
  }

  /** What runs from now on belongs to that test, or to none. */
  enter(test?: TestName): void {
    const { reached, failed } = this;
    if (reached.length > 0) {
      const tallies = reached.flatMap(({ id, tally }): [number, SiteTally][] => (tally ? [[id, tally]] : []));
      this.write({
        type: 'reached',
        test: this.test,
        sites: reached.map(({ id }) => id),
        failed: [...failed],
        tallies,
      });
      for (const [, tally] of tallies) tally.passes = tally.failures = 0;
    }
    this.reached = [];
    failed.clear();
    this.stretch += 1;
    this.test = test;
  }
}
