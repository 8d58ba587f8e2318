// What a runner reads from a file's suites, and what a target writes from. Rule ids and finding codes are given
// without the runner's name, which the engine puts before them.
import type { ModuleMockWriter } from '../../code/module-mocks';
import type { Import } from '../../code/target-api';
import type { Call, Node } from '../../syntax/ast';
import type { Dialect } from '../dialect';
import type { DialectDocs } from '../docs';
import type { Trace, Use } from '../library/bindings';
import type { Context, LibraryResult } from '../site';
import type { HiddenTestDetector } from './hidden-tests';
import type { ObjectTests } from './object-tests';
import type { Definition, DefinitionParts, DefinitionRole, SuiteTree } from './suite-tree';
import type { ThisReferences } from './this-references';
import type { ThisUses } from './this-uses';

export interface SuiteReader {
  /** Undefined for another runner's file. `toolNames` are the globals of libraries and of the target. */
  read?(context: Context, toolNames: readonly string[]): FileSuites | undefined;
  /** In its place, for a runner that hands each test an object. It is called before any library reads the file. */
  readObjectTests?(context: Context): ObjectTests;
}

export interface ObjectTestWriter {
  write(tests: ObjectTests, context: Context): WrittenSuites;
}

export interface WrittenSuites extends Pick<LibraryResult, 'sites' | 'findings'> {
  /** Called once the edits are made: what they have to import. */
  imports?(): Import[];
}

/** A file of a package that its rewritten suites load. */
export type SuiteSupport = Pick<ModuleMockWriter, 'supportFiles' | 'repair'>;

/** The token by which a file says that it needs a part of that file in a folder. */
export const suiteSupportToken = (folder: string, part: string): string => `suites:${part}:${folder}`;

export function suiteSupportNeededBy(token: string): { folder: string; part: string } | undefined {
  const [, part, folder] = /^suites:(\w+):(.*)$/s.exec(token) ?? [];
  return part && folder ? { part, folder } : undefined;
}

export interface SuiteWriter {
  write(suites: FileSuites, context: Context): WrittenSuites;
  support?: SuiteSupport;
  /** The runner's docs, with this target's own API in them. */
  docs(runner: Dialect): DialectDocs;
}

/** How the old runner behaves, in the version that the file's package has. */
export interface RunnerSemantics {
  /** As in a sentence. */
  title: string;
  /** In milliseconds. */
  defaultTimeLimit: number;
  /** A suite's time limit also goes to the tests that it already has. */
  limitsEarlierTests: boolean;
  /** A suite's own tests run before its nested suites, wherever they are written. */
  runsOwnTestsFirst: boolean;
  /** A suite, test or hook may return anything, and only a promise has an effect. */
  ignoresResults: boolean;
  /** A test that takes `done` and also gives a promise fails. */
  refusesDoneWithPromise: boolean;
  /** An error that a test's own function throws after it has called `done` is lost. */
  ignoresThrowAfterDone?: boolean;
  /** Each test gets a copy of what `beforeAll` put on `this`, and what it writes there goes with it. */
  freshThisPerTest?: true;
  /** What it needs to run a generator as a test. */
  generatorPlugin: string;
}

export interface FileSuites {
  runner: RunnerSemantics;
  /** The file's package depends on the runner. */
  isRunnerDeclared: boolean;
  /** The file is known to be written for the runner, however much it looks like the target's. */
  isOwnFile?: true;
  /** It defines something, or its path says that it is for tests. */
  isTestFile: boolean;
  /** The names of all the runner's functions, and the mentions of them in the file. */
  functionNames: { has(name: string): boolean };
  mentions: Mention[];
  /** What the file takes from the runner's package. */
  trace: Trace;
  typeMentions: TypeMention[];
  tree: SuiteTree;
  hiddenTests: HiddenTestDetector;
  /** The hooks that never ran, as their suite has no tests. The tree leaves them out. */
  idleHooks: ReadonlySet<Definition>;
  hookExports: HookExport[];
  thisReferences: ThisReferences;
  thisUses: ThisUses;
}

/** An expression that is one of the runner's functions. */
export interface Mention {
  node: Node;
  name: string;
  role: DefinitionRole;
  /** The name itself skips, as `xit` does. */
  skips: boolean;
  /** The calls that it reaches, also through `.skip`, a condition or a variable. */
  calls: Call[];
  /** Set if it was imported. */
  use?: Use;
}

/** A reference to one of the runner's types. */
export interface TypeMention {
  node: Node;
  use: Use | undefined;
  /** The same type, written out. */
  text: string | undefined;
  /** It is the type of a `HookExport` that could be read, and goes with that. */
  isOfHookExport: boolean;
}

/** An export of hooks for the whole run. */
export interface HookExport {
  node: Node;
  name: string;
  /** Set if the hooks are written out, in a statement of the file that holds nothing else. */
  plain?: { statement: Node; hooks: DefinitionParts[] };
}
