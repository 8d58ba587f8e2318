// A project's way of writing code: what its linter demands, or else what its files show.
import { someBelow } from '../../syntax/analysis/walk';
import { isFunction, isOneOf, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import { valuesOf } from '../linters/config-tree';
import { isOff, type LintSettings } from '../linters/settings';

/** What is undefined is left as it was generated. */
export interface HouseStyle {
  quote?: string;
  semicolons?: boolean;
  /** One level. */
  indent?: string;
  /** After the last item of an object or array that spans lines. */
  trailingCommas?: boolean;
  /** Likewise after the last argument of a call. */
  trailingCommasInCalls?: boolean;
  /** As in `{ a }`. */
  bracketSpacing?: boolean;
  /** As in `function name ()`. */
  spaceBeforeParameters?: boolean;
  /** Scripts start with `'use strict'`. */
  useStrict?: boolean;
}

export const takesSemicolon = (node: Node): boolean =>
  isOneOf(
    node,
    'ExpressionStatement',
    'VariableDeclaration',
    'ReturnStatement',
    'ThrowStatement',
    'ImportDeclaration',
  ) || isOneOf(node, 'BreakStatement', 'ContinueStatement', 'ExportDefaultDeclaration');

/** The end of the last item of a list whose closing bracket has a line of its own. */
export function endOfBrokenList(node: Node, { lines }: SourceFile): number | undefined {
  let last: Node | null | undefined;
  if (isOneOf(node, 'ObjectExpression', 'ObjectPattern')) last = node.properties.at(-1);
  else if (node.type === 'ArrayExpression') last = node.elements.at(-1);
  else if (isOneOf(node, 'CallExpression', 'NewExpression')) last = node.arguments.at(-1);
  const isBroken = last && last.type !== 'RestElement' && last.end! < node.end! - 1 && lines.startsLine(node.end! - 1);
  return isBroken ? last!.end! : undefined;
}

/** The offset of the `(` of a function or method that has a name. */
export function parametersOf(node: Node, { text }: SourceFile): number | undefined {
  const name = isOneOf(node, 'ObjectMethod', 'ClassMethod')
    ? node.key
    : isFunction(node) && 'id' in node
      ? node.id
      : undefined;
  return name && /^ ?\(/.test(text.slice(name.end!, name.end! + 2)) ? text.indexOf('(', name.end!) : undefined;
}

function styleShownBy(files: readonly SourceFile[]): HouseStyle {
  const leads = new Map<keyof HouseStyle, number>();
  const vote = (key: keyof HouseStyle, isFor: boolean): void =>
    void leads.set(key, (leads.get(key) ?? 0) + (isFor ? 1 : -1));
  for (const file of files) {
    const { text, lines } = file;
    someBelow(file.program, (node) => {
      const [listEnd, parameters] = [endOfBrokenList(node, file), parametersOf(node, file)];
      const isCall = isOneOf(node, 'CallExpression', 'NewExpression');
      if (takesSemicolon(node) && lines.endsLine(node.end!)) vote('semicolons', text[node.end! - 1] === ';');
      if (listEnd) vote(isCall ? 'trailingCommasInCalls' : 'trailingCommas', text[listEnd] === ',');
      if (parameters) vote('spaceBeforeParameters', text[parameters - 1] === ' ');
      if (
        isOneOf(node, 'ObjectExpression', 'ObjectPattern') &&
        /^\{ ?[\w'"]/.test(text.slice(node.start!, node.start! + 3))
      )
        vote('bracketSpacing', text[node.start! + 1] === ' ');
      return false;
    });
  }
  const quoteLead = files.reduce((sum, { index }) => sum + index.singleQuoteLead, 0);
  const indents = files.flatMap(({ text }) => /^\S.*[{[(]\r?\n(?:\r?\n)*(\t| +)[^\s*]/m.exec(text)?.[1] ?? []);
  return {
    // Older parsers refuse a comma there.
    trailingCommasInCalls: false,
    ...Object.fromEntries([...leads].map(([key, lead]) => [key, lead > 0])),
    quote: quoteLead < 0 ? '"' : "'",
    indent: indents.find((indent) => indents.filter((other) => other === indent).length * 2 >= indents.length),
    useStrict: files.length > 0 && files.every(({ text }) => /^['"]use strict['"]/m.test(text)),
  };
}

const commas = (option: unknown): HouseStyle =>
  option === undefined || option === 'never'
    ? { trailingCommas: false, trailingCommasInCalls: false }
    : { trailingCommas: true };

/** What a rule of ESLint demands, by its first option. */
const RULES: Record<string, (option: unknown) => HouseStyle> = {
  semi: (option) => ({ semicolons: option !== 'never' }),
  quotes: (option) => ({ quote: option === 'single' ? "'" : '"' }),
  indent: (option) => ({ indent: option === 'tab' ? '\t' : ' '.repeat(Number(option ?? 4) || 4) }),
  'comma-dangle': commas,
  'object-curly-spacing': (option) => ({ bracketSpacing: option === 'always' }),
  'space-before-function-paren': (option) => ({ spaceBeforeParameters: option !== 'never' }),
  strict: (option) => ({ useStrict: option !== 'never' && option !== 'function' }),
};

function styleDemandedBy({ kind, rules }: LintSettings): HouseStyle[] {
  return Object.entries(kind === 'jshint' ? {} : RULES).flatMap(([name, styleFor]) => {
    const rule = rules.get(name);
    const options = valuesOf(rule).slice(1);
    // An option that is an object or is computed is beyond this table.
    const isUnread = options.length > 0 && options[0] === undefined;
    return !rule || isOff(rule) || isUnread ? [] : styleFor(options[0]);
  });
}

export const houseStyleOf = (samples: readonly SourceFile[], settings: readonly LintSettings[]): HouseStyle =>
  Object.assign(styleShownBy(samples), ...settings.flatMap(styleDemandedBy));
