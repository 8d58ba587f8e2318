// Rewrites Jasmine's asymmetric matchers: by the target's of the same name, or as objects that the target takes too.
import { array, EXPECT, js, raw, type Code } from '../../code/code';
import { isWithin, Kind } from '../../evidence/kinds';
import type { Edge } from '../../model/edges';
import type { Use } from '../../model/library/bindings';
import type { Site } from '../../model/site';
import { callOf, closest, hasSpread, isCall, isFunction, isOneOf, rootOf, uncast } from '../../syntax/ast';
import type { Call, Node } from '../../syntax/ast';
import { entriesOf, itemsOf } from '../shared/rules/literals';
import { sizeOf } from './rules/contents';
import { canBeDeferred, matcherFrom, sitesOf, type JasmineContext } from './sites';

const { edit, keep, replacement } = sitesOf('assertion');

/** The edges on which a matcher takes fewer values than it did, and more. */
interface Edges {
  stricter?: Edge[];
  looser?: Edge[];
}

/** Within an asymmetric matcher, the target compares as `toEqual` does. */
function ofParts(parts: readonly Node[] | undefined, context: JasmineContext): Edge[] {
  const isPlain = (part: Node): boolean =>
    !!context.useCalledBy(uncast(part)) || isWithin(context.syntax.kindsOf(part), Kind.primitive);
  return parts?.every(isPlain) ? [] : ['prototype', 'undefined-key'];
}

const SAME_NAMES: Record<string, (sample: Node | undefined, context: JasmineContext) => Edges> = {
  any(type, { file, major }) {
    const isGlobal = (name: string): boolean => !!type && file.scopes.isGlobal(type, name);
    if (isGlobal('Object') && major > 2) return { looser: ['subject-type'] };
    return isGlobal('Boolean') || isGlobal('BigInt') ? { looser: ['prototype'] } : {};
  },
  anything: () => ({}),
  // It takes no array.
  objectContaining: (sample, context) => ({
    stricter: ['subject-type'],
    looser: ofParts(sample && entriesOf(sample)?.map(([, value]) => value), context),
  }),
  arrayContaining: (sample, context) => ({ stricter: ['subject-type'], looser: ofParts(itemsOf(sample), context) }),
  stringMatching: () => ({ stricter: ['coercion'] }),
  stringContaining: () => ({}),
};

const hasAll = (items: Code, list: Code): Code => js`${EXPECT}.arrayContaining(${items}).asymmetricMatch(${list})`;

/** Whether a value deeply equals another, without an assertion. */
export const isEqual = (value: Code, expected: Code): Code => hasAll(array([expected]), array([value]));

const hasSize = (value: Code): Code => js`/String|Array|Map|Set|Object/.test(Object.prototype.toString.call(${value}))`;

interface OwnForm {
  test(value: Code, sample: Code): Code;
  edges?: Edge[];
}

const containing = (type: string): OwnForm => ({
  test: (value, sample) => js`${value} instanceof ${raw(type)} && ${hasAll(js`[...${sample}]`, js`[...${value}]`)}`,
  edges: ['prototype', 'undefined-key'],
});

const OWN_FORMS: Record<string, OwnForm> = {
  truthy: { test: (value) => js`Boolean(${value})` },
  falsy: { test: (value) => js`!${value}` },
  is: { test: (value, sample) => js`${value} === ${sample}` },
  empty: { test: (value) => js`${hasSize(value)} && ${sizeOf(value)} === 0`, edges: ['subject-type'] },
  notEmpty: { test: (value) => js`${hasSize(value)} && ${sizeOf(value)} > 0`, edges: ['subject-type'] },
  arrayWithExactContents: {
    test(value, sample) {
      const count = itemsOf(sample)?.length;
      return js`${value}.length === ${count === undefined ? js`${sample}.length` : raw(count)} && ${hasAll(sample, value)}`;
    },
    edges: ['subject-type', 'prototype', 'undefined-key'],
  },
  mapContaining: containing('Map'),
  setContaining: containing('Set'),
};

export const ASYMMETRIC_ORIGINS = Object.keys({ ...SAME_NAMES, ...OWN_FORMS }).map((name) => `jasmine.${name}`);

/** Whether the matcher is seen to stand in an assertion without `not`. */
function isAskedFor(call: Call, { file }: JasmineContext): boolean {
  const isAssertion = (node: Node): boolean => isCall(node) && /^expect/.test(file.textOf(rootOf(node)));
  const around = closest(call, (node) => isAssertion(node) || isFunction(node) || isOneOf(node, 'VariableDeclarator'));
  return isCall(around) && !/\.not\b/.test(file.textOf(around.callee));
}

export function asymmetricSite(use: Use, context: JasmineContext): Site {
  const name = use.origin.slice('jasmine.'.length);
  const call = callOf(use.node);
  if (!call || hasSpread(call.arguments))
    return keep(use.node, name, 'It is not called with arguments that are written out. Call it in place.', [use]);
  const [sample] = call.arguments;
  const own = OWN_FORMS[name];
  if (own) {
    if (sample && !canBeDeferred(sample, context))
      return keep(call, name, 'Its argument would be evaluated at each comparison. Put it in a const first.', [use]);
    const matcher = matcherFrom('value', (value) => own.test(value, sample ?? raw('undefined')), context.file);
    return replacement(call, name, matcher, { uses: [use], edges: own.edges });
  }
  const { stricter = [], looser = [] } = SAME_NAMES[name]!(sample, context);
  const canOnlyFail = looser.length === 0 && isAskedFor(call, context);
  return edit(call, name, (writer) => writer.replace(use.node, js(['', `.${name}`], EXPECT)), {
    uses: [use],
    edges: [...stricter, ...looser],
    canOnlyFail,
  });
}
