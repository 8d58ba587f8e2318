import type { Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import type { Context, KeptSite, Observation } from '../../../model/dialect';
import type { Openness } from './hidden-tests';
import type { Outline } from './suite-tree';
import type { MochaEdit } from './text';

export type MochaSite = MochaEdit | KeptSite;

/** What each part of the dialect reads a file with. */
export interface Scene {
  context: Context;
  file: SourceFile;
  outline: Outline;
  openness: Openness;
  findings: Observation[];
  /** The mentions of Mocha's `this` that a rewrite does away with. */
  replaced: Set<Node>;
}

export const isMochaAtLeast = ({ surroundings }: Context, wanted: readonly number[]): boolean | undefined => {
  const version = surroundings.versionOf('mocha');
  const differs = wanted.findIndex((part, i) => part !== version?.[i]);
  return version && (differs < 0 || version[differs]! > wanted[differs]!);
};

/** Babel 5 and 6 need a runtime for async functions, and cannot parse `?.`. */
export const usesOldBabel = ({ surroundings }: Context): boolean =>
  ['babel', 'babel-core', 'babel-register'].some((name) => surroundings.isDeclared(name));
