import type { Report } from '../engine/result';
import { toJson } from '../engine/json';
import { jsonChunksOf } from '../engine/packed';

/** A file at a time, so that a large report need never be one string. Not indented, which would nearly double its size. */
export function* chunksOf({ version, written, files, ...rest }: Report): Generator<string | Uint8Array> {
  yield `${toJson({ version, written }).slice(0, -1)},"files":[`;
  for (const [i, file] of files.entries()) {
    if (i > 0) yield ',';
    yield* jsonChunksOf(file);
  }
  yield `],${toJson(rest).slice(1)}\n`;
}

export const render = (report: Report): string =>
  Array.from(chunksOf(report), (chunk) => (typeof chunk === 'string' ? chunk : Buffer.from(chunk).toString())).join('');
