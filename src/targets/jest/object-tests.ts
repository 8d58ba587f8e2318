// How Jest defines a test, for the writer of tests that were handed an object.
import { objectTestWriterFor } from '../shared/object-tests';

export const objectTestWriter = objectTestWriterFor({
  failing: 'failing',
  takesDone: true,
  hasSkipIf: false,
  runsHookResults: false,
});
