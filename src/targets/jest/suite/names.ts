// Jest's names for the old runner's functions, and the signs of a file that is on Jest already.
import type { Mention } from '../../../model/suites';
import { loadsOf } from '../../../syntax/analysis/modules';
import { memberName, memberOn } from '../../../syntax/ast';
import { usesTargetExpect, type TargetNames } from '../../shared/suite/names';
import type { SuiteContext } from '../../shared/suite-sites';

function nameInJest({ name, role, skips }: Mention): string {
  if (name === 'fit' || name === 'fdescribe') return name;
  if (role === 'suite') return skips ? 'xdescribe' : 'describe';
  if (role !== 'test' || name === 'test') return role;
  return skips ? 'xit' : 'it';
}

export const NAMES: TargetNames = {
  of: nameInJest,
  same: new Set(['describe', 'it', 'test', 'beforeEach', 'afterEach', 'xdescribe', 'xit']),
  module: '@jest/globals',
  launcher: 'runCLI',
};

/** Whether something says that the file runs on Jest already. */
export function looksLikeJest(context: SuiteContext): boolean {
  const { file, packageInfo, mentions, isRunnerDeclared } = context;
  const isJestOnly = ({ name, node }: Mention): boolean => {
    const member = memberOn(node);
    return name.endsWith('All') || (!!member && /^(each|todo|concurrent|failing)$/.test(memberName(member) ?? ''));
  };
  return (
    (packageInfo.isDeclared('jest') && !isRunnerDeclared) ||
    file.scopes.free('jest').length > 0 ||
    mentions.some(isJestOnly) ||
    loadsOf(file).some(({ specifier }) => specifier === '@jest/globals') ||
    usesTargetExpect(context)
  );
}
