import type { Node } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import type { Kinds } from './kinds';

/** What a type checker knows. It is asked only about values that syntax cannot settle, and loads on the first question. */
export interface TypeEvidence {
  /** `Kind.any` where the type proves nothing. */
  kindsOf(node: Node, file: SourceFile): Kinds;
}
