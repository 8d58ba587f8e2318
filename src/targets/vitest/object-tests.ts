// How Vitest defines a test, for the writer of tests that were handed an object.
import { objectTestWriterFor } from '../shared/object-tests';

export const objectTestWriter = objectTestWriterFor({
  failing: 'fails',
  takesDone: false,
  hasSkipIf: true,
  teardown: 'onTestFinished',
  runsHookResults: true,
});
