// Which of a project's files are ES modules.
import path from 'node:path';
import { manifestOf, type PackageView } from '../../packages/package-view';
import { parseProgram } from '../../packages/static-config';

const ESM_SYNTAX = /^(import\s*[\w{*'"]|export\s+(default|const|let|async|function|class|\{|\*))/m;

/** Tells by a file's name and the `"type"` of the nearest package.json. */
export function moduleFileTester(view: PackageView): (file: string) => boolean {
  const known = new Map([['.', view.manifest.type === 'module']]);
  function isModuleFolder(dir: string): boolean {
    if (!known.has(dir) && !dir.startsWith('..')) {
      const manifest = manifestOf(view, `${dir}/package.json`);
      known.set(dir, manifest ? manifest.type === 'module' : isModuleFolder(path.posix.dirname(dir)));
    }
    return known.get(dir) ?? false;
  }
  return (file) => /\.m[jt]s$/.test(file) || (/\.(js|tsx?)$/.test(file) && isModuleFolder(path.posix.dirname(file)));
}

export function hasModuleSyntax(text: string, file: string): boolean {
  try {
    return ESM_SYNTAX.test(text) && parseProgram(text, file).sourceType === 'module';
  } catch {
    return false;
  }
}
