// Whether code asks if a value is of a built-in class, where the value may have been made by Node itself.
import path from 'node:path';
import { isBuiltin } from 'node:module';
import type { PackageView } from '../../packages/package-view';
import type { CodeFile } from './code-file';
import { dependencyFrom, entryOf, loadsFrom } from './dependencies';
import type { LoadedCode } from './loaded-code';
import type { Load } from './loads';

const ERRORS = '(?:Type|Range|Syntax|URI|Aggregate)?Error';
/** Node's modules give these. Dates come only from `fs`, and the rest only from a copy. */
const COMMON = `${ERRORS}|Array|Object|Promise|Function`;
const COPIES = /\b(structuredClone|deserialize)\(|\bnew (Worker|MessageChannel)\b/;
const NODE_GLOBALS =
  /\bnew (URL|URLSearchParams|TextDecoder|AbortController)\b|\bAbortSignal\.|(?<![\w$.])(fetch|atob|btoa)\(|\bBuffer\.(from|alloc|concat)/;
/** Tests and their libraries use these for their own ends. */
const TEST_TOOLS = /^(assert|path|util|events|timers|os|module|tty|process)\b/;
const FILES_PER_PACKAGE = 40;

/** `instanceof`, or the class as the last argument of a call, as in `toThrow(TypeError)`. */
export const checkOf = (classes: string): RegExp =>
  RegExp(`\\binstanceof\\s+(${classes})\\b(?!\\.)|(?<!\\.any)[(,]\\s*(${classes})\\s*\\)`);

const ERROR_ARGUMENT = RegExp(`[(,]\\s*${ERRORS}\\s*[,)]`);

function reachesNode(view: PackageView, { file, specifier }: Load, isTestTool: boolean): boolean {
  const dependency = dependencyFrom(path.resolve(view.dir, file.path, '..'), specifier);
  const entry = dependency && (entryOf(dependency, specifier) ?? entryOf(dependency, specifier, 'import'));
  if (!entry) return !isTestTool;
  for (const load of loadsFrom(entry, FILES_PER_PACKAGE, { entersPackages: true })) {
    if (isBuiltin(load.specifier) && !(isTestTool && TEST_TOOLS.test(load.specifier.replace('node:', '')))) return true;
  }
  return false;
}

/** The first file with such a check. `isIgnored` names the packages whose values no test checks. */
export function checkOnNodeValue(
  view: PackageView,
  code: LoadedCode,
  isIgnored: (specifier: string) => boolean,
): CodeFile | undefined {
  const copied = code.fileWith(COPIES) && code.fileWith(checkOf(`${COMMON}|Date|RegExp|Map|Set`));
  const dated = code.fileWith(/\.[amc]time\b|\.birthtime\b/) && code.fileWith(checkOf('Date'));
  if (copied ?? dated) return copied ?? dated;

  const commonCheck = checkOf(COMMON);
  const checkers = code.files.filter((file) => file.has(commonCheck) || file.has(ERROR_ARGUMENT));
  if (checkers.length === 0) return undefined;
  // What a test file gets from Node stays in that file, unless it hands it to code that checks it.
  const isCheckedByAll = checkers.some((file) => !code.isTest(file));
  const counts = (file: CodeFile): boolean => isCheckedByAll || !code.isTest(file) || checkers.includes(file);
  const packageLoads = code.packageLoads.filter(({ file, specifier }) => counts(file) && !isIgnored(specifier));
  const distinct = new Map(packageLoads.map((load) => [load.specifier, load]));
  const getsNodeValues =
    code.builtInLoads.some(
      ({ file, specifier }) => counts(file) && !(code.isTestSide(file) && TEST_TOOLS.test(specifier)),
    ) ||
    code.fileWith(NODE_GLOBALS, code.files.filter(counts)) !== undefined ||
    [...distinct.values()].some((load) => reachesNode(view, load, code.isTestSide(load.file)));
  return getsNodeValues ? checkers[0] : undefined;
}
