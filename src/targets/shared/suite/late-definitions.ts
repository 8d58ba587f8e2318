// Rewrites what is defined while a test or hook runs, which the target does not take. The old runner adds it to the root suite.
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { kept } from '../../../model/site';
import { doneOf, statementOf } from '../../../model/suites/functions';
import type { Definition, DefinitionRole } from '../../../model/suites/suite-tree';
import { linksAfter } from '../../../syntax/analysis/chains';
import { contains } from '../../../syntax/ast';
import { groupBy } from '../../../syntax/lists';
import { addAtTop, isJavaScript } from '../statements';
import { commentingOut, edit, usesOldBabel, type SuiteContext, type SuiteSite } from '../suite-sites';

const REFUSED = `${TARGET} refuses what is defined while a test or hook runs.`;

/** The root suite's tests and its first hooks have been picked by then, unless one of those hooks defines it. */
function neverRan({ role, host }: Definition, { tree }: SuiteContext): boolean {
  const isInTime = host!.role === 'beforeAll' && host!.group === tree.root;
  return (role === 'test' || role === 'beforeAll') && !isInTime;
}

function canBeListed({ role, call, body }: Definition, context: SuiteContext): boolean {
  const usesThis = context.thisReferences.all.some(({ node }) => body && contains(body, node));
  const isLateHook = role === 'afterAll' || role === 'beforeEach' || role === 'afterEach';
  return isLateHook && !!statementOf(call!) && !usesThis && isJavaScript(context.file) && !usesOldBabel(context);
}

/** Declares a list at the top of the file, with a hook that runs what is in it. Returns its name. */
function declareList(
  role: DefinitionRole,
  hooks: readonly Definition[],
  context: SuiteContext,
  writer: Writer,
): string {
  const { file, tree } = context;
  const { semicolon } = writer;
  const list = writer.names.fresh(`${role}Hooks`);
  const isPromised = hooks.every(({ fn }) => fn && !doneOf(fn));
  const type = !file.isTypeScript ? '' : `: ((${isPromised ? '' : 'done?: any'}) => unknown)[]`;
  const withDone = `new Promise${file.isTypeScript ? '<void>' : ''}((resolve, reject) => hook((error${file.isTypeScript ? '?: unknown' : ''}) => (error ? reject(error) : resolve())))`;
  const unit = file.lines.indentUnit;
  const earliest = tree.definitions[0]!.node;
  const first = file.program.body.find((statement) => contains(statement, earliest))!;
  const lines = [
    `// ${context.target.title} takes no new hook once the tests run, so they add theirs to this list.`,
    `const ${list}${type} = []${semicolon}`,
    `${writer.api(role, first)}(async () => {`,
    `${unit}for (const hook of ${list}) {`,
    ...(isPromised
      ? [`${unit}${unit}await hook()${semicolon}`]
      : [
          `${unit}${unit}if (hook.length === 0) await hook()${semicolon}`,
          `${unit}${unit}else await ${withDone}${semicolon}`,
        ]),
    `${unit}}`,
    `})${semicolon}`,
    '',
  ];
  addAtTop(file.program, lines, writer, first);
  return list;
}

function listedSites(role: DefinitionRole, hooks: readonly Definition[], context: SuiteContext): SuiteSite[] {
  let list: string | undefined;
  return hooks.map(({ call }) =>
    edit(call!, 'definition', (writer) => {
      list ??= declareList(role, hooks, context, writer);
      writer.edits.replace(call!.callee, `${list}.push`);
    }),
  );
}

function otherSite(definition: Definition, context: SuiteContext): SuiteSite {
  const { node, role } = definition;
  const { title } = context.runner;
  if (!neverRan(definition, context)) {
    const isHook = role !== 'suite' && role !== 'test';
    const advice = isHook ? 'Use afterEach, or try and finally.' : 'Define it as the file loads.';
    return kept(node, 'definition', `${REFUSED} ${advice}`);
  }
  const statement = statementOf(linksAfter(node).at(-1)?.node ?? node);
  if (!statement) return kept(node, 'definition', `${REFUSED} ${title} never ran it. Move it into a describe.`);
  const message = `${title} never ran this, as it is defined inside a test or hook, and ${TARGET} would refuse it. To have it run, bring it back in a describe.`;
  context.findings.push({ node, code: 'never-ran', message });
  return commentingOut(node, 'definition', statement, context.file);
}

export function lateDefinitionSites(context: SuiteContext): SuiteSite[] {
  const late = context.tree.definitions.filter(({ host, call }) => host && call);
  const listed = late.filter((definition) => canBeListed(definition, context));
  return [
    ...[...groupBy(listed, ({ role }) => role)].flatMap(([role, hooks]) => listedSites(role, hooks, context)),
    ...late.filter((definition) => !listed.includes(definition)).map((definition) => otherSite(definition, context)),
  ];
}
