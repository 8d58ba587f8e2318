// Reads a file's suites as Mocha would run them.
import type { PackageInfo } from '../../../model/package-info';
import type { Context } from '../../../model/site';
import type { FileSuites, RunnerSemantics, SuiteReader } from '../../../model/suites';
import { HiddenTestDetector } from '../../../model/suites/hidden-tests';
import { SuiteTree } from '../../../model/suites/suite-tree';
import { thisReferencesIn } from '../../../model/suites/this-references';
import { isTestPath } from '../../../packages/test-names';
import { idleHooksIn } from '../../shared/suite/idle-hooks';
import { definitionsOf } from '../../shared/suite/names';
import { mentionsIn, ROLES, traceImports } from './names';
import { hookExportsIn } from './root-hooks';
import { thisUsesOf } from './this-uses';
import { typesIn } from './types';

function semanticsIn(packageInfo: PackageInfo): RunnerSemantics {
  const version = packageInfo.versionOf('mocha');
  const isAtLeast = (...wanted: number[]): boolean => {
    const differs = wanted.findIndex((part, i) => part !== version?.[i]);
    return !!version && (differs < 0 || version[differs]! > wanted[differs]!);
  };
  return {
    title: 'Mocha',
    defaultTimeLimit: 2000,
    limitsEarlierTests: isAtLeast(11, 7, 6),
    runsOwnTestsFirst: true,
    ignoresResults: true,
    refusesDoneWithPromise: !version || isAtLeast(3),
    ignoresThrowAfterDone: true,
    generatorPlugin: 'co-mocha',
  };
}

function read(context: Context, toolNames: readonly string[]): FileSuites | undefined {
  const { file, packageInfo } = context;
  const trace = traceImports(file);
  const mentions = mentionsIn(file, trace);
  const hookExports = hookExportsIn(file);
  const called = definitionsOf(mentions, ROLES, file);
  const tree = new SuiteTree(file, [...called, ...hookExports.flatMap(({ plain }) => plain?.hooks ?? [])]);
  const hiddenTests = new HiddenTestDetector(file, tree, toolNames);
  const idleHooks = idleHooksIn(tree, hiddenTests);
  tree.forget(idleHooks);
  const thisReferences = thisReferencesIn(file, tree);
  return {
    runner: semanticsIn(packageInfo),
    isRunnerDeclared: packageInfo.isDeclared('mocha'),
    isTestFile: mentions.length > 0 || isTestPath(file.path, 'mocha'),
    functionNames: ROLES,
    mentions,
    trace,
    typeMentions: typesIn(file, trace, hookExports),
    tree,
    hiddenTests,
    idleHooks,
    hookExports,
    thisReferences,
    thisUses: thisUsesOf(thisReferences, file, tree, hiddenTests),
  };
}

export const suiteReader: SuiteReader = { read };
