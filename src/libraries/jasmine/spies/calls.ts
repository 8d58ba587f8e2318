// Rewrites `spy.calls.…` as reads of a mock's record.
import { js, local, object, raw, type Code } from '../../../code/code';
import { Kind } from '../../../evidence/kinds';
import type { Site } from '../../../model/site';
import { linkAfter, linksAfter, type Link } from '../../../syntax/analysis/chains';
import { hasEffects } from '../../../syntax/analysis/effects';
import { callTaking, hasSpread, isOneOf, parentOf, uncast, type Member, type Node } from '../../../syntax/ast';
import { isUndefined, itemsOf } from '../../shared/rules/literals';
import { chainAfter } from '../chain';
import { sitesOf, type JasmineContext } from '../sites';
import type { Spies } from './find';

const { keep, replacement } = sitesOf('mock');

/** Each member of Jasmine's record of a call: the mock's list of those, and what follows the index. */
const MEMBERS = new Map([
  ['args', ['calls', '']],
  ['object', ['contexts', '']],
  ['returnValue', ['results', '.value']],
  ['invocationOrder', ['invocationCallOrder', '']],
]);

/** The index of a call, or `last`. */
type Place = Code | 'last';

function memberAt(spy: Code, place: Place, name: string): Code {
  const [list, tail] = MEMBERS.get(name)!;
  if (place !== 'last') return js(['', `.mock.${list}[`, `]${tail}`], spy, place);
  return js(['', name === 'args' ? '.mock.lastCall' : `.mock.${list}.at(-1)${tail}`], spy);
}

function recordsOf(spy: Node, { file }: JasmineContext): Code {
  const index = local('index');
  const members = [...MEMBERS.keys()].filter((name) => name !== 'invocationOrder' || file.members(name).length > 0);
  const record = object(
    members.map((name) => [raw(name), name === 'args' ? local('args') : memberAt(spy, index, name)]),
  );
  return js`${spy}.mock.calls.map((${local('args')}, ${index}) => (${record}))`;
}

/** Whether the test fails where the spy lacks that call, whether the arguments are then empty, undefined or an error. */
function failsWithoutCall(node: Node, context: JasmineContext): boolean {
  const subject = linksAfter(node).at(-1)?.node ?? node;
  const call = callTaking(subject);
  if (call?.type !== 'CallExpression' || context.useCalledBy(call)?.origin !== 'expect') return false;
  const { not, matcher } = chainAfter(call);
  const [value] = matcher?.call?.arguments ?? [];
  if (not || !matcher) return false;
  if (/^to(Contain|Match|BeTrue|BeFalse|BeNull|BeInstanceOf|Be(Greater|Less).*)$/.test(matcher.name)) return true;
  if (!value || !/^to(Be|Equal)$/.test(matcher.name)) return false;
  if (matcher.name === 'toBe' && subject === node) return !isUndefined(value);
  if (subject === node) return (itemsOf(value)?.length ?? 0) > 0;
  return !!context.useCalledBy(value) || !(context.syntax.kindsOf(value) & Kind.undefined);
}

/** `first()`, `mostRecent()` or `all()[i]`, with what is read of it. */
function recordSite(spy: Node, node: Node, place: Place, context: JasmineContext): Site {
  const link = linkAfter(node);
  // Jasmine's record of a call that was not made is missing, so reading from it threw.
  const throwsAsBefore = ({ name, member }: Link): boolean =>
    name === 'returnValue' || !!linkAfter(member) || failsWithoutCall(member, context);
  if (!link || !MEMBERS.has(link.name) || !(link.name === 'args' || throwsAsBefore(link))) {
    const records = recordsOf(spy, context);
    return wholeRecords(spy, node, place === 'last' ? js`${records}.at(-1)` : js`${records}[${place}]`, context);
  }
  const { member, name } = link;
  const read = memberAt(spy, place, name);
  const sure = context.file.isTypeScript && name === 'args' && place === 'last' ? js`${read}!` : read;
  return replacement(member, 'calls', throwsAsBefore(link) ? sure : js`${sure}.slice()`);
}

function wholeRecords(spy: Node, node: Node, code: Code, { file }: JasmineContext): Site {
  if (hasEffects(spy, file)) return keep(node, 'calls', 'Its spy would be evaluated twice. Put that in a variable.');
  return replacement(node, 'calls', code);
}

/** The printer does not know what stands around the new code, so what binds loosely gets parentheses here. */
function loose(node: Node, code: Code): Code {
  const parent = parentOf(node)!;
  const standsAlone = isOneOf(parent, 'VariableDeclarator', 'ReturnStatement', 'IfStatement', 'ArrayExpression');
  return standsAlone || callTaking(node) ? code : js`(${code})`;
}

function readSite(spy: Node, { name, call }: Link, context: JasmineContext): Site | undefined {
  if (!call || hasSpread(call.arguments)) return undefined;
  const [index = raw('undefined')] = call.arguments;
  const calls = js`${spy}.mock.calls`;
  const by = (code: Code, node: Node = call): Site => replacement(node, 'calls', code);
  const next = linkAfter(call);
  switch (name) {
    case 'count':
      return by(js`${calls}.length`);
    case 'any':
      return by(loose(call, js`${calls}.length > 0`));
    case 'allArgs':
      return by(calls);
    case 'argsFor':
      return by(failsWithoutCall(call, context) ? js`${calls}[${index}]` : loose(call, js`${calls}[${index}] || []`));
    case 'thisFor':
      return by(memberAt(spy, index, 'object'));
    case 'reset':
      return by(js`${spy}.mockClear()`);
    case 'first':
    case 'mostRecent':
      return recordSite(spy, call, name === 'first' ? raw(0) : 'last', context);
    case 'all':
      if (next?.name === 'length') return by(js`${calls}.length`, next.member);
      if (next?.member.computed) return recordSite(spy, next.member, next.member.property, context);
      return wholeRecords(spy, call, recordsOf(spy, context), context);
    case 'saveArgumentsByValue':
      return keep(call, 'calls', 'A mock keeps its arguments as they are. Copy them in a callFake.');
    default:
      return undefined;
  }
}

/** Undefined where `calls` is some other object's. */
export function callsSite(calls: Member, spies: Spies): Site | undefined {
  const link = linkAfter(calls);
  const site = link && readSite(calls.object, link, spies.context);
  if (site || spies.makersOf(uncast(calls.object)).every(({ use }) => use.origin === 'jasmine.createSpyObj'))
    return site;
  return keep(
    calls,
    'calls',
    'The record of calls is used in a way that cannot be followed. Call its methods in place.',
  );
}
