// The last guard before a file is written: its new text must parse.
import type { Writer } from '../code/writer';
import { rangeOf, type Node } from '../syntax/ast';
import type { Change } from '../syntax/edit/edits';
import { ParseError } from '../syntax/parse/parse-error';
import type { SourceFile } from '../syntax/source-file';

const DEPENDS_ON_PLACE = /\b(await|yield|super|arguments)\b|\bnew\s*\./;

/** To the code around it, an element is one operand. */
function masksOfJsx(file: SourceFile): Change[] {
  const { jsx } = file.index;
  if (jsx.some((node) => DEPENDS_ON_PLACE.test(file.textOf(node)))) return [];
  return jsx.map((node) => ({ ...rangeOf(node), text: 'null' }));
}

/** What makes plain JavaScript of a node that holds TypeScript's syntax. */
function maskOfType(node: Node, { text }: SourceFile): Change {
  const { start, end } = rangeOf(node);
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression': {
      const keyword = node.type === 'TSAsExpression' ? 'as' : 'satisfies';
      // An operator, so that the text is still refused where it needs parentheses.
      return { start: text.lastIndexOf(keyword, node.typeAnnotation.start! - 1), end, text: 'in 0 ' };
    }
    case 'TSNonNullExpression':
      return { start: end - 1, end, text: '' };
    case 'ClassDeclaration':
      return { start, end, text: `class ${node.id?.name ?? ''} {}` };
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
      return { start, end, text: ';' };
    default:
      return { start, end, text: '' };
  }
}

/** The output without the JSX and the types that were carried over as they were, and so have been parsed already. */
function asPlainJavaScript(output: string, { file, edits }: Writer): string {
  const types = file.isTypeScript ? file.index.typeSyntax : [];
  const masks = [...masksOfJsx(file), ...types.map((node) => maskOfType(node, file))];
  return masks.length > 0 ? edits.masking(masks) : output;
}

/** Why the output must not be written. The writer's edits are used up. */
export function outputSyntaxError(output: string, writer: Writer): string | undefined {
  const { language, path } = writer.file;
  try {
    if (!language.surelyParses?.(asPlainJavaScript(output, writer), path)) language.parse(output, path);
    return undefined;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return `The rewritten file would not parse (${error.message}, at its line ${error.line}). This is a bug in migrate-expect.`;
  }
}
