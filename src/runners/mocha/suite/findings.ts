import { callOf, isIdentifier, stringValue, type Node } from '../../../syntax/ast';
import { loadsOf } from '../../../syntax/analysis/modules';
import type { RawFinding } from '../../../model/site';
import { isHook, modeOf } from './suite-tree';
import type { SuiteContext } from './context';

const REPLACEMENTS = new Map([
  ['mockery', 'jest.doMock and jest.resetModules'],
  ['mock-require', 'jest.doMock and jest.resetModules'],
  ['proxyquire', 'jest.doMock within jest.isolateModules'],
  ['proxyquireify', 'jest.doMock within jest.isolateModules'],
  ['rewire', 'jest.mock for what the module imports, and export what the tests need of the rest'],
]);

const found = (node: Node, code: string, message: string): RawFinding => ({ node, code: `mocha-${code}`, message });

/** What relies on Node's own module loader and `process`, both of which Jest replaces. */
export function runtimeFindings({ file }: SuiteContext): RawFinding[] {
  const ofRequire = (name: string): Node[] =>
    file.members(name).filter(({ object }) => isIdentifier(object, 'require'));
  const mockers = loadsOf(file).flatMap(({ node, specifier }) => {
    const replacement = REPLACEMENTS.get(specifier);
    const message = `${specifier} hooks into Node's module loader, which Jest does not use. Use ${replacement}.`;
    return replacement ? found(node, 'module-mock', message) : [];
  });
  const handlers = ['on', 'once', 'addListener', 'prependListener', 'prependOnceListener']
    .flatMap((name) => file.members(name))
    .filter((member) => file.scopes.isGlobal(member.object, 'process'))
    .flatMap((member) => {
      const event = stringValue(callOf(member)?.arguments[0]) ?? '';
      const message = `Jest's \`process\` is a copy that gets no ${event}, and the error fails the test. Catch it where it is thrown, or run the code in a child process.`;
      return /^(uncaughtException|unhandledRejection)$/.test(event) ? found(member, 'process-handler', message) : [];
    });
  return [
    ...mockers,
    ...handlers,
    ...ofRequire('cache').map((node) =>
      found(
        node,
        'require-cache',
        'Changes to require.cache do nothing in Jest. Use jest.resetModules, jest.isolateModules or jest.doMock.',
      ),
    ),
    ...ofRequire('extensions').map((node) =>
      found(
        node,
        'require-extensions',
        'Jest does not use require.extensions. Use `transform` or `moduleNameMapper` in its config.',
      ),
    ),
  ];
}

/** What runs under Jest, but with another reach. */
export function reachFindings({ tree }: SuiteContext): RawFinding[] {
  const hasTests = tree.definitions.some(({ role }) => role === 'test');
  return tree.definitions.flatMap((definition) => {
    const { node, group, fn, role } = definition;
    if (fn?.generator && role !== 'suite')
      return found(
        node,
        'generator',
        'Jest runs this generator. Mocha did not, without a plugin such as co-mocha. Make it an async function.',
      );
    if (modeOf(definition) === 'only')
      return found(
        node,
        'only',
        'In Jest, `.only` does not keep other files from running. Name the file on the command line.',
      );
    if (!isHook(definition) || group !== tree.root) return [];
    if (hasTests)
      return found(
        node,
        'root-hook',
        'Mocha ran this hook for all files, and Jest runs it for this one. If others need it, move it to a file in setupFilesAfterEnv.',
      );
    return role.endsWith('All')
      ? found(
          node,
          'root-hook',
          'Mocha ran this hook once, and Jest runs it for each test file. If it must run once, move it to globalSetup or globalTeardown.',
        )
      : [];
  });
}
