import type { Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import type { Context, KeptSite, RawFinding } from '../../../model/site';
import type { HiddenTestDetector } from './hidden-tests';
import type { SuiteTree } from './suite-tree';
import type { MochaEdit } from './text';

export type MochaSite = MochaEdit | KeptSite;

/** What each part of the dialect reads a file with. */
export interface SuiteContext {
  context: Context;
  file: SourceFile;
  tree: SuiteTree;
  hiddenTests: HiddenTestDetector;
  findings: RawFinding[];
  /** The mentions of Mocha's `this` that a rewrite does away with. */
  replaced: Set<Node>;
}

export const isMochaAtLeast = ({ packageInfo }: Context, wanted: readonly number[]): boolean | undefined => {
  const version = packageInfo.versionOf('mocha');
  const differs = wanted.findIndex((part, i) => part !== version?.[i]);
  return version && (differs < 0 || version[differs]! > wanted[differs]!);
};

/** Babel 5 and 6 need a runtime for async functions, and cannot parse `?.`. */
export const usesOldBabel = ({ packageInfo }: Context): boolean =>
  ['babel', 'babel-core', 'babel-register'].some((name) => packageInfo.isDeclared(name));
