// Vitest's `toThrow`. It hands a text or a pattern to chai, and compares any other object deeply.
import { expectation, type Expectation } from '../../../code/assertion';
import { EXPECT, js, quoted, sourceOf, type Code } from '../../../code/code';
import { allBut, Kind } from '../../../evidence/kinds';
import { candidate, is, looser, risk, stricter, type Risk } from '../../../model/candidate';
import type { Context } from '../../../model/site';
import { isWrite, valueWritten } from '../../../syntax/analysis/variables';
import { isCall, isFunction, isMember, lastName, memberName, stringValue, type Node } from '../../../syntax/ast';
import { isShown, textOf, type Difference } from './difference';

const CLASS_NAME = /^_?[A-Z].*[a-z]/;
const NO_TYPE_ERROR = /^(?!TypeError$)[A-Z]\w*(Error|Exception)$/;

/** The text of code that a rule has built, without what the file has written. */
const shapeOf = (code: Code): string =>
  code.type === 'Template'
    ? code.strings.map((text, i) => text + (code.holes[i] ? shapeOf(code.holes[i]) : '')).join('')
    : '';

const isPattern = (code: Code, context: Context): boolean =>
  code.type === 'Quoted' ||
  /^(new RegExp\(|\/)/.test(shapeOf(code)) ||
  isShown(code, Kind.string | Kind.regexp, context);

/** Of an object, Jest compares the message alone. */
function byMessage(wanted: Code, context: Context): Code {
  const node = sourceOf(wanted);
  const isMatcher = (node ? context.file.textOf(context.file.valueOf(node)) : shapeOf(wanted)).includes(
    'asymmetricMatch',
  );
  if (isMatcher) return wanted;
  const isObject = /^(\{|new \w*Error\()/.test(shapeOf(wanted)) || isShown(wanted, Kind.plain, context);
  return isObject ? js`${EXPECT}.objectContaining({ message: ${wanted}.message })` : wanted;
}

function risksOf({ args: [wanted], not, via }: Expectation, context: Context): Risk[] {
  // After `rejects`, Jest takes only an Error for a thrown value.
  const ofRejection = via ? [looser('thrown-value', not)] : [];
  if (!wanted) return ofRejection;
  const node = sourceOf(wanted);
  if (node && CLASS_NAME.test(lastName(node) ?? '')) return [];
  // No asymmetric matcher is asked about a thrown 0 or ''.
  if (!node && !isPattern(wanted, context))
    return /^\.objectContaining\(/.test(shapeOf(wanted))
      ? ofRejection
      : [...ofRejection, stricter('thrown-value', not)];
  // Any text or pattern matches a thrown null, undefined or 0.
  if (!node) return [risk('thrown-value')];
  const isWrittenOut = !!stringValue(context.file.valueOf(node));
  return [
    risk('thrown-value', is(node, Kind.function)),
    // An empty text matches only an empty message.
    ...(isWrittenOut ? [] : [stricter('thrown-value', not, is(node, allBut(Kind.string)))]),
    risk('special-equality', is(node, Kind.primitive | Kind.regexp | Kind.function)),
  ];
}

/** A bound function, or a global that the file sets to nothing but functions. */
function looksLikeFunction(subject: Node | undefined, { file }: Context): boolean {
  if (isCall(subject)) return isMember(subject.callee) && memberName(subject.callee) === 'bind';
  if (subject?.type !== 'Identifier' || file.scopes.bindingOf(subject)) return false;
  const writes = file.scopes.free(subject.name).filter(isWrite);
  return writes.length > 0 && writes.every((each) => isFunction(valueWritten(each)));
}

/** Given a class or an object, it calls whatever the subject is, and takes the TypeError for what that threw. */
function mayTakeNoFunction({ subject, args: [wanted], not, via }: Expectation, context: Context): boolean {
  if (via || !wanted || isPattern(wanted, context) || /^(async )?\(\) =>/.test(shapeOf(subject))) return false;
  if (looksLikeFunction(sourceOf(subject), context)) return false;
  const node = sourceOf(wanted);
  return not || !node || !NO_TYPE_ERROR.test(lastName(context.file.valueOf(node)) ?? '');
}

export const toThrow: Difference = (given, _, context) => {
  const args = given.args.filter((wanted) => textOf(wanted) !== '').map((wanted) => byMessage(wanted, context));
  const assertion = { ...given, args };
  const risks = risksOf(assertion, context);
  if (args[0] && args[0] !== given.args[0]) risks.push(risk('thrown-value'));
  if (!mayTakeNoFunction(assertion, context)) return [candidate(assertion, ...risks)];
  return [
    candidate(assertion, is(given.subject, Kind.function), ...risks),
    candidate([expectation(given.subject, false, 'toBeTypeOf', quoted('function')), assertion], ...risks),
  ];
};
