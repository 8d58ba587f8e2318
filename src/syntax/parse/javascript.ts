import type { Parsed } from './language';

export const isTypeScriptPath = (path: string): boolean => /\.([cm]?ts|tsx)$/i.test(path);

export const isDeclarationPath = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

export const mayBeFlow = (text: string): boolean => text.includes('@flow');

let meriyah: typeof import('./meriyah') | undefined;

/** Meriyah is the quicker parser. Babel reads all that it cannot, and words every error. Each is loaded when first needed. */
export function parseJavaScript(text: string, path: string): Parsed {
  if (!isTypeScriptPath(path) && !mayBeFlow(text)) {
    meriyah ??= require('./meriyah') as typeof import('./meriyah');
    const parsed = meriyah.parseWithMeriyah(text);
    if (parsed) return parsed;
  }
  return (require('./babel') as typeof import('./babel')).parseWithBabel(text, path);
}
