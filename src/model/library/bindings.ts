// How a file reaches an old library: imports, variables and globals, and the claims on names that it does not load.
import type { Node } from '../../syntax/ast';
import type { Load } from '../../syntax/analysis/modules';
import type { Binding } from '../../syntax/analysis/scope';
import type { SourceFile } from '../../syntax/source-file';
import type { PackageInfo } from '../package-info';

/** Names a value that a library exports: `chai`, `chai.assert.equal`, `expect.createSpy`. */
export type Origin = string;

export interface UnknownName {
  name: string;
  references: readonly Node[];
  /** What a set-up file puts in the global of that name. */
  provided?: Origin | undefined;
  /** It is no global but a parameter, or a variable whose value cannot be followed. */
  isLocal?: boolean;
  /** It is the target's own `expect`, which the file imports. */
  isTargets?: boolean;
  /** As in the trace. */
  ownsShould?: boolean;
}

/** What can show whose a name is, weakest first. */
export const BASES = [
  // What follows the name is of the library's kind.
  'chain',
  // The package declares the library.
  'declared',
  'declared-and-chain',
  // The file's path, or the other names in it.
  'file',
  // This file or a shared one sets the name up.
  'set-up',
  // This file loads the library.
  'loaded',
] as const;

export type Basis = (typeof BASES)[number];

/** How assertions are written: `expect(a).to.equal(b)` or `assert.equal(a, b)`, and `expect(a).toBe(b)`. */
export type Style = 'words' | 'matchers';

/** How sure a library is that a name is its own. */
export interface Grounds {
  basis: Basis;
  /** Other tools of that style may be meant. Absent where none can be. */
  style?: Style;
  /** Its own row among the lookalikes, which holds off the others in a run that does not move it. */
  lookalike?: string;
  /** The methods that it goes by, if it goes by nothing else. */
  methods?: readonly string[];
}

/** Mentions of a name, and what a library takes them to be. */
export interface Claim extends Grounds {
  origin: Origin;
  references: readonly Node[];
  /** They are written for the library, but the name is the target's already, so they fail as they stand. */
  isStranded?: boolean;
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
  /** Which mentions of a name that is not loaded in the file may be the library's. The engine settles it. */
  claim(unknown: UnknownName, place: Place): Claim | undefined;
  /** The target's `expect` took the place of its own, so it is asked about an import of that too. */
  claimsTargetsExpect?: boolean;
  /** What shows that `value.should` is the library's, if anything does. */
  claimShould?(place: Place): Basis | undefined;
  /** Matches the modules whose loading serves only the library, such as its plugins. */
  relatedModules?: RegExp;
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
  /** What it reaches the library through. */
  via: LibraryBinding;
  /** It is there for its effect: a call such as `chai.use(…)`, or a bare import. */
  isSetup: boolean;
}

/** Something through which the library reaches its uses: an import, a variable, a global, a statement of set-up. */
export interface LibraryBinding {
  parent: LibraryBinding | undefined;
  /** Others that stay as long as it does. */
  reliesOn?: LibraryBinding[];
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
  /** As in a claim. */
  isStranded?: boolean;
  /** Why it may not be the library at all. */
  uncertainOrigin?: string;
}

export interface Trace {
  library: LibraryExports;
  uses: Use[];
  bindings: LibraryBinding[];
  /** The globals that the file sets. */
  globals: Map<string, Origin>;
  /** What it exports, with `default` for `module.exports` itself. */
  exports: Map<string, Origin>;
  /** `value.should` is this library's in this file. */
  ownsShould?: boolean;
  /** It may be, but another library has grounds just as good. */
  isShouldInDoubt?: boolean;
}

export const rootBinding = (inner: LibraryBinding): LibraryBinding =>
  inner.parent ? rootBinding(inner.parent) : inner;
