// The last guard before a file is written: its new text must parse.
import type { Writer } from '../code/writer';
import { ParseError } from '../syntax/parse/parse-error';

const DEPENDS_ON_PLACE = /\b(await|yield|super|arguments)\b|\bnew\s*\./;

/** JSX that is carried over as it was has been parsed already, and to the code around it is one operand. */
function withoutJsx(output: string, { file, edits }: Writer): string {
  const { jsx } = file.index;
  if (jsx.length === 0 || file.isTypeScript || jsx.some((node) => DEPENDS_ON_PLACE.test(file.textOf(node))))
    return output;
  return edits.masking(jsx, 'null');
}

/** Why the output must not be written. The writer's edits are used up. */
export function outputSyntaxError(output: string, writer: Writer): string | undefined {
  const { language, path } = writer.file;
  try {
    if (!language.surelyParses?.(withoutJsx(output, writer), path)) language.parse(output, path);
    return undefined;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return `The rewritten file would not parse (${error.message}, at its line ${error.line}). This is a bug in migrate-expect.`;
  }
}
