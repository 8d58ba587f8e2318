// Vitest's names for the old runner's functions, and the signs of a file that is on Vitest already.
import type { Mention } from '../../../model/suites';
import { loadsOf } from '../../../syntax/analysis/modules';
import { memberName, memberOn } from '../../../syntax/ast';
import { usesTargetExpect, type TargetNames } from '../../shared/suite/names';
import type { SuiteContext } from '../../shared/suite-sites';
import { PACKAGE } from '../globals';
import { takesContext } from './functions/parameters';
import { SUPPORT_NAME } from './functions/support';

function nameInVitest({ name, role, skips }: Mention): string {
  if (role !== 'suite' && role !== 'test') return role;
  const base = name === role ? name : role === 'suite' ? 'describe' : 'it';
  return skips ? `${base}.skip` : name === `f${base}` ? `${base}.only` : base;
}

export const NAMES: TargetNames = {
  of: nameInVitest,
  same: new Set(['describe', 'suite', 'it', 'test', 'beforeEach', 'afterEach']),
  module: PACKAGE,
  launcher: 'startVitest',
};

const OWN_MEMBERS = /^(each|for|todo|concurrent|sequential|fails|skipIf|runIf|extend)$/;

/** Whether something says that the file runs on Vitest already. */
export function looksLikeVitest(context: SuiteContext): boolean {
  const { file, packageInfo, mentions, isRunnerDeclared, tree } = context;
  const isVitestOnly = ({ name, node, calls }: Mention): boolean => {
    const member = memberOn(node);
    const hasOptions = calls.some((call) => call.arguments[1]?.type === 'ObjectExpression');
    return hasOptions || name.endsWith('All') || (!!member && OWN_MEMBERS.test(memberName(member) ?? ''));
  };
  return (
    (packageInfo.isDeclared(PACKAGE) && !isRunnerDeclared) ||
    file.scopes.free('vi').length > 0 ||
    mentions.some(isVitestOnly) ||
    loadsOf(file).some(({ specifier }) => specifier === PACKAGE || specifier.endsWith(SUPPORT_NAME)) ||
    tree.definitions.some(({ fn }) => takesContext(fn, file)) ||
    usesTargetExpect(context)
  );
}
