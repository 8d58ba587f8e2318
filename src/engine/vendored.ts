// Tells a copy of a test library from the tests that use it.
import { LOOKALIKES } from '../libraries/shared/lookalikes';
import { DIALECTS } from '../registry';

const SIGNATURES = [...DIALECTS, ...LOOKALIKES].flatMap(({ signatures = [] }) => signatures);

/** Whether a text is a copy of a test library or a runner, or a bundle that holds one. */
export const isVendored = (text: string): boolean => SIGNATURES.some(([a, b]) => text.includes(a) && text.includes(b));
