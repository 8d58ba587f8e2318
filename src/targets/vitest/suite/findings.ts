// Reports what Vitest runs, but not as the old runner did.
import type { RawFinding } from '../../../model/site';
import type { SuiteContext } from '../../shared/suite-sites';

/** Without its plugin the old runner did not run a generator either. */
export function generatorFindings({ tree, packageInfo, runner: { generatorPlugin } }: SuiteContext): RawFinding[] {
  const before = packageInfo.isDeclared(generatorPlugin) ? `as ${generatorPlugin} did` : 'so it checks nothing';
  const message = `Vitest does not run this generator, ${before}. Make it an async function.`;
  const generators = tree.definitions.filter(({ fn, role }) => fn?.generator && role !== 'suite');
  return generators.map(({ node }) => ({ node, code: 'generator', message }));
}
