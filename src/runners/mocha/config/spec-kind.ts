// Tells the files that hold tests from the helpers that Mocha loads along with them.
import path from 'node:path';
import { isHookCall, readLoadTime, type LoadTimeCall } from '../../../packages/load-time';
import { resolveFile, type FolderView } from '../../../packages/package-view';
import { hasHelperName } from '../../../packages/test-names';

/** `setup` holds no test but acts on the others. `inert` only exports. `unsure` makes calls that may define tests. */
export type SpecKind = 'tests' | 'unsure' | 'setup' | 'inert';

const TEST = /^[xf]?(it|test|specify)(\.(only|skip|todo|each|concurrent|failing))*$/;
const SUITE = /^[xf]?(describe|context|suite)(\.(only|skip|each))*$/;
const TEST_TEXT = /(?<![\w$.])[xf]?(it|test|specify|describe|suite)(\.\w+)?(\s*\(| +['"])/;
/** Calls that are known to define no test. */
const PLAIN_CALL =
  /^(expect|sinon|Object|console|process|[eE]nzyme|nock|use|should|configure)\b|\.(use|should|config|configure)$/;

/** Settles nearly every real test file without a parse: a suite at the margin, with a test in it. */
function plainlyHoldsTests(text: string): boolean {
  const code = text.includes('/*') ? text.replace(/^\s*\/\*[^]*?\*\//gm, '') : text;
  return /^(describe|suite|it|test)\b[ (.]/m.test(code) && /^\s*(it|test)(\.\w+)?[ (]/m.test(code);
}

interface SpecContext {
  folder: FolderView;
  specs: ReadonlySet<string>;
  toolNames: readonly string[];
}

function kindOfSpec(context: SpecContext, file: string, seen = new Set<string>()): SpecKind {
  const { folder, specs, toolNames } = context;
  const text = folder.read(file);
  if (text === undefined || plainlyHoldsTests(text)) return 'tests';
  if (!/\.([cm]?[jt]sx?|es6?|(lit)?coffee)$/.test(file)) return file.endsWith('.json') ? 'inert' : 'tests';
  const loadTime = readLoadTime(text, file);
  if (!loadTime) return 'tests';
  seen.add(file);

  const localFile = (module: string | undefined): string | undefined =>
    module?.startsWith('.') ? resolveFile(folder, path.posix.join(path.posix.dirname(file), module)) : undefined;
  const definesTests = ({ name, module, isStatement }: LoadTimeCall): boolean => {
    if (TEST.test(name)) return true;
    const source = isStatement ? localFile(module) : undefined;
    return source !== undefined && TEST_TEXT.test(folder.read(source) ?? '');
  };
  // A spec that another one loads runs once under Mocha, so it counts only for itself.
  const loadsTests = (module: string): boolean => {
    const source = localFile(module);
    if (source === undefined || specs.has(source) || seen.has(source)) return false;
    return kindOfSpec(context, source, seen) === 'tests';
  };
  if (loadTime.calls.some(definesTests) || loadTime.bareImports.some(loadsTests)) return 'tests';

  const effects = loadTime.calls.filter(
    (call) => (call.isStatement || /^$|should$/.test(call.name)) && !SUITE.test(call.name),
  );
  const hasSuite = loadTime.calls.some(({ name }) => SUITE.test(name));
  const isUnknown = (call: LoadTimeCall): boolean =>
    call.isStatement &&
    !isHookCall(call) &&
    !PLAIN_CALL.test(call.name) &&
    !toolNames.includes(call.name.split(/\W/)[0]!);
  const mayDefineTests = loadTime.hasComputedImport || effects.some(isUnknown);
  if (mayDefineTests && hasSuite) return 'tests';
  const setsGlobal = !loadTime.hasComputedImport && loadTime.assigns.some((name) => /^global(This)?\./.test(name));
  if (mayDefineTests && !setsGlobal && !hasHelperName(file)) return 'unsure';

  const loadsSpecs = loadTime.bareImports.some((module) => {
    const source = localFile(module);
    return source !== undefined && specs.has(source) && TEST_TEXT.test(folder.read(source) ?? '');
  });
  // As a setup file it would define those tests in every other file.
  if (loadsSpecs || hasSuite) return 'inert';
  return effects.length + loadTime.assigns.length + loadTime.bareImports.length > 0 ? 'setup' : 'inert';
}

export interface SortedSpecs {
  tests: string[];
  /** The tests in which none could be seen. */
  unsure: string[];
  setup: string[];
}

/**
 * Sorts the files that Mocha loads: `early` from `--file`, then the rest. In doubt a spec holds tests: a new runner fails loudly
 * on a file without one, while a file that is wrongly left out would lose its tests in silence.
 */
export function sortSpecs(
  folder: FolderView,
  early: readonly string[],
  rest: readonly string[],
  toolNames: readonly string[],
): SortedSpecs {
  const specs = new Set([...early, ...rest]);
  const sorted: SortedSpecs = { tests: [], unsure: [], setup: [] };
  for (const file of specs) {
    const kind = kindOfSpec({ folder, specs, toolNames }, file);
    if (kind === 'tests') sorted.tests.push(file);
    else if (kind === 'setup' || early.includes(file)) sorted.setup.push(file);
    else if (kind === 'unsure') for (const list of [sorted.tests, sorted.unsure]) list.push(file);
  }
  return sorted;
}
