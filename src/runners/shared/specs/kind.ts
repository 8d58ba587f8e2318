// Tells what one file that the runner loads does as it loads.
import { isBuiltin } from 'node:module';
import { isHookCall, methodOf, readLoadTime, type LoadTime } from '../../../packages/load-time';
import { ImportGraph, localFileOf } from '../../../packages/local-imports';
import { runnerImportedBy, type OtherRunner } from '../../../packages/other-runners';
import type { FolderView } from '../../../packages/package-view';
import { hasHelperName, hasTestName } from '../../../packages/test-names';
import { plainlyHoldsTests } from './plain-tests';

export type SpecKind =
  /** It surely defines a test. */
  | 'tests'
  /** It has the look of a test file, but may define none: under a condition, say. */
  | 'likely'
  /** It makes calls that may define tests, or may set something up. */
  | 'unknown'
  /** As `unknown`, but it uses the value of each call, as a helper does. */
  | 'computes'
  /** It acts on the other files. */
  | 'setup'
  /** It loads other specs. */
  | 'index'
  /** It loads other specs, and acts on them. */
  | 'index-with-setup'
  | 'empty-suite'
  /** It imports another runner's functions for its tests. */
  | 'foreign'
  /** It only exports. */
  | 'inert';

type Call = LoadTime['otherCalls'][number];

const TEST = /^[xf]?(it|test|specify)(\.(only|skip|todo|each|concurrent|failing))*$/;
const SUITE = /^[xf]?(describe|context|suite)(\.(only|skip|each))*$/;
const TEST_TEXT = /(?<![\w$.])[xf]?(it|test|specify|describe|context|suite)(\.\w+)?(\s*\(| +['"])/;
/** Calls that are known to define no test. */
const PLAIN_CALL = /^(expect|assert|[eE]nzyme|nock|use|should|configure|this)\b|\.(use|should|config|configure)$/;
const BUILT_IN =
  /^(Object|Array|String|Number|Boolean|Symbol|BigInt|JSON|Math|Date|RegExp|Promise|Buffer|URL|\w*Error|(Weak)?(Map|Set)|\w+Array|console|process|require\.resolve)\b/;
const BUILT_IN_METHOD = /^(forEach|map|filter|reduce|concat|slice|join|split|push|replace|repeat|trim|toString|bind)$/;
/** The name of a package whose job may be to define tests. */
const TESTING_PACKAGE = /(?<!super)test|spec|suite|lint|conformance|compliance/;
const GLOBAL = /^(global|globalThis|window|process\.env)\b/;

export class SpecReader {
  private readonly kinds = new Map<string, SpecKind>();
  private readonly testText = new Map<string, boolean>();
  private readonly imports: ImportGraph;

  /** `toolNames` are the objects of the libraries and targets. */
  constructor(
    private readonly folder: FolderView,
    private readonly specs: ReadonlySet<string>,
    private readonly runnerName: string,
    private readonly toolNames: readonly string[],
    private readonly otherRunners: readonly OtherRunner[],
  ) {
    this.imports = new ImportGraph(folder);
  }

  kindOf(file: string): SpecKind {
    if (!this.kinds.has(file)) {
      // What a circle of imports sees.
      this.kinds.set(file, 'inert');
      this.kinds.set(file, this.read(file));
    }
    return this.kinds.get(file)!;
  }

  private read(file: string): SpecKind {
    const text = this.folder.read(file);
    if (file.endsWith('.json')) return 'inert';
    if (text !== undefined && runnerImportedBy(text, this.otherRunners)) return 'foreign';
    if (text === undefined || plainlyHoldsTests(text)) return 'tests';
    const loadTime = /\.([cm]?[jt]sx?|es6?|(lit)?coffee)$/.test(file) ? readLoadTime(text, file) : undefined;
    return loadTime ? (this.byTests(file, loadTime) ?? this.byEffects(file, loadTime)) : 'likely';
  }

  /** Whether the local module, or one that it loads, calls a function of the runner's. */
  private reachesTests(importer: string, module: string | undefined): boolean {
    const file = localFileOf(this.folder, importer, module);
    return file !== undefined && [...this.imports.reachedFrom([file])].some((each) => this.hasTestText(each));
  }

  private hasTestText(file: string): boolean {
    if (!this.testText.has(file)) this.testText.set(file, TEST_TEXT.test(this.folder.read(file) ?? ''));
    return this.testText.get(file)!;
  }

  /** The kind of a file in which tests can be seen, its own or those of the modules that it uses. */
  private byTests(file: string, loadTime: LoadTime): SpecKind | undefined {
    const calls: Call[] = [...loadTime.calls, ...loadTime.otherCalls];
    const own = calls.filter(({ name }) => TEST.test(name));
    if (own.length > 0) return own.every(({ isConditional }) => isConditional) ? 'likely' : 'tests';

    const shared = calls.filter(({ module, passes }) =>
      [module, ...passes].some((each) => this.reachesTests(file, each)),
    );
    const hasSuite = calls.some(({ name }) => SUITE.test(name));
    if (hasSuite && shared.some(({ isStatement, isConditional }) => isStatement && !isConditional)) return 'tests';

    // A spec that another one loads runs once under the runner, so it counts only for itself.
    const loaded = loadTime.imports
      .filter((module) => this.reachesTests(file, module))
      .map((module) => localFileOf(this.folder, file, module)!)
      .filter((source) => !this.specs.has(source))
      .map((source) => this.kindOf(source));
    if (loaded.includes('tests') || loaded.includes('likely')) return 'likely';
    if (shared.length === 0) return undefined;
    return hasSuite || hasTestName(file) || !actsOnOthers(loadTime) ? 'likely' : 'setup';
  }

  private mayDefineTests(packageName: string): boolean {
    return TESTING_PACKAGE.test(packageName) || packageName.includes(this.runnerName);
  }

  private isPlain(call: Call | LoadTime['calls'][number]): boolean {
    const { name, module, passes } = call;
    if (SUITE.test(name)) return 'node' in call && call.node.arguments.slice(1).every((body) => 'params' in body);
    if (isHookCall(call) || PLAIN_CALL.test(name) || this.toolNames.includes(name.split(/\W/)[0]!)) return true;
    if (module !== undefined) return this.toolNames.includes(module) || (isBuiltin(module) && !/vm|test/.test(module));
    return BUILT_IN.test(name) || ('node' in call && passes.length === 0 && BUILT_IN_METHOD.test(methodOf(call.node)));
  }

  private byEffects(file: string, loadTime: LoadTime): SpecKind {
    const calls: Call[] = [...loadTime.calls, ...loadTime.otherCalls];
    // A function that defines tests may have been given any name.
    const hasDefiner = loadTime.imports.some(
      (module) => !loadTime.bareImports.includes(module) && this.reachesTests(file, module),
    );
    const mayBeDefiner = (call: Call): boolean =>
      hasDefiner && call.module === undefined && !SUITE.test(call.name) && !isHookCall(call);
    const unknown = calls.filter((call) => mayBeDefiner(call) || !this.isPlain(call));
    const hasSuite = calls.some(({ name }) => SUITE.test(name));
    const isLocal = (module: string): boolean => module.startsWith('.');
    const loadsPackage = loadTime.bareImports.some((module) => !isLocal(module));
    const mayDefineTests = unknown.length > 0 || loadTime.hasComputedImport;
    if (mayDefineTests && hasSuite) return 'likely';
    if (calls.some(mayBeDefiner) && !actsOnOthers(loadTime)) return 'unknown';
    if ((mayDefineTests || loadsPackage) && hasTestName(file) && !actsOnOthers(loadTime)) return 'likely';
    if (loadTime.hasComputedImport && !hasHelperName(file)) return 'unknown';

    const loadsSpecs = loadTime.bareImports.some((module) => {
      const source = localFileOf(this.folder, file, module);
      return source !== undefined && this.specs.has(source) && this.reachesTests(file, module);
    });
    // As a setup file it would define those tests in every other file.
    if (loadsSpecs) return actsOnOthers(loadTime) ? 'index-with-setup' : 'index';
    if (actsOnOthers(loadTime)) return 'setup';
    if (hasSuite) return 'empty-suite';

    if (unknown.some(({ module }) => module && !isLocal(module) && this.mayDefineTests(module))) return 'unknown';
    if (unknown.some(({ isStatement }) => isStatement)) return hasHelperName(file) ? 'setup' : 'unknown';
    const hasEffects = loadTime.calls.some(mayHaveEffect) || loadTime.assigns.length + loadTime.bareImports.length > 0;
    if (hasEffects) return 'setup';
    return unknown.length > 0 ? 'computes' : 'inert';
  }
}

/** A value that is used may come with an effect, as in `const should = require('library').should()`. */
const mayHaveEffect = ({ node, name, module, isStatement }: LoadTime['calls'][number]): boolean =>
  isStatement || methodOf(node) === 'should' || name === 'should' || (name === '' && module !== undefined);

/** It sets a global or adds a root hook. */
function actsOnOthers({ assigns, calls }: LoadTime): boolean {
  const hasRootHook = calls.some(isHookCall) && !calls.some(({ name }) => SUITE.test(name));
  return hasRootHook || assigns.some((name) => GLOBAL.test(name));
}
