// Tells the files of other runners, whose functions have the same names, from those of Mocha.
import type { Context } from '../../../model/site';
import { loadsOf } from '../../../syntax/analysis/modules';
import { memberOn } from '../../../syntax/ast';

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
