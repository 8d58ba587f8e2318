// An assertion whose last argument excuses it, as `{ skip: isWindows }` does.
import { TARGET } from '../../../code/target-api';
import { kept, type Context, type EditSite, type Site } from '../../../model/site';
import { hasEffects } from '../../../syntax/analysis/effects';
import {
  contains,
  isOneOf,
  isPlainLiteral,
  isStatementList,
  keyName,
  parentOf,
  type Call,
  type Node,
} from '../../../syntax/ast';
import { shiftLines } from '../../../syntax/edit/shift-lines';

const CANNOT = `Its last argument may skip it, and ${TARGET} cannot skip one assertion. Put it under an \`if\`.`;

/** The values of `skip` and `todo`. Undefined if they cannot be told. */
function excusesIn(extra: Node, { file }: Context): Node[] | undefined {
  if (extra.type !== 'ObjectExpression' || extra.properties.some((each) => keyName(each) === undefined))
    return undefined;
  const values = extra.properties.flatMap((each) => (each.type === 'ObjectProperty' ? [each] : []));
  const isExcuse = (property: Node): boolean => /^(skip|todo)$/.test(keyName(property)!);
  if (values.some((each) => !isExcuse(each) && hasEffects(each.value, file))) return undefined;
  return values
    .filter(isExcuse)
    .map(({ value }) => value)
    .filter((value) => value.type !== 'BooleanLiteral' || value.value);
}

const negation = (text: string, node: Node): string => {
  if (node.type === 'UnaryExpression' && node.operator === '!') return text.slice(1);
  return isOneOf(node, 'Identifier', 'MemberExpression', 'CallExpression') ? `!${text}` : `!(${text})`;
};

/** The sites in the place of an assertion's own: it goes under an `if`, or becomes a comment if it is always excused. */
export function withExcuse(site: Site, call: Call, extras: readonly Node[], context: Context): Site[] {
  const excuses = extras.length === 0 ? [] : extras.length === 1 ? excusesIn(extras[0]!, context) : undefined;
  if (excuses?.length === 0) return [site];
  const { file, objectTests } = context;
  const { lines } = file;
  const statement = parentOf(call)!;
  const isAlone =
    statement.type === 'ExpressionStatement' &&
    isStatementList(parentOf(statement)) &&
    lines.startsLine(statement.start!) &&
    lines.endsLine(statement.end!);
  // A plan counts it all the same.
  const isCounted = objectTests!.receivers.some(
    ({ fn, isHelper, uses }) => contains(fn, call) && (isHelper || uses.some(({ operation }) => operation === 'plan')),
  );
  const [excuse, ...more] = excuses ?? [];
  if (!excuse || more.length > 0 || !isAlone || isCounted) return [kept(call, site.rule, CANNOT)];

  const indent = lines.indentAt(statement.start!);
  const newline = lines.breakAt(statement.start!);
  const edit = (node: Node, apply: EditSite['apply']): EditSite => ({ kind: 'edit', node, rule: site.rule, apply });
  if (isPlainLiteral(excuse)) {
    const text = file
      .textOf(statement)
      .replace(
        /(\r\n?|[\n\u2028\u2029])([ \t]*)/g,
        (_, end: string, space: string) => `${end}${indent}// ${space.slice(indent.length)}`,
      );
    return [edit(call, ({ edits }) => edits.replace(statement, `// ${text}`))];
  }
  const guard = edit(excuse, (writer) => {
    shiftLines(statement, indent, indent + lines.indentUnit, writer);
    writer.edits.wrap(
      statement,
      `if (${negation(file.textOf(excuse), excuse)}) {${newline}${lines.indentUnit}`,
      `${newline}}`,
    );
  });
  return [site, { ...guard, category: 'runner' }];
}
