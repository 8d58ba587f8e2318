// What the parts of the writer share.
import type { Context, RawFinding } from '../../../model/site';
import type { ObjectTest, ObjectTests, ObjectUse, Operation, Receiver } from '../../../model/suites/object-tests';
import { uncast, type FunctionNode, type Node } from '../../../syntax/ast';

/** Where the targets differ in how a test is defined. */
export interface TestVocabulary {
  /** The word after `test` for one that is expected to fail. */
  failing: string;
  /** A test's function may take a callback that ends it. */
  takesDone: boolean;
  /** It has `test.skipIf(condition)`. */
  hasSkipIf: boolean;
  /** The function that adds a teardown to the running test. The last one runs first. */
  teardown?: string;
  /** A function that a hook returns is run as a teardown. */
  runsHookResults: boolean;
}

export interface TestsContext extends Context, ObjectTests {
  vocabulary: TestVocabulary;
  findings: RawFinding[];
  isBody(node: Node): boolean;
  /** One hook has every test of the file fail if it makes no assertion. */
  checksEveryTest: boolean;
  /** The statements that go. */
  removed: Set<Node>;
  /** The uses that the rewrite of their test sees to. */
  handled: Set<ObjectUse>;
}

/** The receiver of a test whose function is written in its call, and takes nothing but the object. */
export function inlineReceiverOf({ body, receivers: [receiver], args }: ObjectTest): Receiver | undefined {
  return body && args.length === 0 && uncast(body) === receiver?.fn ? receiver : undefined;
}

export const statementsIn = ({ body }: FunctionNode): Node[] => (body.type === 'BlockStatement' ? body.body : []);

/** The uses of one kind in this file, each with its function. */
export const usesIn = ({ receivers }: TestsContext, operation: Operation): { use: ObjectUse; receiver: Receiver }[] =>
  receivers.flatMap((receiver) =>
    receiver.uses.filter((use) => use.operation === operation).map((use) => ({ use, receiver })),
  );

/** A helper is passed the context. Any other function reads the file's variable. */
export const isPassedContext = ({ isHelper, isCallback }: Receiver): boolean => isHelper && !isCallback;
