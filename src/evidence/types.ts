// The questions that can be put to a type checker. Importing them loads no compiler.
import type { Node, Range } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import type { Kinds } from './kinds';

/** What new code does with a value. */
export type Operation =
  | ('value' | 'object' | 'number' | 'string' | 'key' | 'pattern' | 'throwable' | 'dictionary' | 'promise')
  /** Spreads it, calls an array's methods on it, or passes it where a readonly array will not do. */
  | ('iterable' | 'list' | 'mutableList')
  /** Asks a spy of sinon about any arguments. */
  | 'spy'
  | 'argument'
  /** Only `any` is sure to allow it. */
  | 'anything';

/** What new code does with a value, once it has read the properties in `keys`. */
export interface Demand {
  keys: readonly string[];
  use: Operation;
  /** The function that it is the argument of. */
  callee?: Node;
}

/** Whether TypeScript allows that as it is, with `!`, with a cast, or only with two. `unknown` if the type does not resolve. */
export type Fit = 'fits' | 'nullable' | 'misfits' | 'unrelated' | 'unknown';

/** An error that TypeScript would report but for a comment. */
export interface Fault extends Range {
  /** The expression is sound, and does not suit the function that it is passed to. */
  isOfArgument: boolean;
}

/** What the project's tsconfig.json rules out. */
export interface Limits {
  unusedLocals: boolean;
  unusedParameters: boolean;
  /** Its target is ES5, where only arrays can be spread. */
  spreadIterators: boolean;
}

/** What a type checker knows. It is asked only about values that syntax cannot settle, and loads on the first question. */
export interface TypeEvidence {
  /** Of the value, or of what it holds under `keys`. `Kind.any` where the type proves nothing. */
  kindsOf(node: Node, file: SourceFile, keys?: readonly string[]): Kinds;
  fit(node: Node, demand: Demand, file: SourceFile): Fit;
  /** Whether testing the condition may narrow a type. */
  mayNarrow(condition: Node, file: SourceFile): boolean;
  /** In source order. Undefined if they are not known. */
  faultsIn(file: SourceFile): readonly Fault[] | undefined;
  limitsOn(file: SourceFile): Limits;
}
