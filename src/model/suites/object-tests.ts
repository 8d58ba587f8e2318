// The tests of a runner that hands each of them an object, by custom `t`, to assert with and to steer the test by.
// A runner reads them, its library rewrites the assertions, and a target rewrites the rest.
import type { Code } from '../../code/code';
import type { Call, FunctionNode, Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import type { Trace, Use } from '../library/bindings';
import type { HookRole } from './suite-tree';

/** What a member of the object is for, if it is no assertion. */
export type Operation = 'plan' | 'end' | 'subtest' | 'teardown' | 'log' | 'title' | 'time-limit' | 'context';

/** A member of the object: `t.equal`, or a variable that it was destructured into. */
export interface ObjectUse {
  name: string;
  node: Node;
  /** Absent where it is read or passed on. */
  call: Call | undefined;
  operation: Operation | undefined;
}

/** A call that passes the object on. */
export interface Handover {
  call: Call;
  argument: Node;
  /** The functions that may be called. They may be in other files. */
  targets: Receiver[];
}

/** A function that is given the object: that of a test or a hook, or a helper. */
export interface Receiver {
  fn: FunctionNode;
  file: SourceFile;
  /** Absent if the function ignores the object. */
  param: Node | undefined;
  uses: ObjectUse[];
  handovers: Handover[];
  /** The declarators that give the object, or its members, other names. */
  aliases: Node[];
  /** Code other than the runner may call it. */
  isHelper: boolean;
  /** It is written among the arguments of a test's macro, which calls it. */
  isCallback?: boolean;
}

/** An expression that is the runner's function for defining something, such as `test.only`. */
export interface DefiningName {
  node: Node;
  /** Absent for a subtest. */
  use?: Use;
  mode: 'plain' | 'only' | 'skip' | 'todo';
  /** The test is expected to fail. */
  isFailing?: boolean;
}

/** A test or a hook, as a runner reads it from one call. */
export interface TestParts {
  role: 'test' | HookRole;
  title: Code | undefined;
  /** The argument that is run. */
  body: Node | undefined;
  /** The method of the body that is run, if the body is an object. */
  method?: string;
  /** What the body gets after the object. */
  args: readonly Node[];
  /** Its options may overrule the mode of its name. */
  mode?: DefiningName['mode'];
  skipsIf?: Code;
  /** In milliseconds. */
  timeLimit?: Code;
  /** It ends when it calls the object's `end`, when its function's result is settled, or at the first of the two. */
  endsBy: 'call' | 'result' | 'either';
  /** It runs before the tests of its file that are not. */
  runsFirst?: boolean;
}

export interface ObjectTest extends TestParts {
  call: Call;
  /** Several where a condition picks one, as in `(isCi ? test : test.skip)(…)`. */
  names: DefiningName[];
  /** The functions that the body may be. */
  receivers: Receiver[];
}

export interface ObjectSemantics {
  /** As in a sentence. */
  title: string;
  /** A test with a plan stays open until it has made that many assertions. */
  planWaits: boolean;
  /** A test that makes no assertion fails. */
  requiresAssertions: boolean;
  /** The teardown that was added last runs first. */
  reversesTeardowns: boolean;
  /** A test starts while the ones before it wait, unless it `runsFirst`. */
  runsTogether: boolean;
}

/** What keeps the file on its runner. `rule` is without the runner's name. */
export interface Obstacle {
  node: Node;
  rule: string;
  reason: string;
}

export const obstacle = (node: Node, rule: string, reason: string): Obstacle => ({ node, rule, reason });

export interface ObjectTests {
  runner: ObjectSemantics;
  /** What the file takes from the runner's package, and those uses that go with a type or a parameter. */
  trace: Trace;
  spareUses: Use[];
  /** In source order, subtests included. */
  tests: ObjectTest[];
  /** Those of this file. */
  receivers: Receiver[];
  /** Calls that only hand back their argument, as that which makes a macro does. */
  wrappers: { call: Call; use: Use }[];
  /** The type of the object's `context`, if the file names one. */
  contextType?: Node;
  obstacles: Obstacle[];
}

/** These functions and all that they hand the object to. */
export function reachedBy(receivers: readonly Receiver[]): Receiver[] {
  const reached = new Set(receivers);
  for (const { handovers } of reached)
    for (const { targets } of handovers) for (const each of targets) reached.add(each);
  return [...reached];
}

/** What they do with it, of one kind. Without a kind, their assertions. */
export const usesReachedBy = (receivers: readonly Receiver[], operation?: Operation): ObjectUse[] =>
  reachedBy(receivers).flatMap(({ uses }) => uses.filter((use) => use.operation === operation));

/** Tells the functions of tests and hooks, and the arguments that name them, from all others. */
export function bodyTestOf({ tests }: Pick<ObjectTests, 'tests'>): (node: Node) => boolean {
  const bodies = new Set(tests.flatMap(({ body }) => body ?? []));
  for (const { receivers } of tests) for (const { fn, isHelper } of receivers) if (!isHelper) bodies.add(fn);
  return (node) => bodies.has(node);
}
