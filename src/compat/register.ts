// The entry point `migrate-expect/compat/register`, which makes the shim the global `expect`.
import { jestExpect, underJest } from './host';
import expect from '.';

// Throws when this runs so early that Jest would go on to overwrite the global.
if (underJest) jestExpect();
Object.assign(globalThis, { expect });
