// The loop that adds matchers of Jasmine's kind to the target's `expect`, wherever and however they are written.
import type { Writer } from '../../../code/writer';
import type { Node } from '../../../syntax/ast';

const MATCHERS = '\0';

/** With two spaces for each level. */
function linesOf(isAsync: boolean, expect: string, writer: Writer): string[] {
  const { semicolon: end, file } = writer;
  const any = (text: string): string => (file.isTypeScript ? text : '');
  const pair = `a${any(': any')}, b${any(': any')}`;
  const quote = (text: string): string => writer.quote(text);
  return [
    `for (const [name, createMatcher] of Object.entries${any('<any>')}(${MATCHERS})) {`,
    `  ${expect}.extend({`,
    `    ${isAsync ? 'async ' : ''}[name](${any('this: any, ')}...args${any(': any[]')}) {`,
    `      const testers = [...this.customTesters, this.utils.iterableEquality]${end}`,
    `      const equals = (${pair}) => this.equals(a, b, testers, true)${end}`,
    `      const contains = (${pair}) =>`,
    `        typeof a === ${quote('string')} ? a.includes(b) : Array.from(a || []).some((item) => equals(item, b))${end}`,
    `      const matcher = createMatcher({ equals, contains, pp: this.utils.stringify })${end}`,
    `      const isInverse = this.isNot && matcher.negativeCompare${end}`,
    `      const result = ${isAsync ? 'await ' : ''}(isInverse ? matcher.negativeCompare : matcher.compare)(...args)${end}`,
    `      const { pass, message = \`\${name} does not hold as expected\` } = result${end}`,
    `      return {`,
    `        pass: isInverse ? !pass : Boolean(pass),`,
    `        message: typeof message === ${quote('function')} ? message : () => message,`,
    `      }${end}`,
    `    },`,
    `  })${end}`,
    `}`,
  ];
}

export function adapt(statement: Node, matchers: Node, isAsync: boolean, writer: Writer): void {
  const { lines } = writer.file;
  const text = linesOf(isAsync, writer.api('expect', statement), writer)
    .map((line) => line.replace(/^( {2})+/, (indent) => lines.indentUnit.repeat(indent.length / 2)))
    .join(lines.breakAt(statement.start!));
  const [before, after] = text.split(MATCHERS);
  // The loop's own names would hide those of the expression.
  const isClear = matchers.type === 'Identifier' && !/^(name|createMatcher)$/.test(matchers.name);
  if (isClear) return writer.edits.replace(statement, before!, matchers, after!);
  const name = writer.names.declare('matchers', statement);
  const declaration = [`const ${name} = `, matchers, writer.semicolon, lines.breakAt(statement.start!)];
  writer.edits.replace(statement, ...declaration, before + name + after);
}
