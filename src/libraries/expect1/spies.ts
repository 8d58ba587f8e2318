// expect@1's words for spies, for the shared analysis.
import { TARGET } from '../../code/target-api';
import { linksAfter, type Link } from '../../syntax/analysis/chains';
import { callTaking, isCall, withCasts, type Call, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { isNil, itemsOf } from '../shared/rules/literals';
import type { SpyVocabulary } from '../shared/spies/vocabulary';
import { MATCHERS } from './rules';

/** The matchers that an expression is the subject of. */
function matchersOn(node: Node): Link[] | undefined {
  const call = callTaking(node);
  const links = isCall(call) && call.arguments[0] === withCasts(node) ? linksAfter(call) : [];
  return links.length > 0 && links.every((link) => link.call && MATCHERS.has(link.name)) ? links : undefined;
}

function passesOnUndefined(node: Node): boolean {
  const call = callTaking(node);
  // The assertion may be the target's or another library's by now.
  const isNegative = ({ name }: Link): boolean => /^(not|undefined|toBeUndefined|toBeFalsy)$/.test(name);
  if (isCall(call) && linksAfter(call).some(isNegative)) return true;
  return !!matchersOn(node)?.every(({ name, call }) => {
    const { rule, not } = MATCHERS.get(name)!;
    const [value] = call!.arguments;
    if (/^to(Be|Equal)$/.test(rule.names[0]!)) return not !== (!value || isNil(value));
    return not && /^to(Exist|BeA)$/.test(rule.names[0]!);
  });
}

const isShapeBlind = ({ name, call }: Link): boolean =>
  /Exist$|^toBe(Truthy|Falsy)$/.test(name) ||
  (/(Be|Equal)$/.test(name) &&
    !!call!.arguments[0] &&
    (isNil(call!.arguments[0]) || itemsOf(call!.arguments[0])?.length === 0));

function clearerOf({ arguments: [, restore] }: Call, file: SourceFile): Node | undefined {
  const [only, other] = restore?.type === 'FunctionExpression' ? restore.body.body : [];
  return only && !other && /^this\.(calls\s*=\s*\[\]|reset\(\));?$/.test(file.textOf(only)) ? restore : undefined;
}

export const SPY_VOCABULARY: SpyVocabulary = {
  name: 'expect1',
  title: 'expect@1',
  exports: { create: 'createSpy', replaceMethod: 'spyOn', restoreAll: 'restoreSpies', isSpy: 'isSpy', type: 'Spy' },
  calls: 'calls',
  lastCall: 'getLastCall',
  clear: 'reset',
  restore: ['restore', 'destroy'],
  internals: ['__isSpy'],
  record: { arguments: 'arguments', receiver: 'context' },
  behaviours: new Map([
    ['andCall', { effect: 'call', rank: 3 }],
    ['andCallThrough', { effect: 'callThrough', rank: 3 }],
    ['andReturn', { effect: 'return', rank: 1 }],
    ['andThrow', { effect: 'throw', rank: 2 }],
  ]),
  precedence: `andCall beats andThrow beats andReturn whatever their order, and in ${TARGET} the last one wins. Give the spy one kind of behaviour.`,
  signs: {
    mentions: /Sp(y|ies)|spyOn|\.calls\b|HaveBeenCalled|\.and[CRT]|getLastCall/,
    makes: /\b(createSpy|spyOn)\b/,
    reads: /\.calls\b|\.and(Call|Return|Throw)|HaveBeenCalled|getLastCall/,
    surelyUses: /\.calls\[|\.and(Call|Return|Throw)/,
    restores: /\b(restore|destroy|restoreSpies)\b/,
  },
  clearerOf,
  passesOnUndefined,
  ignoresShape: (subject) => !!matchersOn(subject)?.every(isShapeBlind),
};
