import type { Node } from '../syntax/ast';
import type { Load } from '../syntax/analysis/modules';
import type { Binding } from '../syntax/analysis/scope';
import type { SourceFile } from '../syntax/source-file';
import type { PackageInfo } from './package-info';

/** Names a value that a library exports: `chai`, `chai.assert.equal`, `expect.createSpy`. */
export type Origin = string;

export interface UnknownName {
  name: string;
  references: readonly Node[];
  /** What a set-up file puts in the global of that name. */
  provided?: Origin | undefined;
  /** It is no global but a parameter, or a variable whose value cannot be followed. */
  isLocal?: boolean;
}

/** Mentions of a name, and what they are taken to be. */
export interface Claim {
  origin: Origin;
  references: readonly Node[];
}

export interface Place {
  file: SourceFile;
  packageInfo: PackageInfo;
}

/** How an old library's values are reached. The tracer does the rest. */
export interface LibraryExports {
  /** `readsOf` gives what the file does with the module if it is this library, for when only that can tell. */
  moduleOrigin(specifier: string, place: Place, readsOf: (origin: Origin) => readonly Use[]): Origin | undefined;
  memberOrigin(origin: Origin, name: string): Origin | undefined;
  /** For a function that sets the library up, such as `chai.use`: what it returns. */
  setupResult?(origin: Origin): Origin | undefined;
  /** Matches a file that may load the library. */
  mention: RegExp;
  /** The names that it goes by as a global, even if no set-up for them is found. */
  usualNames: readonly string[];
  /** Which mentions of a name that is not loaded in the file are the library's. */
  claim(unknown: UnknownName, place: Place): Claim | undefined;
  /** What its `expect` is called in a file where Jest's has that name. */
  keptName: string;
  /** Where a kept site can load that `expect` from. */
  expectModule(place: Place): { specifier: string; imported?: string };
  /** The part of the shim that stands in for the library. */
  shim?: string;
}

/** An expression that is one of the library's values, and is not merely passed on to a variable. */
export interface Use {
  node: Node;
  origin: Origin;
  holder: LibraryBinding;
  /** It is there for its effect: a call such as `chai.use(…)`, or a bare import. */
  isSetup: boolean;
}

/** Something through which the library reaches its uses: an import, a variable, a global, a statement of set-up. */
export interface LibraryBinding {
  parent: LibraryBinding | undefined;
  children: LibraryBinding[];
  uses: Use[];
  /** What goes when nothing needs it. */
  removable: Node[];
  binding?: Binding;
  /** It is exported under its own name, and so cannot be renamed. */
  isPinned?: boolean;
  load?: Load;
  /** The load is of a local module that re-exports the library. */
  helper?: { hasEffects: boolean };
  /** It sets that global. */
  provides?: string;
  /** It is that global, mentioned in these places. */
  global?: { name: string; references: readonly Node[] };
  /** Why it may not be the library at all. */
  uncertainOrigin?: string;
}

export interface Trace {
  library: LibraryExports;
  uses: Use[];
  holders: LibraryBinding[];
  /** The globals that the file sets. */
  globals: Map<string, Origin>;
  /** What it exports, with `default` for `module.exports` itself. */
  exports: Map<string, Origin>;
}

export const rootBinding = (holder: LibraryBinding): LibraryBinding =>
  holder.parent ? rootBinding(holder.parent) : holder;
