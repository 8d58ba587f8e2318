import { callOf, memberName, memberOn } from '../../../syntax/ast';
import { loadsOf } from '../../../syntax/analysis/modules';
import type { Context } from '../../../model/site';
import { linksAfter } from '../../../syntax/analysis/chains';
import type { Mention } from './names';

const OTHER_MODULES =
  /^((node|bun):test|vitest|(blue-)?tape|tap|ava|uvu|(ember-)?qunit(js)?|jasmine(-core|-node)?|(@hapi\/)?lab|@playwright\/test|cypress)(\/|$)/;

// Cypress has Mocha built in, and its specs do not move to Jest.
const OTHER_GLOBALS = ['jasmine', 'QUnit', 'cy', 'Cypress', 'vi'];
const OTHER_PACKAGES = ['vitest', 'jasmine', 'jasmine-core', 'jasmine-node', 'qunit', 'qunitjs'];

/** Whether the file's `describe` and `it` belong to a runner that is neither Mocha nor Jest. */
export function isForOtherRunner({ file, packageInfo }: Context): boolean {
  const specifiers = loadsOf(file).map(({ specifier }) => specifier);
  if (specifiers.includes('mocha')) return false;
  return (
    specifiers.some((specifier) => OTHER_MODULES.test(specifier)) ||
    OTHER_GLOBALS.some((name) => file.scopes.free(name).some(memberOn)) ||
    (!packageInfo.isDeclared('mocha') && OTHER_PACKAGES.some((name) => packageInfo.isDeclared(name)))
  );
}

function usesJestExpect(context: Context): boolean {
  return context.file.scopes.free('expect').some((id) => {
    const call = callOf(id);
    const last = call && linksAfter(call).at(-1);
    return !!last?.call && /^to[A-Z]/.test(last.name) && !context.siteAt(last.node);
  });
}

/** Whether something says that the file runs on Jest already. */
export function looksLikeJest(context: Context, mentions: readonly Mention[]): boolean {
  const { file, packageInfo } = context;
  const isJestOnly = ({ name, node }: Mention): boolean => {
    const member = memberOn(node);
    return name.endsWith('All') || (!!member && /^(each|todo|concurrent|failing)$/.test(memberName(member) ?? ''));
  };
  return (
    (packageInfo.isDeclared('jest') && !packageInfo.isDeclared('mocha')) ||
    file.scopes.free('jest').length > 0 ||
    mentions.some(isJestOnly) ||
    loadsOf(file).some(({ specifier }) => specifier === '@jest/globals') ||
    usesJestExpect(context)
  );
}
