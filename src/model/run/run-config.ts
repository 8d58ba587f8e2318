// What a runner reads from a package's scripts and configs, and what a target writes from that.
// Paths are relative to the package, with `/`.
import type { Package } from '../../packages/find-packages';
import type { OtherRunner } from '../../packages/other-runners';
import type { PackageView } from '../../packages/package-view';
import type { RunCommand } from '../../packages/commands/run-commands';
import type { Word } from '../../packages/commands/shell';
import type { StaticConfig } from '../../packages/static-config';
import type { Coverage } from './coverage';
import type { FindingDoc } from '../docs';
import type { RunnerLinting, TargetLinting } from './linting';
import type { LibrarySetup } from '../library/setup';
import type { Note } from './setup-notes';

/** One run of an old runner, in terms that belong to no runner. */
export interface RunConfig {
  runnerTitle: string;
  files: TestFiles;
  /** What loads before the tests, in order, but for compilers. A file starts with `./` or `../`; the rest are packages. */
  setupModules: string[];
  /** All that is loaded before the tests, in order, for a runner that leaves the loading to Node. */
  preloads: { module: string; isLoader: boolean }[];
  /** Functions that run once around the whole run. */
  globalFixtures: { file: string; exportName: string; phase: 'setup' | 'teardown' }[];
  compilers: Compiler[];
  /** Node's loaders that are no known compiler. */
  loaders: string[];
  /** With their dashes. */
  nodeFlags: string[];
  /** For each test, in milliseconds. 0 means no limit. */
  timeLimit: number;
  retries: number;
  /** It stops at the first failure. */
  bail: boolean;
  /** It ends the process although something is still open. */
  forceExit: boolean;
  /** A rejection that nothing handles fails neither a test nor the run. */
  ignoresRejections?: boolean;
  /** The callbacks of `process.nextTick` and `setImmediate` run before each suite's hooks of one kind, even if it has none. */
  turnsEventLoop?: boolean;
  parallel?: { jobs?: number };
  /** `pattern` is the source of a regular expression for the full names of the tests that run, or that do not. */
  nameFilter?: { pattern: string; isInverted: boolean; ignoresCase: boolean };
  /** New values for the script's variables, whose options are carried over in other ways. An empty one goes. */
  variables: Map<string, string>;
  /** A rejection fails the run only if nothing has handled it by the end of its file. */
  allowsLateHandling?: boolean;
  /** Its deep equality takes an object without a prototype for a plain one, though it tells classes apart. */
  takesBareForPlain?: boolean;
  /** A failed assertion fails its test even if something catches its error. */
  recordsFailures?: boolean;
  /** A method that is spied on is put back after the test that did so, or after the suite whose hook did. */
  undoesSpies?: boolean;
  /** A setup file with globals of the old runner that installed code uses. Its text may hold `TARGET_MOCKS`. */
  suppliedGlobals?: { name: string; text: string; what: string; why: string };
  /** A test that makes no assertion fails. */
  requiresAssertions?: boolean;
  /** A test file's hooks serve that file alone, also where all files share one process. */
  keepsHooksInFile?: boolean;
  /** A test that has named its number of assertions stays open until it has made them. */
  waitsForAssertionCount?: boolean;
  /** The variables that the runner's config sets for the tests. */
  environment?: Record<string, string>;
  /** The runner sets NODE_ENV to `test`, as the targets do. */
  setsTestMode?: boolean;
  watch: boolean;
  forceColor: boolean;
  coverage?: Coverage;
  /** The options that have no field here. */
  otherOptions: OtherOption[];
  /** The config files that were read. */
  configFiles: string[];
  /** Reasons to leave the command as it is. */
  obstacles: Note[];
  notes: Note[];
}

export interface TestFiles {
  /** The files, folders and globs as the user gave them. */
  given: string[];
  /** The files that hold tests, in the order in which the runner loads them. */
  tests: string[];
  /** The files that it loads as it loads tests, but which hold none and act on the others. */
  setup: string[];
  /** The other files that it loads. They are proved to do nothing that a test needs. */
  excluded: { path: string; reason: string }[];
  /** The test files that stay on the old runner. They are in none of the other lists. */
  staying?: string[];
  /** Those of `tests` that may turn out to define none. */
  unsure: string[];
  /** Globs for the tests and for the files that will join them. They may match helpers too. */
  globs: string[];
  /** Globs for the files that are left out. */
  ignored: string[];
  /** The symbolic links that the globs may match. The other lists have the files that they lead to. */
  links?: string[];
  /** Unquoted globs in which the shell took `**` for `*`, and the files that therefore never ran. */
  missedByShell: { written: string; expanded: string; files: string[] }[];
}

export type CompilerKind = 'babel' | 'ts-node' | 'swc' | 'other-typescript' | 'coffee' | 'esm' | 'tsconfig-paths';

/** A hook that compiles or resolves files as Node loads them. A runner with a loader of its own ignores such hooks. */
export interface Compiler {
  kind: CompilerKind;
  module: string;
  /** What it was given when it was registered. */
  options?: StaticConfig;
}

export interface OtherOption {
  /** As on a command line. */
  text: string;
  /** What it is for, where a target may have advice. */
  purpose?: 'forbid-focused' | 'forbid-skipped' | 'reporter';
}

export interface RunOutline {
  /** The files that it is told to load. Absent if they cannot be known. */
  files?: string[];
  /** Those of them that it loads before every test. */
  preloads?: string[];
  /** Whether it has no `obstacles`. */
  canMove: boolean;
}

/** An old runner's part in moving a set-up. */
export interface ConfigReader {
  /** Its package, which is also its command and its key in package.json. */
  packageName: string;
  /** Other packages that exist only to start it. */
  launcherPackages: readonly string[];
  /** Other commands that its package installs. */
  otherCommands: readonly string[];
  /** The global namespace that its types declare. */
  typesNamespace?: string;
  linting: RunnerLinting;
  isConfigFile(file: string): boolean;
  /** Every start of it. Those that `npm test` reaches come first. */
  findCommands(scripts: Map<string, string>, view: PackageView): RunCommand[];
  /** For a self-contained runner: the arguments that select files. The files that stay on it take their place. */
  specArguments?(command: RunCommand): Word[];
  /**
   * Without a command, the run is that of its config files alone. `toolNames` are the objects of the libraries and
   * targets, whose calls define no test. `otherRunners` are those on which a file may be left.
   */
  read(
    view: PackageView,
    command: RunCommand | undefined,
    toolNames: readonly string[],
    otherRunners?: readonly OtherRunner[],
  ): RunConfig;
  /** What a run loads first, without the work of telling tests from helpers. */
  outline(view: PackageView, command: RunCommand | undefined): RunOutline;
  /** Matches a text that starts it through its API. */
  startByApi?: RegExp;
  /** Matches the part of a script that starts another tool, which has this runner built in. */
  hostCommand?: RegExp;
  /** Matches the name of such a tool's config file. */
  hostConfig?: RegExp;
  /** The findings that moving its runs can give, with examples. They may hold `TARGET`. */
  findingDocs: readonly FindingDoc[];
}

/** A new runner's part in moving a set-up. */
export interface SetupWriter {
  packageName: string;
  /** The package with the types of its globals, and their name under `types` in a tsconfig.json. */
  types: { packageName: string; tsconfigName: string };
  linting: TargetLinting;
  /** The packages that migrated files may import. */
  importedPackages: readonly string[];
  /** The range for a package that it asks for, given what the project declares. */
  rangeOf(name: string, declared: ReadonlyMap<string, string>, pkg: Package): string;
  /** The declared packages whose versions it refuses as its optional peers, though it runs beside them. */
  refusedPeersIn?(pkg: Package): string[];
  /** What to use in place of a coverage tool's own report command. */
  coverageReportAdvice: string;
  open(pkg: Package): PackageSetup;
  /** What the user must still do in a package that has new runs. */
  nextSteps(pkg: Package, notes: readonly Note[]): string[];
  findingDocs(runnerTitle: string): FindingDoc[];
}

/** The new set-up of one package. Its runs may share files. */
export interface PackageSetup {
  add(run: RunConfig, context: RunContext): NewRun;
  /** The texts of the new configs and support files, by path, and the notes on the configs that exist. */
  finish(): { files: Map<string, string>; notes: Note[] };
}

/** What the project knows about a run, and its runner does not. */
export interface RunContext {
  script: string;
  /** Regular expressions for the names of the old libraries' packages that are loaded and are ES modules only. */
  moduleOnlyPackages: string[];
  librarySetups: readonly LibrarySetup[];
}

export interface NewRun {
  /** The words that start the new runner, unquoted. */
  launcher: string[];
  /** Shell text to print in place of `launcher`, where that takes a substitution. */
  launcherText?: string;
  /** Another script can add to these, and not to the launcher. */
  args: string[];
  /** The old coverage tool goes on measuring, and `launcher` starts with it. */
  keepsCoverageTool?: boolean;
  /** What must be installed beside the runner. */
  packages: string[];
  /** The packages that its config loads before the tests. */
  preloadedPackages: string[];
  /** What was done to make it behave as the old run did. */
  repairs?: { code: string; what: string; why: string }[];
  /** The whole new texts of files that exist, by path. */
  edits?: Map<string, string>;
  notes: Note[];
}
