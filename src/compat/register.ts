import { jestExpect } from './host';
import expect from './index';

// Throws when this runs so early that Jest would go on to overwrite the global.
jestExpect();
Object.assign(globalThis, { expect });
