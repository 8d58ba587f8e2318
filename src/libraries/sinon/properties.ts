// Stubs of what is no method: `stub(…).value(…)`, `.get(…)`, `.set(…)`, and `replace` with its kin.
import { js, MOCKS, quoted, raw, type Code } from '../../code/code';
import { TARGET } from '../../code/target-api';
import { isWithin, Kind } from '../../evidence/kinds';
import type { Edge } from '../../model/edges';
import { linkAfter } from '../../syntax/analysis/chains';
import { hasSpread, isFunction, type Node } from '../../syntax/ast';
import { isValueIgnored } from './behaviour/chains';
import { isConstructed } from './construction';
import { addressOf, isReplacement, isSpy, replacedName, type Made } from './flow/made';
import type { Spies } from './flow/spies';

export interface PropertyStub {
  /** All that it is written with. */
  node: Node;
  code: Code;
  edges: Edge[];
}

/** An implementation that does nothing. */
export function noop(made: Made, { file, context }: Spies): Code {
  if (context.target.mocks?.needsConstructor && isConstructed(made))
    return raw(`function () {}${file.isTypeScript ? ' as never' : ''}`);
  // TypeScript wants a stub to return what the method does.
  return raw(file.isTypeScript ? '() => undefined as never' : '() => {}');
}

const ACCESSES: Partial<Record<string, string>> = { replace: 'value', replaceGetter: 'get', replaceSetter: 'set' };

/** How it is replaced, and by what. Undefined for the stub of a method. */
function partsOf(made: Made): { access: string; value: Node | undefined; node: Node; member?: Node } | undefined {
  const name = made.entry?.name ?? '';
  if (isReplacement(name)) return { access: ACCESSES[name]!, value: made.args[2], node: made.node };
  const link = made.kind === 'stub' && made.replaces ? linkAfter(made.node) : undefined;
  if (!link?.call || !/^(value|get|set)$/.test(link.name)) return undefined;
  return { access: link.name, value: link.call.arguments[0], node: link.call, member: link.member };
}

function isCallable(value: Node, { file, own }: Spies): boolean {
  const { made, open, hasOthers } = own.sourcesOf(value);
  return isFunction(file.valueOf(value)) || (made.length > 0 && made.every(isSpy) && open.length === 0 && !hasOthers);
}

/** It becomes a replaced property, which has a `restore` of its own and is no mock. */
export function isReplacedValue(made: Made, spies: Spies): boolean {
  const parts = partsOf(made);
  const isOwn = made.file === spies.file;
  return (
    parts?.access === 'value' &&
    !spies.context.target.mocks?.spiesOnValues &&
    !(isOwn && parts.value && isCallable(parts.value, spies))
  );
}

/** These cannot be assigned to, or have getters. */
const FIXED =
  /^(process\.(platform|arch|pid|ppid|versions?|execPath|std(in|out|err)|title|exitCode)|(window|document|navigator|location)\..*)$/;

/** Undefined for the stub of a method, and a string where the target has no form for it. */
export function propertyStubOf(made: Made, spies: Spies): PropertyStub | string | undefined {
  const parts = partsOf(made);
  if (!parts) return undefined;
  const { file, context } = spies;
  const { access, value, node, member } = parts;
  if (member) spies.claimed.add(member);
  const [given, key] = made.args;
  if (!given || !key || !value || hasSpread([given, key, value]) || linkAfter(node))
    return 'Its arguments are spread or missing, or its chain goes on. Give each its own statement.';
  // sinon's types let any value stand for a property.
  const loose = (code: Code): Code => (file.isTypeScript && member ? js`${code} as any` : code);
  const spyOn = (...more: string[]): Code =>
    js(['', '.spyOn(', ', ', ...more.map(() => ', '), ')'], MOCKS, given, key, ...more.map(quoted));
  const { spiesOnValues } = context.target.mocks ?? {};
  if (access !== 'value') {
    const isAccessor =
      !member ||
      (file.index.properties.get(replacedName(made) ?? '') ?? []).some(
        (each) => 'kind' in each && each.kind === access,
      );
    if (!isAccessor && !(spiesOnValues && access === 'get'))
      return `${TARGET} can spy only on an accessor that is there, and the code does not show one. Use spyOn with '${access}', or replaceProperty.`;
    return { node, code: js`${spyOn(access)}.mockImplementation(${loose(value)})`, edges: [] };
  }
  if (isCallable(value, spies)) {
    if (isConstructed(made)) return 'It replaces a class. Use mockImplementation by hand.';
    return {
      node,
      code: js`${spyOn()}.mockImplementation(${file.isTypeScript ? js`${value} as any` : value})`,
      edges: ['property-kind'],
    };
  }
  const place = `${addressOf(given, file)}.${replacedName(made)}`;
  const mayBeFunction = !isWithin(context.syntax.kindsOf(value), Kind.any & ~Kind.function);
  if (spiesOnValues ? place.startsWith('process.env.') : FIXED.test(place))
    return `${TARGET} cannot replace this property. Set it and put it back by hand.`;
  if (mayBeFunction && (!spiesOnValues || !isValueIgnored(node)))
    return `${TARGET} replaces a method and a value in different ways, and the code does not show which this is. Use spyOn or replaceProperty.`;
  const code = spiesOnValues
    ? js`${spyOn('get')}.mockReturnValue(${loose(value)})`
    : js`${MOCKS}.replaceProperty(${given}, ${key}, ${loose(value)})`;
  return { node, code, edges: ['property-kind'] };
}
