// Chooses the parser for a file of JavaScript or TypeScript.
import type { Flavour } from './babel';
import type { Parsed } from './parsed';

export const isTypeScriptPath = (path: string): boolean => /\.([cm]?ts|tsx)$/i.test(path);

export const isDeclarationPath = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

function flavourOf(text: string, path: string): Flavour {
  if (!isTypeScriptPath(path)) return text.includes('@flow') ? 'flow' : 'plain';
  if (isDeclarationPath(path)) return 'd.ts';
  return path.endsWith('x') ? 'tsx' : 'ts';
}

let meriyah: typeof import('./meriyah') | undefined;

/** Meriyah is the quicker parser. Babel reads all that it cannot, and words every error. Each is loaded when first needed. */
export function parseJavaScript(text: string, path: string): Parsed {
  const flavour = flavourOf(text, path);
  if (flavour === 'plain') {
    meriyah ??= require('./meriyah') as typeof import('./meriyah');
    const parsed = meriyah.parseWithMeriyah(text);
    if (parsed) return parsed;
  }
  return (require('./babel') as typeof import('./babel')).parseWithBabel(text, flavour);
}
