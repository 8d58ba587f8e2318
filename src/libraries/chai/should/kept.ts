// Moves the `.should` chains that stay on chai to its `expect`, which also works on the objects of Node's own modules.
import type { Import } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { Kind } from '../../../evidence/kinds';
import type { LibraryBinding, Trace } from '../../../model/library/bindings';
import type { Context } from '../../../model/site';
import { linksAfter } from '../../../syntax/analysis/chains';
import type { Member } from '../../../syntax/ast';
import { asArgument } from '../../shared/should-getter';
import type { Plugins } from '../plugins';
import { ASSERTIONS, FILLERS, FLAGS } from '../rules';
import { TAKE_NIL } from './getter';

/** Whether the chain may pass on null or undefined, where `.should` threw. */
function mayTakeNil(member: Member, { syntax }: Context, { major }: Plugins): boolean {
  if (!(syntax.kindsOf(member.object) & Kind.nil)) return false;
  for (const { name, call } of linksAfter(member)) {
    if (name === 'not') return true;
    if (!call && (FILLERS.has(name) || FLAGS.has(name))) continue;
    const known = ASSERTIONS.get(name);
    if (known?.arity !== undefined && !call) return true;
    const rule = known?.names[0] ?? name;
    const [value] = call?.arguments ?? [];
    // A plugin's word may compare too, as `equalInAnyOrder` does.
    if (/^eq/.test(rule)) return !value || !!(syntax.kindsOf(value) & Kind.nil);
    return TAKE_NIL.has(rule) || (rule === 'empty' && major < 4);
  }
  return true;
}

/** The file's own variable for chai, if the chain can see it. */
function chaiAt(member: Member, { bindings }: Trace, { file }: Context): LibraryBinding | undefined {
  const variable = file.scopes.visibleAt('chai', member);
  return variable && bindings.find(({ binding }) => binding === variable);
}

/** Keeps that variable, which the chains are about to use. */
export function holdChai(members: readonly Member[], trace: Trace, context: Context): void {
  for (const member of members) {
    const via = chaiAt(member, trace, context);
    via?.uses.push({ node: member, origin: 'chai.expect', via, isSetup: false });
  }
}

/** `value.should` becomes `expect(value).to`, by that name for `expect`. */
export function startFromExpect(
  member: Member,
  expect: string,
  plugins: Plugins,
  context: Context,
  writer: Writer,
): void {
  const exist = plugins.isDirty ? '.exist()' : '.exist';
  const guard = mayTakeNil(member, context, plugins) ? `${exist}.and` : '';
  writer.edits.replace(member, expect, ...asArgument(member), `to${guard}`);
}

export function moveToExpect(
  members: readonly Member[],
  { trace, context, plugins }: { trace: Trace; context: Context; plugins: Plugins },
  writer: Writer,
): Import[] {
  let loaded: string | undefined;
  for (const member of members) {
    const chai = chaiAt(member, trace, context) ? 'chai' : (loaded ??= writer.names.fresh('chai'));
    startFromExpect(member, `${chai}.expect`, plugins, context, writer);
  }
  return loaded ? [{ specifier: 'chai', names: loaded, isNamespace: true }] : [];
}
