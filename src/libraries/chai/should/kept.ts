// Moves the `.should` chains that stay on chai to its `expect`. Where tests run in a sandbox, chai puts `should` on that
// sandbox's objects alone: a stream, a URL or a Buffer comes from Node's own modules, and has none.
import type { Import } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { Kind } from '../../../evidence/kinds';
import type { LibraryBinding, Trace } from '../../../model/library-bindings';
import type { Context } from '../../../model/site';
import { linksAfter } from '../../../syntax/analysis/chains';
import type { Member } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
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

export function mayLackShould(member: Member, { syntax, target }: Context): boolean {
  // `value?.should` passes over null, and `(a, b).should` would give `expect` two arguments.
  const isPlain = member.type === 'MemberExpression' && !member.computed && member.object.type !== 'SequenceExpression';
  // The kinds that syntax can show are all made by the file's own built-ins.
  return target.isolatesFiles && isPlain && !!(syntax.kindsOf(member.object) & (Kind.instance | Kind.exotic));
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

export function moveToExpect(
  members: readonly Member[],
  { trace, context, plugins }: { trace: Trace; context: Context; plugins: Plugins },
  writer: Writer,
): Import[] {
  let loaded: string | undefined;
  for (const member of members) {
    const { object, property } = member;
    const chai = chaiAt(member, trace, context) ? 'chai' : (loaded ??= writer.names.fresh('chai'));
    const isParenthesised = member.start! < object.start!;
    const subject: Piece[] = isParenthesised
      ? [{ start: member.start!, end: property.start! }]
      : ['(', object, ')', { start: object.end!, end: property.start! }];
    const exist = plugins.isDirty ? '.exist()' : '.exist';
    const guard = mayTakeNil(member, context, plugins) ? `${exist}.and` : '';
    writer.edits.replace(member, `${chai}.expect`, ...subject, `to${guard}`);
  }
  return loaded ? [{ specifier: 'chai', names: loaded, isNamespace: true }] : [];
}
