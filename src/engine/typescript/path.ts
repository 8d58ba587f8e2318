// Reads generated code as a value and the keys that lead into it.
import type { Code } from '../../code/code';

/** Code that only reads properties whose names are known: `root.a[0]['b-c']`. */
export interface Path {
  root: Code;
  keys: string[];
  /** A rule has cast it, or the chain knows more of its type than TypeScript does. */
  isDoubted: boolean;
}

function keyIn(code: Code | undefined): string | undefined {
  if (code?.type === 'Quoted') return code.text;
  return code?.type === 'Template' && code.holes.length === 0 ? /^\d+$/.exec(code.strings[0]!)?.[0] : undefined;
}

export function pathOf(code: Code): Path {
  if (code.type === 'Narrowed') return { ...pathOf(code.code), isDoubted: true };
  if (code.type === 'Template' && code.holes.length > 0) {
    const [owner, index] = code.holes as [Code, Code?];
    const outline = code.strings.join('#');
    if (outline === '# as any') return { ...pathOf(owner), isDoubted: true };
    const key = outline === '#[#]' ? keyIn(index) : /^#\.([\w$]+)$/.exec(outline)?.[1];
    if (key !== undefined) {
      const path = pathOf(owner);
      return { ...path, keys: [...path.keys, key] };
    }
  }
  return { root: code, keys: [], isDoubted: false };
}
