// Rewrites a call of `expect.extend`.
import { TARGET } from '../../code/target-api';
import { EXPECT, js } from '../../code/code';
import { callOf, keyName, type Node } from '../../syntax/ast';
import type { Use } from '../../model/library/bindings';
import { kept, type Context, type Site } from '../../model/site';
import { readMatcher, rewriteMatcher } from './custom-matcher';
import { matchersIn, type CustomMatchers } from './extensions';

const RULE = 'expect1/extend';

/** A call of `expect.extend`. Its `uses` take in the calls of `expect.assert` that become verdicts. */
export function readExtend(
  use: Use,
  asserts: ReadonlyMap<Node, Use>,
  context: Context,
  extensions: CustomMatchers,
): Site {
  const { file } = context;
  const call = callOf(use.node);
  const properties = call && matchersIn(call, file);
  if (!call || !properties) {
    return kept(
      call ?? use.node,
      RULE,
      'It adds matchers that are written for expect@1. Remove it once nothing uses them.',
    );
  }
  const ties = [call];
  const names = properties.map((property) => keyName(property) ?? '');
  for (const name of names) extensions.define(name, call);
  const matchers = properties.map((property) => readMatcher(property, asserts, context));
  const keep = (reason: string): Site => ({
    ...kept(call, RULE, reason, ties),
    uses: matchers.flatMap((each) => each?.verdict?.use ?? []),
  });
  if (use.via.uncertainOrigin) return keep(use.via.uncertainOrigin);
  if (file.isTypeScript)
    return keep(`A ${TARGET} matcher needs a declaration in TypeScript. Rewrite it by hand, with its type.`);
  if (file.language.name !== 'javascript' || !matchers.every((each) => each !== undefined)) {
    const name = names[matchers.indexOf(undefined)] || 'A matcher';
    return keep(
      `\`${name}\` uses more of \`this\` than its \`actual\`, returns a value, or has the name of a built-in. Rewrite it as a ${TARGET} matcher.`,
    );
  }
  if (context.isNeeded('expect1:extend') || names.some((name) => context.isNeeded(`expect1:matcher:${name}`))) {
    return keep(
      `Other files use its matchers on expect@1. Rewrite them as ${TARGET} matchers, and their uses with them.`,
    );
  }
  return {
    kind: 'edit',
    node: call,
    rule: RULE,
    ties,
    uses: [use, ...matchers.flatMap((each) => each.verdict?.use ?? [])],
    apply(writer) {
      writer.replace(use.node, js`${EXPECT}.extend`);
      for (const matcher of matchers) rewriteMatcher(matcher, writer, context);
    },
  };
}
