// What a pattern that is run on `String(error)`, as in `TypeError: boom`, asks of the error's name and of its message.
import { EXPECT, js, quoted, raw, type Code } from '../../../code/code';
import type { NodeOf } from '../../../syntax/ast';

type Pattern = NodeOf<'RegExpLiteral'>;

/** An escape or a character class, in which no character has its usual meaning. */
const LITERAL_PART = /\\.|\[(?:\\.|[^\]\\])*\]/g;
const NAME_OR_CODE = /Error|Exception|ERR_|^\W*:|^([A-Z][a-z]+){2,}$/;
const NAME_IN_ANY_CASE = /error|exception|err_/i;
const NAMED = /^\^(\w+): (?![*+?{])(.+)$/;
const PLAIN_TEXT = /^((?:[^\\^$.*+?()[\]{}|]|\\\W)+)\$$/;

function matches(source: string, flags: string, text: string): boolean {
  try {
    return new RegExp(source, flags).test(text);
  } catch {
    // Its syntax is newer than this Node, so it is not known to leave the text alone.
    return true;
  }
}

/** Whether nothing in the pattern speaks of the start of the text, or of a name. */
export function isAboutMessage({ pattern, flags }: Pattern): boolean {
  if (/\^|\(\?<[=!]/.test(pattern.replace(LITERAL_PART, '')) || flags.includes('y')) return false;
  const namesError = NAME_OR_CODE.test(pattern) || (flags.includes('i') && NAME_IN_ANY_CASE.test(pattern));
  return !namesError && !matches(pattern, flags, 'TypeError: RangeError: SyntaxError: ReferenceError: ');
}

/** `/^TypeError: boom/` as a name and a pattern for the message. Undefined for any other shape. */
export function nameAndMessageOf({ pattern, flags }: Pattern): [string, Code][] | undefined {
  const [, name, rest] = NAMED.exec(pattern) ?? [];
  if (!name || !rest || flags || /\||\^|\(\?</.test(rest.replace(LITERAL_PART, ''))) return undefined;
  // An error without a message is printed without the colon.
  if (matches(`^${rest}`, '', '')) return undefined;
  const text = PLAIN_TEXT.exec(rest)?.[1]?.replace(/\\(\W)/g, '$1');
  return [
    ['name', quoted(name)],
    ['message', text === undefined ? js`${EXPECT}.stringMatching(${raw(`/^${rest}/`)})` : quoted(text)],
  ];
}
