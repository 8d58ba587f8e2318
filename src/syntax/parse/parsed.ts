import type * as t from '@babel/types';

/** What every parser gives. */
export interface Parsed {
  program: t.Program;
  /** In source order. */
  comments: readonly t.Comment[];
}
