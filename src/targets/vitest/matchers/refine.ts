// The matchers that Vitest has and Jest lacks, for the plain assertions that one of them says just as exactly.
import { expectation, type Expectation } from '../../../code/assertion';
import { ANYTHING, sourceOf, type Code } from '../../../code/code';
import { isWithin, Kind } from '../../../evidence/kinds';
import type { Context } from '../../../model/site';
import { isFunction, isOneOf, numberValue, stringValue, type Node } from '../../../syntax/ast';
import { perObject } from '../../../syntax/per-object';

const TYPE_NAMES = new Set('bigint boolean function number object string symbol undefined'.split(' '));

/** The holes of a template that has this text, with a `_` for each. */
const holesOf = (code: Code | undefined, text: string): readonly Code[] | undefined =>
  code?.type === 'Template' && code.strings.join('_') === text ? code.holes : undefined;

/** `toBeOneOf` compares deeply, tells 0 from -0, and passes on an empty list. */
function isListOfPlainValues(code: Code): boolean {
  const node = sourceOf(code);
  const isPlain = (item: Node | null): boolean =>
    !!item && (isOneOf(item, 'StringLiteral', 'BooleanLiteral', 'NullLiteral') || !!numberValue(item));
  return node?.type === 'ArrayExpression' && node.elements.length > 0 && node.elements.every(isPlain);
}

function byOwnMatcher(
  { subject, matcher, args: [expected], not }: Expectation,
  isTyped: boolean,
): Expectation | undefined {
  if (matcher === 'toBe') {
    const [value] = holesOf(subject, 'typeof _') ?? [];
    const name = expected?.type === 'Quoted' ? expected.text : stringValue(sourceOf(expected));
    return value && TYPE_NAMES.has(name ?? '') ? expectation(value, not, 'toBeTypeOf', expected!) : undefined;
  }
  if (matcher === 'toContain') {
    if (holesOf(subject, '[null, undefined]')) return expectation(expected!, not, 'toBeNullable');
    return isListOfPlainValues(subject) ? expectation(expected!, not, 'toBeOneOf', subject) : undefined;
  }
  // The types of `toSatisfy` ask for a test that returns a boolean.
  if (isTyped || (matcher !== 'toBeTruthy' && matcher !== 'toBeFalsy')) return undefined;
  const [test, value] = holesOf(subject, '_(_)') ?? [];
  // A method would lose its object.
  const isPlain = sourceOf(test)?.type === 'Identifier' || isFunction(sourceOf(test));
  return isPlain ? expectation(value!, matcher === 'toBeFalsy', 'toSatisfy', test!) : undefined;
}

/** TypeScript's casts copy each template, but not its text. */
const isAnything = (code: Code | undefined): boolean =>
  code?.type === 'Template' && ANYTHING.type === 'Template' && code.strings === ANYTHING.strings;

const DEFINITION = /(?<![.\w])toBe(TypeOf|Nullable|OneOf)\b|(?<![.\w])toSatisfy\b/g;

/** The names among them that the project gives to matchers of its own, which take the place of Vitest's. */
const takenNames = perObject(({ file, packageInfo }: Context) => {
  const texts = [file, ...packageInfo.shared].map(({ text }) => text);
  return new Set(texts.flatMap((text) => (text.includes('extend') && text.match(DEFINITION)) || []));
});

export function refine(plain: Expectation, usual: Expectation, context: Context): Expectation {
  const refined = mostTelling(plain, usual, context);
  return takenNames(context).has(refined.matcher) ? usual : refined;
}

function mostTelling(plain: Expectation, usual: Expectation, { syntax, file }: Context): Expectation {
  if (usual.matcher === 'toHaveLength' && plain.matcher !== 'toHaveLength') {
    // Here it would also pass on a Set of that size.
    const owner = sourceOf(usual.subject);
    return owner && isWithin(syntax.kindsOf(owner), Kind.array | Kind.string | Kind.nil) ? usual : plain;
  }
  if (usual.matcher === 'toEqual' && isAnything(usual.args[0]))
    return { ...usual, matcher: 'toBeNullable', args: [], not: !usual.not };
  const own = usual.via ? undefined : byOwnMatcher(usual, file.isTypeScript);
  return own ? { ...usual, ...own } : usual;
}
