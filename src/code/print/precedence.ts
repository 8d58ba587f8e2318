// Operator precedence, as far as it decides where new code needs parentheses.
import { nodeTest } from '../../syntax/ast';
import type { Code, Template } from '../code';

/** How tightly an expression holds together, loosest first. */
export const Binds = { sequence: 0, argument: 1, operand: 2, owner: 3 } as const;
export type Precedence = (typeof Binds)[keyof typeof Binds];

const isOwner = nodeTest(
  'Identifier',
  'Super',
  'ThisExpression',
  'MemberExpression',
  'CallExpression',
  'ArrayExpression',
  'ObjectExpression',
  'TaggedTemplateExpression',
  'TSNonNullExpression',
  'StringLiteral',
  'TemplateLiteral',
  'RegExpLiteral',
  'BooleanLiteral',
  'NullLiteral',
);
const isOperand = nodeTest(
  'UnaryExpression',
  'UpdateExpression',
  'AwaitExpression',
  'NewExpression',
  'OptionalMemberExpression',
  'OptionalCallExpression',
  'NumericLiteral',
  'BigIntLiteral',
);

function bindingOfTemplate({ strings }: Template): Precedence {
  let outline = strings.join('x');
  for (let last = ''; last !== outline;) [last, outline] = [outline, outline.replace(/[([{][^()[\]{}]*[)\]}]/g, '')];
  if (/^(!|typeof |new )\S*$|^-?\d/.test(outline)) return Binds.operand;
  return outline.includes(' ') ? Binds.argument : Binds.owner;
}

export function bindingOf(code: Code): Precedence {
  switch (code.type) {
    case 'Template':
      return bindingOfTemplate(code);
    case 'Narrowed':
      return bindingOf(code.code);
    case 'Quoted':
    case 'Local':
    case 'Api':
      return Binds.owner;
    case 'SequenceExpression':
      return Binds.sequence;
    default:
      return isOwner(code) ? Binds.owner : isOperand(code) ? Binds.operand : Binds.argument;
  }
}

/** Only a sequence cannot stand as an argument, so the common question is answered without a look at templates. */
export const isLooserThan = (code: Code, wanted: Precedence): boolean =>
  (wanted > Binds.argument || code.type !== 'Template') && bindingOf(code) < wanted;

/** What a hole needs, judged by the text on each side of it. */
export function bindingBetween(before: string, after: string): Precedence {
  if (/^[.[(]/.test(after)) return Binds.owner;
  return /^ [^}]/.test(after) || /(!|[^,:{>] |[^=]> )$/.test(before) ? Binds.operand : Binds.argument;
}
