// `sinon.assert.expose` copies sinon's checks onto another object, most often the `assert` of another library.
import { linkAfter } from '../../../syntax/analysis/chains';
import { assignmentTo, callOf, keyName, lastName, memberName, stringValue, type Call } from '../../../syntax/ast';
import type { Spies } from '../flow/spies';
import { READS } from '../words';
import type { Assertions } from './assertions';

const exposuresIn = ({ own, helpers }: Spies): Call[] =>
  [own, ...helpers].flatMap(({ entries }) =>
    entries.flatMap(
      ({ name, node }) => (name === 'assert' && linkAfter(node)?.name === 'expose' && linkAfter(node)!.call) || [],
    ),
  );

/** It puts them on an `assert`, under their own names. */
function isPlain({ arguments: [target, options] }: Call): boolean {
  const properties = options?.type === 'ObjectExpression' ? options.properties : [];
  const hasNoPrefix = properties.some(
    (each) => each.type === 'ObjectProperty' && keyName(each) === 'prefix' && stringValue(each.value) === '',
  );
  return hasNoPrefix && lastName(target!) === 'assert';
}

/** Why no spy can move: its checks may have any name. */
export const obstacleFromExposure = (spies: Spies): string | undefined =>
  exposuresIn(spies).every(isPlain)
    ? undefined
    : 'sinon.assert.expose gives the checks of spies other names, which cannot be followed. Call sinon.assert itself.';

/** Reads `assert.calledWith(spy, 1)` as sinon's own check. */
export function readExposed(assertions: Assertions, spies: Spies): void {
  for (const member of [...READS, 'callOrder'].flatMap((name) => spies.file.members(name))) {
    const call = callOf(member);
    const [spy, ...args] = call?.arguments ?? [];
    if (!call || !spy || spies.claimed.has(member) || lastName(member.object) !== 'assert') continue;
    spies.claimed.add(member);
    const old = spies.context.siteAt(call);
    const isRedefined = [spies, ...spies.helpers].some(({ file }) =>
      file.members(memberName(member)!).some(assignmentTo),
    );
    if (
      isRedefined ||
      !exposuresIn(spies).some(isPlain) ||
      old?.kind !== 'kept' ||
      !old.uses?.length ||
      spy.type === 'SpreadElement'
    ) {
      const ties = call.arguments.flatMap((arg) => spies.originsOf(arg).ties);
      if (ties.length > 0)
        spies.keep(
          call,
          'assertion',
          'This `assert` reads the spies of sinon, and stays. Call sinon.assert itself.',
          ties,
        );
      continue;
    }
    const host = { node: call, operands: call.arguments, messages: [], yieldsNothing: true, uses: old.uses };
    assertions.add(
      host,
      [{ candidates: [], question: { spy, name: memberName(member)!, args, not: false, always: false } }],
      old,
    );
  }
}
