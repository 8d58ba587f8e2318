import { DIALECTS } from '../registry';

const SINON: readonly [string, string] = ['Attempted to wrap', 'alwaysCalledWithMatch'];
const SIGNATURES = [...DIALECTS.flatMap(({ signatures = [] }) => signatures), SINON];

/** Whether a text is a copy of chai, Mocha, expect@1 or sinon, or a bundle that holds one. */
export const isVendored = (text: string): boolean => SIGNATURES.some(([a, b]) => text.includes(a) && text.includes(b));
