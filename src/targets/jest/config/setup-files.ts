import { compilerNamed, registeredBy, type Compiler } from '../../../tooling/compilers';
import type { Note } from '../../../project/setup/findings';
import type { PackageView } from '../../../packages/package-view';
import { isSource } from '../../../packages/usage';

export interface SetupFiles {
  /** Packages, and local files starting with `./` or `../`, in the order of loading. */
  modules: string[];
  compilers: Compiler[];
  notes: Note[];
}

/** Jest maps stack traces itself, and owns the global `expect`. */
const NEEDLESS = /^(source-map-support\/register|chai\/register-expect)(\.js)?$/;

function usesGlobal(text: string, name: string): boolean {
  const declaration = `\\b(var|let|const|import|as)\\s+${name}\\b|\\b${name}\\s*=[^=]|[{,]\\s*${name}\\s*[,}]`;
  return RegExp(`(?<![\\w$.'"/-])${name}(\\.\\w|\\(| +[\\w'"])`).test(text) && !RegExp(declaration).test(text);
}

/** chai's other two entry points stay while a file still relies on what they install. */
const STILL_USED: Record<string, (text: string) => boolean> = {
  should: (text) => /\.should\b(?!\s*[(=:])|(?<![\w$.])should\.\w+[ (.]/.test(text),
  assert: (text) => usesGlobal(text.replace(/^\s*(\/\/|\*|#).*|(['"]).*?\2/gm, ''), 'assert'),
};

function isNeeded(view: PackageView, module: string): boolean {
  const isUsedIn = STILL_USED[/^chai\/register-(should|assert)(\.js)?$/.exec(module)?.[1] ?? ''];
  if (isUsedIn) return view.files.some((file) => isSource(file) && isUsedIn(view.read(file) ?? ''));
  return !NEEDLESS.test(module);
}

function notesOn(file: string, text: string): Note[] {
  const fixture = /\bmochaGlobal(Setup|Teardown)\b/.exec(text);
  if (!fixture) return [];
  const message = `Jest does not call ${fixture[0]}. Export it from a file of its own, and name that as global${fixture[1]}.`;
  return [{ code: 'setup-option-dropped', path: file, near: fixture[0], message }];
}

/** Sorts what Mocha loaded before the tests into what Jest must load too, and the hooks that become transforms. */
export function planSetupFiles(view: PackageView, modules: readonly string[]): SetupFiles {
  const result: SetupFiles = { modules: [], compilers: [], notes: [] };
  for (const module of modules) {
    if (module.startsWith('.')) {
      const file = module.replace(/^\.\//, '');
      const { compilers, isAll } = registeredBy(view, file);
      result.compilers.push(...compilers);
      result.notes.push(...notesOn(file, view.read(file) ?? ''));
      if (!isAll) result.modules.push(module);
      continue;
    }
    const compiler = compilerNamed(module);
    if (compiler) result.compilers.push(compiler);
    else if (isNeeded(view, module)) result.modules.push(module);
  }
  return result;
}
