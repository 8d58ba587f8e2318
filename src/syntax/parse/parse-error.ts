/** A text could not be parsed. Line and column start at 1. */
export class ParseError extends Error {
  override name = 'ParseError';

  constructor(
    message: string,
    readonly line?: number,
    readonly column?: number,
  ) {
    super(message);
  }
}

export const isStackOverflow = (error: unknown): boolean =>
  /Maximum call stack/.test((error as Error | undefined)?.message ?? '');

export const tooDeep = (): ParseError => new ParseError('The code is nested too deeply to parse');
