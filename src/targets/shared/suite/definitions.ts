// Reports the definitions whose result is used, as the target's functions give none.
import { TARGET } from '../../../code/target-api';
import { kept } from '../../../model/site';
import type { Definition } from '../../../model/suites/suite-tree';
import { linkAfter } from '../../../syntax/analysis/chains';
import { isOneOf, parentOf } from '../../../syntax/ast';
import type { SuiteContext, SuiteSite } from '../suite-sites';

function misuseSite({ call }: Definition, hasSetting: boolean, title: string): SuiteSite | undefined {
  if (!call) return undefined;
  const isUsed = linkAfter(call) ? !hasSetting : isOneOf(parentOf(call), 'VariableDeclarator', 'AssignmentExpression');
  if (!isUsed) return undefined;
  return kept(call, 'definition', `${TARGET}'s functions return nothing. Do without ${title}'s object.`);
}

/** `otherSite` is asked about every other definition that is made as the file loads. */
export function definitionSites(
  context: SuiteContext,
  otherSite: (definition: Definition, context: SuiteContext) => SuiteSite | undefined,
): SuiteSite[] {
  const { tree, thisUses, runner } = context;
  const withSetting = new Set(thisUses.settings.flatMap(({ base, definitions }) => (base ? [] : definitions)));
  return tree.definitions
    .filter(({ host }) => !host)
    .flatMap((each) => misuseSite(each, withSetting.has(each), runner.title) ?? otherSite(each, context) ?? []);
}
