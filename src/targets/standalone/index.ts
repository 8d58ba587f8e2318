// `--runner mocha`: the tests stay on their runner, and take Jest's `expect` and mocks from their own packages.
import type { ApiNames } from '../../code/api-names';
import type { Import } from '../../code/target-api';
import type { Target } from '../../model/target';
import type { Node } from '../../syntax/ast';

const MOCK_OBJECT = 'jestMock';
const MOCK_PACKAGE = 'jest-mock';

function localName(name: string, at: Node, apis: ApiNames): string {
  if (name !== MOCK_OBJECT) return apis.ownNameOrAlias(name, at, /^(@jest\/globals|expect)$/, () => 'jestExpect');
  return apis.isLoadedFrom(name, at, /^jest-mock$/) ? name : apis.freshName(name, name);
}

function importOf([local, name]: [string, string]): Import {
  if (name === MOCK_OBJECT) return { specifier: MOCK_PACKAGE, names: local, isNamespace: true };
  return { specifier: 'expect', names: [[name, local]] };
}

export const standalone: Target<'mocha'> = {
  name: 'mocha',
  title: 'Jest',
  help: "leaves them on their runner, with Jest's expect",
  hasGlobals: false,
  isolatesFiles: false,
  mockObject: MOCK_OBJECT,
  mockPackage: MOCK_PACKAGE,
  // The tests may move to Jest later.
  reservedNames: ['jest'],
  localName,
  importsFor: ({ apis }) => [...apis.used].map(importOf),
};
