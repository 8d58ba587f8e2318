// The entry point `migrate-expect/compat/moodswing`, for `import`.
import { dontExpect, expect, Expectation } from './moodswing.js';

export { dontExpect, expect, Expectation };
export default { expect, dontExpect, Expectation };
