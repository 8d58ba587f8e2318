// `--runner mocha`: the tests stay on their runner, and take Jest's `expect` and mocks from their own packages.
import type { Import } from '../../code/imports';
import type { Writer } from '../../code/writer';
import type { Target } from '../../model/target';
import type { Node } from '../../syntax/ast';

const MOCK_OBJECT = 'jestMock';
const MOCK_PACKAGE = 'jest-mock';

function localName(name: string, at: Node, writer: Writer): string {
  if (name !== MOCK_OBJECT) return writer.ownNameOrAlias(name, at, /^(@jest\/globals|expect)$/, () => 'jestExpect');
  if (writer.isLoadedFrom(name, at, /^jest-mock$/)) return name;
  const local = writer.names.fresh(name);
  writer.apis.set(local, name);
  return local;
}

function importOf([local, name]: [string, string]): Import {
  if (name === MOCK_OBJECT) return { specifier: MOCK_PACKAGE, names: local, isNamespace: true };
  return { specifier: 'expect', names: [[name, local]] };
}

export const standalone: Target<'mocha'> = {
  name: 'mocha',
  title: 'Jest',
  help: 'changes assertions only',
  hasGlobals: false,
  isolatesFiles: false,
  mockObject: MOCK_OBJECT,
  mockPackage: MOCK_PACKAGE,
  localName,
  importsFor: ({ apis }) => [...apis].map(importOf),
};
