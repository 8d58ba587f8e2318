// Gives the old runner's functions their names in Jest, and tells a file that is on Jest already.
import type { Writer } from '../../../code/writer';
import { kept, type Context } from '../../../model/site';
import type { Mention } from '../../../model/suites';
import { linksAfter } from '../../../syntax/analysis/chains';
import { loadsOf, moduleBehind } from '../../../syntax/analysis/modules';
import { callOf, contains, memberName, memberOn } from '../../../syntax/ast';
import { rename } from '../../../syntax/edit/rename';
import { edit, type SuiteContext, type SuiteSite } from '../../shared/suite-sites';

function nameInJest({ name, role, skips }: Mention): string {
  if (role === 'suite') return skips ? 'xdescribe' : 'describe';
  if (role !== 'test' || name === 'test') return role;
  return skips ? 'xit' : 'it';
}

/** Whether only the old runner has it. Jest has plugins that add `context`. */
export const showsOldRunner = (mention: Mention): boolean =>
  !!mention.use || (nameInJest(mention) !== mention.name && !mention.name.endsWith('context'));

/** An import then has no use left, and goes. */
export function nameSites({ mentions, trace }: SuiteContext): SuiteSite[] {
  return mentions.flatMap((mention) => {
    const { node, name, use } = mention;
    if (!use && nameInJest(mention) === name) return [];
    const apply = (writer: Writer): void => {
      const local = writer.api(nameInJest(mention), node);
      if (node.type !== 'Identifier') writer.edits.replace(node, local);
      else if (node.name !== local) rename(node, local, writer.edits);
    };
    return use ? edit(node, 'import', apply, { uses: [use], ties: [trace] }) : edit(node, 'name', apply);
  });
}

const SAME_NAMES = new Set(['describe', 'it', 'test', 'beforeEach', 'afterEach', 'xdescribe', 'xit']);

/** A helper that only passes on functions which Jest has too takes them from there. */
function reexportSites({ file, trace, mentions }: SuiteContext): SuiteSite[] | undefined {
  const isPassedOn = trace.uses.every(({ origin }) => SAME_NAMES.has(origin)) && !mentions.some(({ use }) => use);
  if (trace.uses.length === 0 || !isPassedOn) return undefined;
  const loads = loadsOf(file).filter(({ node }) =>
    trace.uses.some((use) => contains(node, use.node) || moduleBehind(use.node, file)?.node === node),
  );
  if (loads.length === 0) return undefined;
  return loads.map(({ literal }) =>
    edit(literal, 'import', (writer) => writer.edits.replace(literal, writer.quote('@jest/globals'))),
  );
}

/** The uses of the old runner's package that no site does away with. */
export function otherImportSites(sites: readonly SuiteSite[], context: SuiteContext): SuiteSite[] {
  const { trace, runner } = context;
  const reexports = reexportSites(context);
  if (reexports) return reexports;
  const claimed = new Set(sites.flatMap(({ uses }) => uses ?? []));
  const reason = `This is ${runner.title} itself, which Jest does not run. Remove it, or use the runCLI of Jest.`;
  return trace.uses.filter((use) => !use.isSetup && !claimed.has(use)).map(({ node }) => kept(node, 'import', reason));
}

function usesJestExpect(context: Context): boolean {
  return context.file.scopes.free('expect').some((id) => {
    const call = callOf(id);
    const last = call && linksAfter(call).at(-1);
    return !!last?.call && /^to[A-Z]/.test(last.name) && !context.siteAt(last.node);
  });
}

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
    usesJestExpect(context)
  );
}
