// The modules that a file's text loads.
import type { CodeFile } from './code-file';

export interface Load {
  file: CodeFile;
  offset: number;
  specifier: string;
  /** `static` is an `import` or `export` declaration, and `dynamic` a call of `import()`. */
  kind: 'require' | 'static' | 'dynamic';
}

const LOAD = /\b(require(?:Actual)?|import|from)\s*(\(\s*)?(['"`])([^'"`$\n]+)\3(?!\s*\+)/;
/** A loader of another package, as in `const a = load('../src/a')`. */
const OTHER_LOAD = /=\s*(?!require\b|import\b|join\b|resolve\b|read)[a-z]\w*\(\s*(['"])(\.\.?\/[^'"\n]*)\1\s*[,)]/;
const TYPES_ONLY = /\b(import|export) type\b[^'"]*$/;
/** Its argument is no plain string. The group is the text that it starts with, if that is known. */
export const COMPUTED_LOAD =
  /(?<![\w$.])(?:require|import)\(\s*(?!(['"`])[^'"`$\n]*\1\s*[,)])(?:['"`]([^'"`$\n]*)|[^\s)])/;
export const DYNAMIC_IMPORT = /(?<![\w$.]|typeof )import\((?![^()]*\)\s*(\{|\.(?!then|catch|finally)))/;

export function loadsOf(file: CodeFile): Load[] {
  const byOthers = file
    .findAll(OTHER_LOAD)
    .map(({ offset, groups }): Load => ({ file, offset, specifier: groups[2]!, kind: 'require' }));
  const byNode = file.findAll(LOAD).flatMap(({ offset, groups: [, word, parenthesis, , specifier = ''] }): Load[] => {
    if (word !== 'from' && word !== 'import') return [{ file, offset, specifier, kind: 'require' }];
    if (parenthesis) return word === 'import' ? [{ file, offset, specifier, kind: 'dynamic' }] : [];
    const isTypesOnly = TYPES_ONLY.test(file.text.slice(Math.max(0, offset - 200), offset));
    return isTypesOnly ? [] : [{ file, offset, specifier, kind: 'static' }];
  });
  return [...byNode, ...byOthers];
}

/** The plain strings that could name a module. A computed load is likely to be given some of them. */
export function namesIn(file: CodeFile): { specifier: string; offset: number }[] {
  const strings = [...file.text.matchAll(/(['"])([\w@./-]+)\1/g)];
  return strings.map(({ 2: specifier = '', index }) => ({ specifier, offset: index }));
}
