import { isEsModuleSyntax } from '../syntax/analysis/modules';
import type { SourceFile } from '../syntax/source-file';

/** Whether a file loads modules with `import`, whatever it is compiled to. */
export const usesImports = (file: SourceFile): boolean =>
  /\.m[jt]s$/.test(file.path) ||
  file.index.moduleSyntax.some(isEsModuleSyntax) ||
  (file.isTypeScript && !file.path.endsWith('.cts'));
