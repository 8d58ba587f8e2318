// What a file does with the runner's `this`: settings, skips, titles and the tests' own state.
import type { Member, Node } from '../../syntax/ast';
import type { Definition } from './suite-tree';
import type { ThisReference } from './this-references';

export interface ThisUses {
  settings: Setting[];
  /** In source order. */
  requests: (Skip | TitleRead)[];
  state: ThisReference[];
  /** The runner's API in a function that is not seen to be a test or a hook, such as one that a helper exports. */
  unplaced: { node: Node; rule: 'current-test' | 'skip' | 'timeout' }[];
}

/** `this.timeout(5).slow(2)`, or the same links after a definition. */
export interface Setting {
  node: Node;
  rule: 'timeout' | 'retries' | 'slow';
  /** What it is about. */
  definitions: readonly Definition[];
  /** The `this` that it starts with. Undefined after a definition. */
  base?: Node;
  /** For a setting on `this`: its statement, and the function whose `this` that is. */
  inside?: { statement: Node; owner: Node };
  /** The test in `if (test) this.timeout(5)`. */
  condition?: Node;
  /** It does not always run when its function starts. */
  isNested: boolean;
  /** In milliseconds, with Infinity for no limit. */
  timeout?: Amount;
  retries?: Amount;
  obstacle?: 'read-or-passed-on' | 'value-runs-code' | 'set-by-helper';
}

/** An argument, and its value if the file shows it. */
export type Amount = { node: Node; value: number | undefined };

/** A call that skips a test that has started. */
export interface Skip {
  kind: 'skip';
  node: Node;
  reference: ThisReference;
  /** The statements of the test or hook, but for its settings. */
  statements: readonly Node[];
}

/** A look at the runner's object for a test or suite. `node` is all of the expression. */
export type TitleRead = { node: Node; reference: ThisReference } & (
  | { kind: 'full-title' }
  | { kind: 'written-title'; title: Node }
  // The running test's title, which is its full title less those of these suites.
  | { kind: 'test-title'; path: string[] }
  // `this.currentTest.state === 'failed'`.
  | { kind: 'failure-check'; test: Member; state: Member }
  | { kind: 'other'; isOfSuite: boolean; fact?: TestFact }
);

/** Something about the running test that not every target can tell. A check is a comparison, with the state on its left. */
export interface TestFact {
  node: Node;
  of: 'test-title' | 'full-title' | 'file' | 'retry-count' | 'failure-check' | 'pass-check';
}
