// Gives the old runner's functions the target's names, and deals with what else a file takes from its package.
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { kept, type Context } from '../../../model/site';
import type { Mention } from '../../../model/suites';
import { linksAfter } from '../../../syntax/analysis/chains';
import { loadsOf, moduleBehind } from '../../../syntax/analysis/modules';
import { callOf, contains } from '../../../syntax/ast';
import { rename } from '../../../syntax/edit/rename';
import { edit, type SuiteContext, type SuiteSite } from '../suite-sites';

/** What a target calls the functions of a suite. */
export interface TargetNames {
  /** A global, or a member of one such as `it.skip`. */
  of(mention: Mention): string;
  /** The names that mean the same as on the old runner, and the module that exports them. */
  same: ReadonlySet<string>;
  module: string;
  /** What starts a run from code. */
  launcher: string;
}

/** Whether only the old runner has it. There are plugins that add `context` to a target. */
export const showsOldRunner = (mention: Mention, names: TargetNames): boolean =>
  !!mention.use || (names.of(mention) !== mention.name && !mention.name.endsWith('context'));

/** An import then has no use left, and goes. */
export function nameSites({ mentions, trace }: SuiteContext, names: TargetNames): SuiteSite[] {
  return mentions.flatMap((mention) => {
    const { node, name, use } = mention;
    if (!use && names.of(mention) === name) return [];
    const apply = (writer: Writer): void => {
      const local = names.of(mention).replace(/^\w+/, (global) => writer.api(global, node));
      if (node.type !== 'Identifier') writer.edits.replace(node, local);
      else if (node.name !== local) rename(node, local, writer.edits);
    };
    return use ? edit(node, 'import', apply, { uses: [use], ties: [trace] }) : edit(node, 'name', apply);
  });
}

/** A helper that only passes on functions which the target has too takes them from there. */
function reexportSites({ file, trace, mentions }: SuiteContext, names: TargetNames): SuiteSite[] | undefined {
  const isPassedOn = trace.uses.every(({ origin }) => names.same.has(origin)) && !mentions.some(({ use }) => use);
  if (trace.uses.length === 0 || !isPassedOn) return undefined;
  const loads = loadsOf(file).filter(({ node }) =>
    trace.uses.some((use) => contains(node, use.node) || moduleBehind(use.node, file)?.node === node),
  );
  if (loads.length === 0) return undefined;
  return loads.map(({ literal }) =>
    edit(literal, 'import', (writer) => writer.edits.replace(literal, writer.quote(names.module))),
  );
}

/** The uses of the old runner's package that no site does away with. */
export function otherImportSites(sites: readonly SuiteSite[], context: SuiteContext, names: TargetNames): SuiteSite[] {
  const { trace, runner } = context;
  const reexports = reexportSites(context, names);
  if (reexports) return reexports;
  const claimed = new Set(sites.flatMap(({ uses }) => uses ?? []));
  const reason = `This is ${runner.title} itself, which ${TARGET} does not run. Remove it, or use the ${names.launcher} of ${TARGET}.`;
  return trace.uses.filter((use) => !use.isSetup && !claimed.has(use)).map(({ node }) => kept(node, 'import', reason));
}

/** Whether the file has matchers such as `toBe` that are no old library's. */
export function usesTargetExpect(context: Context): boolean {
  return context.file.scopes.free('expect').some((id) => {
    const call = callOf(id);
    const last = call && linksAfter(call).at(-1);
    return !!last?.call && /^to[A-Z]/.test(last.name) && !context.siteAt(last.node);
  });
}
