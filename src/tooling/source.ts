// Parses a file that the tooling may edit.
import { ParseError } from '../syntax/parse/parse-error';
import { SourceFile } from '../syntax/source-file';

/** Undefined for a text that does not parse, which is then left as it is. */
export function parseIfValid(path: string, text: string): SourceFile | undefined {
  try {
    return new SourceFile(path, text);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}
