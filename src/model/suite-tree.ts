// What a runner reads from a file's suites, and what a target writes from that.
import type { Context, LibraryResult } from './site';

export interface SuiteReader {
  read(context: Context): LibraryResult;
}

export type SuiteWriter = object;
