// Whether a pattern that is run on `String(error)`, as in `TypeError: boom`, is about the message alone.
import type { NodeOf } from '../../../syntax/ast';

type Pattern = NodeOf<'RegExpLiteral'>;

/** An escape or a character class, in which no character has its usual meaning. */
const LITERAL_PART = /\\.|\[(?:\\.|[^\]\\])*\]/g;
const NAME_OR_CODE = /Error|Exception|ERR_|^\W*:|^([A-Z][a-z]+){2,}$/;
const NAME_IN_ANY_CASE = /error|exception|err_/i;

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
