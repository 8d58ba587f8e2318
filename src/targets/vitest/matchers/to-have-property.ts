// Vitest's `toHaveProperty`. It joins a list of keys into a text, and follows no path through a prototype's own names.
import { expectation, holds, type Expectation } from '../../../code/assertion';
import { array, js, memberNamed, movedSubject, quoted, type Code } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, is, risk, stricter, type Candidate, type Risk } from '../../../model/candidate';
import type { Context } from '../../../model/site';
import { givenIn, ignoresCollections, isShown, textOf, type Difference } from './difference';

const UNFOLLOWED_KEY = /(^|\.)(constructor|prototype|__proto__)(\.|$)|\\|^$/;
const PLAIN_PATH = /^\w+(\.\w+|\[\d+\])+$/;

/** Its keys, one for each step, or undefined for a text that only Jest's own parser could split. */
function keysOf(path: Code): readonly Code[] | undefined {
  if (path.type === 'Template') return path.holes;
  const text = textOf(path) ?? '';
  if (!/[.[]/.test(text)) return [path];
  return PLAIN_PATH.test(text) ? text.match(/\w+/g)!.map(quoted) : undefined;
}

const stepTo = (owner: Code, key: Code): Code =>
  textOf(key) === undefined ? js`${owner}[${key}]` : memberNamed(owner, textOf(key)!);

const risksOfComputed = (keys: readonly Code[], not: boolean): Risk[] =>
  givenIn(keys)
    .filter((key) => textOf(key) === undefined)
    .flatMap((key) => [
      risk('subject-type', is(key, Kind.string | Kind.number)),
      stricter('subject-type', not, is(key, Kind.number)),
    ]);

/** Without the matcher, for one key that it cannot find or a value that it cannot compare. */
function writtenOut({ subject, args: [, value], not, via }: Expectation, key: Code): Candidate[] {
  if (via || (not && value)) return [];
  const takesNil = risk('subject-type', is(subject, allBut(Kind.nil)));
  const isThere = holds(js`${key} in Object(${subject})`, not);
  if (!value) return [candidate(isThere, takesNil)];
  return [candidate([isThere, expectation(stepTo(subject, key), false, 'toEqual', value)])];
}

function withOneKey(assertion: Expectation, key: Code, context: Context): Candidate[] {
  const values = assertion.args.slice(1);
  const isBeyondIt =
    UNFOLLOWED_KEY.test(textOf(key) ?? 'key') ||
    isShown(key, Kind.symbol, context) ||
    values.some((value) => isShown(value, Kind.collection, context));
  if (isBeyondIt) return writtenOut(assertion, key);
  return [candidate(assertion, ...risksOfComputed([key], assertion.not), ...ignoresCollections(values))];
}

export const toHaveProperty: Difference = (assertion, _, context) => {
  const [path, ...values] = assertion.args as [Code, ...Code[]];
  const keys = keysOf(path);
  if (keys?.length === 1) return withOneKey(assertion, keys[0]!, context);
  // An own key that spells the whole path is found first, so the steps are taken in code where they can be.
  if (keys && keys.length > 1 && !assertion.via) {
    const last = keys.at(-1)!;
    const step = assertion.not ? (owner: Code, key: Code) => js`Object(${stepTo(owner, key)})` : stepTo;
    const subject = movedSubject(keys.slice(0, -1).reduce(step, assertion.subject));
    const args = [/^\w+$/.test(textOf(last) ?? '') ? last : array([last]), ...values];
    return withOneKey({ ...assertion, subject, args }, last, context);
  }
  if ((keys ?? [path]).some((key) => UNFOLLOWED_KEY.test(textOf(key) ?? 'key')) || values.length > 0) return [];
  return [candidate(assertion, risk('subject-type'))];
};
