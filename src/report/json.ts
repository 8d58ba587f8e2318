import type { Report } from '../engine/result';
import { toJson } from './escape';

/** A file at a time, so that a large report need never be one string. Not indented, which would nearly double its size. */
export function* chunksOf({ version, written, files, ...rest }: Report): Generator<string> {
  yield `${toJson({ version, written }).slice(0, -1)},"files":[`;
  for (const [i, file] of files.entries()) yield i === 0 ? toJson(file) : `,${toJson(file)}`;
  yield `],${toJson(rest).slice(1)}\n`;
}

export const render = (report: Report): string => [...chunksOf(report)].join('');
