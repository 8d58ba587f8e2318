// Which of the project's own words a file can use as matchers, and the rules for them.
import { expectation } from '../../../code/assertion';
import { candidate } from '../../../model/candidate';
import { holdsTests } from '../../../model/holds-tests';
import type { Place } from '../../../model/library/bindings';
import { parseShared, sharedModule, type PackageInfo } from '../../../model/package-info';
import { moduleBehind } from '../../../syntax/analysis/modules';
import { callOf, type Node } from '../../../syntax/ast';
import { perObject } from '../../../syntax/per-object';
import type { SourceFile } from '../../../syntax/source-file';
import type { ChaiRule } from '../rule';
import { ownPluginsIn, type OwnPlugin } from './definitions';
import type { OwnWord } from './word';

export const OWN_PLUGIN = 'own-plugin';

const ADDS_WORD = /\badd(Method|Property)\b/;

/** The plugin that an argument of `chai.use` is: written in this file, or exported by another. */
export function pluginAt(argument: Node, { file, packageInfo }: Place): OwnPlugin | undefined {
  const value = file.valueOf(argument);
  const local = ownPluginsIn(file).find(({ node }) => node === value);
  const load = local ? undefined : moduleBehind(argument, file);
  const shared = load && sharedModule(load.specifier, file.path, packageInfo);
  const module = shared && ADDS_WORD.test(shared.text) ? parseShared(shared) : undefined;
  return local ?? (module && ownPluginsIn(module).find(({ isExported }) => isExported));
}

/** The plugins that are in place once a file has loaded. */
function installedBy(place: Place): OwnPlugin[] {
  const given = place.file.members('use').map(callOf);
  const calls = [
    ...given,
    ...place.file.scopes.bindingsNamed('use').flatMap(({ references }) => references.map(callOf)),
  ];
  const used = calls.flatMap((call) => (call?.arguments[0] && pluginAt(call.arguments[0], place)) ?? []);
  return [...ownPluginsIn(place.file).filter(({ node }) => node.type === 'ExpressionStatement'), ...used];
}

const wordsOf = (plugins: readonly OwnPlugin[]): OwnWord[] => plugins.flatMap(({ words }) => words);

interface PackageWords {
  /** Installed by a helper, and so for any test. What a test file installs serves only itself. */
  shared: OwnWord[];
  all: OwnWord[];
}

export const wordsAround = perObject((packageInfo: PackageInfo): PackageWords => {
  if (!packageInfo.shared.some(({ text }) => ADDS_WORD.test(text))) return { shared: [], all: [] };
  const files = packageInfo.shared.flatMap((shared): SourceFile | [] => parseShared(shared) ?? []);
  const helpers = files.filter(({ text }) => !holdsTests(text));
  return {
    shared: wordsOf(helpers.flatMap((file) => installedBy({ file, packageInfo }))),
    all: wordsOf(files.flatMap(ownPluginsIn)),
  };
});

const ruleFor = ({ matcher, isProperty }: OwnWord): ChaiRule => ({
  names: [OWN_PLUGIN],
  ...(!isProperty && { arity: Infinity }),
  summary: '',
  examples: [],
  propose: ({ subject, args, not }) => [candidate(expectation(subject, not, matcher, ...args))],
});

export function ownRulesFor(place: Place): Map<string, ChaiRule> {
  const words = [...wordsAround(place.packageInfo).shared, ...wordsOf(installedBy(place))];
  return new Map(words.map((word) => [word.name, ruleFor(word)]));
}
