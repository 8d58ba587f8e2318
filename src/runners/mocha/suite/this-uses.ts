// Sorts the mentions of Mocha's `this` into settings, skips, titles and the tests' own state.
import { statementsOf } from '../../../model/suites/functions';
import type { HiddenTestDetector } from '../../../model/suites/hidden-tests';
import type { SuiteTree } from '../../../model/suites/suite-tree';
import type { ThisReference, ThisReferences } from '../../../model/suites/this-references';
import type { Skip, ThisUses } from '../../../model/suites/this-uses';
import { linkAfter } from '../../../syntax/analysis/chains';
import { assignmentTo, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { isSetting, settingOnDefinition, settingOnThis } from './settings';
import { failureCheckOf, titleReadOf } from './titles';

const OF_CONTEXT = /^(test|currentTest|runnable|_runnable)$/;
const OF_SUITE =
  /^(title|fullTitle|titlePath|parent|file|ctx|tests|suites|pending|root|bail|addTest|addSuite|(before|after)(All|Each))$/;

function skipOf(reference: ThisReference, node: Node, { text }: SourceFile): Skip {
  const { fn } = reference.invocations[0]!.definition;
  const sets = ({ start }: Node): boolean =>
    /^(this\.|@)(timeout|slow|retries)\b/.test(text.slice(start!, start! + 16));
  return { kind: 'skip', node, reference, statements: fn ? statementsOf(fn).filter((each) => !sets(each)) : [] };
}

function unplacedUseOf(node: Node): ThisUses['unplaced'] {
  const link = linkAfter(node);
  const count = link?.call?.arguments.length;
  if (link?.name === 'currentTest') return [{ node: link.node, rule: 'current-test' }];
  if (link?.name === 'skip' && count === 0) return [{ node: link.node, rule: 'skip' }];
  return link?.name === 'timeout' && count === 1 ? [{ node: link.node, rule: 'timeout' }] : [];
}

export function thisUsesOf(
  { all, unplaced }: ThisReferences,
  file: SourceFile,
  tree: SuiteTree,
  hiddenTests: HiddenTestDetector,
): ThisUses {
  const uses: ThisUses = { settings: [], requests: [], state: [], unplaced: unplaced.flatMap(unplacedUseOf) };
  const assigned = new Set(
    all.map(({ node }) => linkAfter(node)).flatMap((link) => (link && assignmentTo(link.member) ? link.name : [])),
  );
  for (const reference of all) {
    const link = linkAfter(reference.node);
    const builtIn = reference.invocations[0]!.definition.role === 'suite' ? OF_SUITE : OF_CONTEXT;
    if (isSetting(link)) uses.settings.push(settingOnThis(reference, file, tree));
    else if (link?.name === 'skip' && link.call) uses.requests.push(skipOf(reference, link.node, file));
    else if (link && builtIn.test(link.name) && !assigned.has(link.name))
      uses.requests.push(failureCheckOf(reference) ?? titleReadOf(reference, hiddenTests));
    else uses.state.push(reference);
  }
  for (const definition of tree.definitions)
    if (definition.call && isSetting(linkAfter(definition.node)))
      uses.settings.push(settingOnDefinition(definition, file));
  return uses;
}
