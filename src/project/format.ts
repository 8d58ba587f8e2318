// Runs the project's own formatters on the files that a run has written.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { FileReport } from '../engine/result';
import { plural } from '../model/counts';
import { RUNNERS } from '../registry';
import { formatterRunsFor, type FormatterRun } from '../tooling/formatters';
import type { FileToFormat, Formatted, Installation } from '../tooling/formatters/formatter';
import { decode, encode } from './files/encoding';
import { diffOfTexts } from './files/text-diff';
import { writeChanges, type FileChange } from './files/write';

/** It edits the reports of the files that it formats. */
export class Formatting {
  /** By absolute path, with the bytes that each has now as `after`. */
  private readonly changes: Map<string, FileChange>;
  private readonly reports: Map<string, FileReport>;

  constructor(
    private readonly root: string,
    changes: readonly FileChange[],
    reports: readonly FileReport[],
  ) {
    this.changes = new Map(changes.map((change) => [resolve(root, change.path), change]));
    this.reports = new Map(reports.map((report) => [report.path, report]));
  }

  /** Returns the notes for the report. */
  async run(isDry: boolean): Promise<string[]> {
    const notes: string[] = [];
    const counts = new Map<string, number>();
    for (const run of formatterRunsFor([...this.changes.keys()], (folder) => existsSync(join(folder, '.git')))) {
      const { formatter, installation, paths } = run;
      if (!installation) notes.push(`${formatter.title} is not installed. Run it on the changed files when it is.`);
      else if (isDry)
        notes.push(
          `${formatter.title} will format up to ${plural(paths.length, 'changed file')}: the new ones, and those that it accepts now.`,
        );
      else {
        const formatted = await this.format(run, installation);
        if (formatted > 0) counts.set(formatter.title, formatted + (counts.get(formatter.title) ?? 0));
      }
    }
    for (const [title, count] of counts) notes.push(`${title} formatted ${plural(count, 'changed file')}.`);
    return [...new Set(notes)];
  }

  private addFinding(path: string, message: string): void {
    const report = this.reports.get(this.changes.get(path)!.path)!;
    report.findings = [...report.findings, { line: 1, column: 1, code: 'setup-formatter', message }];
  }

  private resultsOf({ formatter }: FormatterRun, files: FileToFormat[], installation: Installation): Formatted[] {
    try {
      return formatter.format(files, { ...installation, oldPlugins: RUNNERS.map(({ name }) => name) });
    } catch (error) {
      const cause = (error as Error).message.replace(/\.$/, '');
      this.addFinding(
        files[0]!.path,
        `${formatter.title} could not run: ${cause}. Run it on the changed files by hand.`,
      );
      return [];
    }
  }

  /** Returns how many files it changed. */
  private async format(run: FormatterRun, installation: Installation): Promise<number> {
    const { title } = run.formatter;
    const files = run.paths.flatMap((path): FileToFormat[] => {
      const { before, after } = this.changes.get(path)!;
      const { text, encoding } = decode(after);
      return encoding === 'utf8' ? [{ path, before: before && decode(before).text, after: text }] : [];
    });
    const results = files.length > 0 ? this.resultsOf(run, files, installation) : [];
    // A formatter that accepts none of the old code is not the one that the project follows.
    const oldCode = results.filter(
      (_, index) => files[index]!.before !== undefined && !/\.(json|ya?ml)$/.test(files[index]!.path),
    );
    const refusesAll = oldCode.some(({ wasRefused }) => wasRefused) && oldCode.every(({ text }) => text === undefined);
    const isFollowed = !refusesAll || installation.commands.length > 0;
    const rewrites = results.flatMap(({ text, problem }, index): FileChange[] => {
      const { path, before, after } = files[index]!;
      const verdict = text === undefined ? 'failed on this file, which is left unformatted' : 'objects to this file';
      if (problem && !refusesAll) this.addFinding(path, `${title} ${verdict}: ${problem}`);
      if (!text || text === after || (before === undefined && !isFollowed)) return [];
      const change = this.changes.get(path)!;
      return [{ path: change.path, before: change.after, after: encode({ text, encoding: 'utf8' }), isSetup: false }];
    });
    const failures = await writeChanges(rewrites, this.root);
    for (const { path, after } of rewrites) {
      const absolute = resolve(this.root, path);
      const change = this.changes.get(absolute)!;
      const report = this.reports.get(path)!;
      if (failures.has(path))
        this.addFinding(absolute, `What ${title} made of this file was not written. ${failures.get(path)}`);
      else {
        this.changes.set(absolute, { ...change, after });
        report.diff &&= diffOfTexts(path, change.before && decode(change.before).text, decode(after).text);
      }
    }
    return rewrites.length - failures.size;
  }
}
