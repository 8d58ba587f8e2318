// What a runner that hands its tests an object says about its API, so that the shared reader can follow it.
import type { DefiningName, ObjectSemantics, Operation, TestParts } from '../../../model/suites/object-tests';
import type { Call, Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';

export interface Grammar {
  semantics: ObjectSemantics;
  packageName: string;
  /** The packages that wrap it, whose tests cannot be read. */
  wrapperPackages: RegExp;
  /** What may follow its test function or be imported beside it, types included. */
  words: ReadonlySet<string>;
  /** The members of the object that are no assertions. */
  operations: ReadonlyMap<string, Operation>;
  /** Members that other objects hardly have, and those that show the object only together with a usual name for it. */
  tellingMembers: RegExp;
  commonMembers: RegExp;
  /** The word after the test function that makes a call hand back its argument. */
  wrapperWord?: string;
  /** The method that is run if a test's body is an object. */
  bodyMethod?: string;
  /** `words` are those after the test function. A text says why the call cannot move. */
  nameOf(words: readonly string[]): Pick<DefiningName, 'mode' | 'isFailing'> | string;
  partsOf(call: Call, words: readonly string[], file: SourceFile, valueOf: ValueFinder): TestParts | string;
}

/** What an expression stands for, also through an import, with the file that this is written in. */
export type ValueFinder = (node: Node) => { node: Node; file: SourceFile } | undefined;
