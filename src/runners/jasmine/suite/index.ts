// Reads a file's suites as Jasmine would run them.
import { Tracer } from '../../../libraries/shared/tracer';
import type { LibraryExports } from '../../../model/library/bindings';
import type { PackageInfo } from '../../../model/package-info';
import type { Context } from '../../../model/site';
import type { FileSuites, RunnerSemantics, SuiteReader, TypeMention } from '../../../model/suites';
import { HiddenTestDetector } from '../../../model/suites/hidden-tests';
import { SuiteTree } from '../../../model/suites/suite-tree';
import { thisReferencesIn } from '../../../model/suites/this-references';
import { isTestPath } from '../../../packages/test-names';
import { parentOf } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { idleHooksIn } from '../../shared/suite/idle-hooks';
import { definitionsOf, globalMentionsIn, named } from '../../shared/suite/names';
import { skipsIn } from './pending';

const ROLES = new Map([
  ...named('suite', 'describe xdescribe fdescribe'),
  ...named('test', 'it xit fit'),
  ...(['beforeAll', 'afterAll', 'beforeEach', 'afterEach'] as const).flatMap((role) => named(role, role)),
]);

/** Its functions are globals only. The library reads what a file takes from the package. */
const NO_EXPORTS: LibraryExports = {
  moduleOrigin: () => undefined,
  memberOrigin: () => undefined,
  mention: /['"]jasmine['"]/,
  usualNames: [],
  claim: () => undefined,
  keptName: 'jasmine',
  expectModule: () => ({ specifier: 'jasmine' }),
};

function semanticsIn(packageInfo: PackageInfo): RunnerSemantics {
  const version = packageInfo.versionOf('jasmine') ?? packageInfo.versionOf('jasmine-core');
  return {
    title: 'Jasmine',
    defaultTimeLimit: 5000,
    limitsEarlierTests: true,
    runsOwnTestsFirst: false,
    ignoresResults: true,
    refusesDoneWithPromise: !version || version[0] >= 4,
    freshThisPerTest: true,
    generatorPlugin: 'jasmine-co',
  };
}

const typesIn = (file: SourceFile): TypeMention[] =>
  (file.isTypeScript ? file.scopes.free('DoneFn') : [])
    .map((name) => parentOf(name)!)
    .filter(({ type }) => type === 'TSTypeReference')
    .map((node) => ({ node, use: undefined, text: '(error?: any) => void', isOfHookExport: false }));

function read({ file, packageInfo }: Context, toolNames: readonly string[]): FileSuites {
  const mentions = globalMentionsIn(file, ROLES);
  const tree = new SuiteTree(file, definitionsOf(mentions, ROLES, file));
  const hiddenTests = new HiddenTestDetector(file, tree, [...toolNames, 'jasmine']);
  const idleHooks = idleHooksIn(tree, hiddenTests);
  tree.forget(idleHooks);
  const thisReferences = thisReferencesIn(file, tree);
  // The function of a suite gets a `this` that no test sees.
  const state = thisReferences.all.filter(({ invocations }) => invocations[0]!.definition.role !== 'suite');
  return {
    runner: semanticsIn(packageInfo),
    isRunnerDeclared: true,
    isOwnFile: true,
    isTestFile: mentions.length > 0 || isTestPath(file.path),
    functionNames: ROLES,
    mentions,
    trace: new Tracer(NO_EXPORTS, file).trace,
    typeMentions: typesIn(file),
    tree,
    hiddenTests,
    idleHooks,
    hookExports: [],
    thisReferences,
    thisUses: { settings: [], state, ...skipsIn(file, tree) },
  };
}

export const suiteReader: SuiteReader = { read };
