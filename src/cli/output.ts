// Sends the report to the terminal or to a file.
import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Report } from '../engine/result';
import { causeOf, MigrationError } from '../project/errors';
import { pathInRepository } from '../project/files/git';
import { renderReport, type Format } from '../report';
import { chunksOf } from '../report/json';
import type { RenderOptions } from '../report/options';

export const version = (): string => (require('../../package.json') as { version: string }).version;

/** Before the run, so that a report that has nowhere to go stops it while nothing is written. */
export function requireWritable(file: string): void {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    accessSync(stats ? file : dirname(resolve(file)), constants.W_OK);
  } catch (error) {
    throw new MigrationError(
      `Cannot write the report to ${file}: ${causeOf(error).replace('it does', 'its folder does')}.`,
    );
  }
}

function usesColor(): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return !/^(0|false)$/.test(FORCE_COLOR);
  return !!process.stdout.isTTY && !NO_COLOR && TERM !== 'dumb';
}

/** Prints the report, or writes it to `file` and prints its summary. Returns why it could not be written, if so. */
export function deliver(
  report: Report,
  format: Format,
  file: string | undefined,
  { command, target, matchers }: Pick<RenderOptions, 'command' | 'target' | 'matchers'>,
): string | undefined {
  const docs =
    format === 'sarif' || format === 'html'
      ? (require('./explain') as typeof import('./explain')).productDocs(target)
      : [];
  const plain: RenderOptions = {
    color: false,
    toolVersion: version(),
    docs,
    command,
    target,
    matchers,
    pathPrefix: pathInRepository(process.cwd()),
  };
  const onScreen = { ...plain, color: usesColor(), columns: process.stdout.columns };
  if (file === undefined) {
    const chunks = format === 'json' ? chunksOf(report) : [renderReport(report, format, onScreen)];
    process.stdout.cork();
    for (const chunk of chunks) process.stdout.write(chunk);
    process.stdout.uncork();
    return undefined;
  }
  const withoutDiffs = { ...report, files: report.files.map((each) => ({ ...each, diff: undefined })) };
  process.stdout.write(renderReport(withoutDiffs, 'text', onScreen));
  try {
    return void writeFileSync(file, renderReport(report, format, plain));
  } catch (error) {
    return `Cannot write the report to ${file}: ${causeOf(error)}.`;
  }
}
