// Reports what Jest runs, but not as the old runner did.
import type { RawFinding } from '../../../model/site';
import { isHook, runsOnce } from '../../../model/suites/suite-tree';
import { loadsOf } from '../../../syntax/analysis/modules';
import { isIdentifier, type Node } from '../../../syntax/ast';
import type { SuiteContext } from '../../shared/suite-sites';

/** The module mockers that have no dialect of their own. */
const MOCKERS = new Set(['proxyquireify', 'quibble', 'esmock', 'sandboxed-module', 'rewiremock']);

const found = (node: Node, code: string, message: string): RawFinding => ({ node, code, message });

/** What relies on Node's own module loader, which Jest replaces. */
function runtimeFindings({ file }: SuiteContext): RawFinding[] {
  const ofRequire = (name: string): Node[] =>
    file.members(name).filter(({ object }) => isIdentifier(object, 'require'));
  const mockers = loadsOf(file).flatMap(({ node, specifier }) => {
    const message = `${specifier} hooks into Node's module loader, which Jest does not use. Use jest.doMock within jest.isolateModules.`;
    return MOCKERS.has(specifier) ? found(node, 'module-mock', message) : [];
  });
  const noExtensions = 'Jest does not use require.extensions. Use `transform` or `moduleNameMapper` in its config.';
  return [...mockers, ...ofRequire('extensions').map((node) => found(node, 'require-extensions', noExtensions))];
}

/** What runs under Jest, but with another reach. */
function reachFindings({ tree, isRunnerDeclared, runner: { title, generatorPlugin } }: SuiteContext): RawFinding[] {
  const generator = `Jest runs this generator. ${title} did not, without a plugin such as ${generatorPlugin}. Make it an async function.`;
  const forAllFiles = `${title} ran this hook for all files, and Jest runs it for this one. If others need it, move it to a file in setupFilesAfterEnv.`;
  const once = `${title} ran this hook once, and Jest runs it for each test file. If it must run once, move it to globalSetup or globalTeardown.`;
  const hasTests = tree.definitions.some(({ role }) => role === 'test');
  return tree.definitions.flatMap((definition) => {
    const { node, group, fn, role } = definition;
    if (fn?.generator && role !== 'suite') return found(node, 'generator', generator);
    if (!isHook(definition) || group !== tree.root) return [];
    // In a package, the set-up moves such a hook if other files need it.
    if (hasTests) return isRunnerDeclared ? [] : found(node, 'root-hook', forAllFiles);
    return runsOnce(definition) ? found(node, 'root-hook', once) : [];
  });
}

export function findingsIn(context: SuiteContext): RawFinding[] {
  return [...runtimeFindings(context), ...reachFindings(context)];
}
