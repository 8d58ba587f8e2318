// Spies that reach other code which reads them: a helper's, which may be rewritten too, or a package's, which is not.
import { linksAfter } from '../../../syntax/analysis/chains';
import { isRelative, moduleBehind } from '../../../syntax/analysis/modules';
import {
  assignmentTo,
  callOf,
  callTaking,
  isMember,
  isOneOf,
  lastName,
  memberName,
  parentOf,
  rootOf,
  withCasts,
  type Node,
} from '../../../syntax/ast';
import { perObject } from '../../../syntax/per-object';
import { subjectOf } from '../checks/subject';
import { BEHAVIOURS, READS, RESETS } from '../words';
import type { FileValues } from './file-values';
import { chainEnd, isSpy, type Made } from './made';
import { modulesLoaded } from './project';
import { holderKeyOf, readerName, readerTie, readsOfHolder, targetOf } from './reach';
import { sureAmong, type Spies } from './spies';
import { isDistinctive, isSuspect, subjectOfChain } from './uses';

/** The names under which a helper reads spies that it may not have made. An empty one stands for its parameters. */
const namesReadBy = perObject((helper: FileValues): Set<string> => {
  const { file } = helper;
  const members = [...READS, ...BEHAVIOURS, ...RESETS, 'withArgs'].flatMap((name) => file.members(name));
  const asserted = helper.entries.flatMap(
    ({ name, node }) => (name === 'assert' && linksAfter(node)[0]?.call?.arguments[0]) || [],
  );
  const exposed = members.flatMap(
    (member) => (lastName(member.object) === 'assert' && callOf(member)?.arguments[0]) || [],
  );
  const subjects = members.flatMap(
    (member) => subjectOfChain(member) ?? (isDistinctive(member, file) || isSuspect(member, file) ? member.object : []),
  );
  const passesChecksOn = helper.entries.some(({ name, node }) => name === 'assert' && !linksAfter(node)[0]?.call);
  const names = [...asserted, ...exposed, ...subjects].flatMap((subject) => {
    const place = file.valueOf(subjectOf(subject).spy);
    const { made, open } = helper.sourcesOf(place);
    return sureAmong(made, place, file) || !(open.length > 0 || isMember(place))
      ? []
      : [readerName(place, file), ...(made.length === 0 ? [''] : [])];
  });
  return new Set([...names, ...(passesChecksOn ? [''] : [])]);
});

export const helpersReadSpies = ({ helpers }: Spies): boolean => helpers.some((helper) => namesReadBy(helper).size > 0);

/** The functions that a spy is passed to, by itself or within a literal. */
function calleesTaking(made: Made): Node[] {
  const end = chainEnd(made);
  const target = targetOf(end);
  const key = target && holderKeyOf(target, made.file);
  const outermost = (node: Node): Node => {
    const parent = parentOf(withCasts(node))!;
    return isOneOf(parent, 'ObjectProperty', 'ObjectExpression', 'ArrayExpression') ? outermost(parent) : node;
  };
  const method = made.replaces && made.args[1]?.type === 'StringLiteral' ? made.file.members(made.args[1].value) : [];
  return [end, ...(key ? readsOfHolder(key, made.file) : []), ...method].flatMap(
    (node) => callTaking(outermost(node))?.callee ?? [],
  );
}

/** Ties the spies of a file to the reads of its helpers. It must come before any of their ties is used. */
export function tieToHelpers({ own, helpers, context, file }: Spies): void {
  for (const helper of helpers) {
    const isHelpers = (callee: Node): boolean => {
      const specifier = moduleBehind(rootOf(callee), file)?.specifier;
      if (specifier !== undefined && isRelative(specifier))
        return modulesLoaded(context, [specifier]).some(({ path }) => path === helper.file.path);
      // Otherwise the helper has put it on a global, or on an object that both share.
      return helper.file.members(lastName(callee) ?? '').some(assignmentTo);
    };
    for (const name of namesReadBy(helper)) {
      const given = name ? own.named(name) : own.made.filter((made) => calleesTaking(made).some(isHelpers));
      for (const made of given.filter(isSpy)) made.ties.splice(1, 0, readerTie(helper.file, name));
    }
  }
}

/** Why a spy must stay sinon's for the sake of a package that is given it. */
export function obstacleFromPackages(made: Made, spies: Spies): string | undefined {
  const callee = spies.hasForeign && calleesTaking(made).find((each) => spies.isForeignFunction(each));
  return callee
    ? `It is passed to \`${spies.file.textOf(callee)}\`, which may read it as a spy of sinon. Replace that first.`
    : undefined;
}

/** The target's matchers for mocks take a spy of sinon only through a plugin, which gives them other meanings. */
export function keepPluginChecks(spies: Spies): void {
  for (const call of (spies.file.index.identifiers.get('expect') ?? []).flatMap((id) => callOf(id) ?? [])) {
    const last = linksAfter(call).at(-1);
    const [subject] = call.arguments;
    if (!last || !subject || !/^to\w*(Called|Returned|Thrown|CallCount)/.test(memberName(last.member) ?? '')) continue;
    const { made, ties } = spies.originsOf(subject);
    if (made.length > 0 && made.every(isSpy))
      spies.keep(
        last.node,
        'assertion',
        'A plugin lets this matcher read a spy of sinon. Migrate the two by hand, together.',
        ties,
      );
  }
}
