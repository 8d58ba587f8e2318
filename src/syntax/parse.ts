import type { ParserOptions, ParserPlugin } from '@babel/parser';
import type { Parsed } from './language';
import { isStackOverflow, ParseError, tooDeep } from './parse-error';

interface BabelError extends SyntaxError {
  pos?: number;
  loc?: { line: number; column: number };
}

export const isTypeScriptPath = (path: string): boolean => /\.([cm]?ts|tsx)$/i.test(path);

export const isDeclarationPath = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deprecatedImportAssert',
  'doExpressions',
  'exportDefaultFrom',
  'functionBind',
  'throwExpressions',
];

/** Cheapest and likeliest first: the Flow plugin slows the parser, and misreads `f<T>(x)` in plain JavaScript. */
function pluginSets(text: string, path: string): ParserPlugin[][] {
  const decorated = (base: ParserPlugin[]): ParserPlugin[][] => [
    [...base, 'decorators-legacy', ...PROPOSALS],
    [...base, 'decorators', ...PROPOSALS],
  ];
  if (isTypeScriptPath(path)) {
    const typescript: ParserPlugin = ['typescript', { dts: isDeclarationPath(path) }];
    const withJsx = decorated([typescript, 'jsx']);
    return path.endsWith('x') ? withJsx : [...decorated([typescript]), ...withJsx];
  }
  const flow = decorated(['jsx', 'flow']);
  return text.includes('@flow') ? flow : [['jsx'], ...flow];
}

const LENIENT: ParserOptions = {
  attachComment: false,
  allowReturnOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowUndeclaredExports: true,
};

/** Tries each syntax that the file's name allows, as a module and as a sloppy script. */
export function parseJavaScript(text: string, path: string): Parsed {
  const { parse } = require('@babel/parser') as typeof import('@babel/parser');
  let furthest: BabelError | undefined;
  for (const plugins of pluginSets(text, path)) {
    for (const sourceType of ['module', 'script'] as const) {
      try {
        const { program, comments } = parse(text, { ...LENIENT, sourceType, plugins });
        return { program, comments: comments ?? [] };
      } catch (error) {
        if (isStackOverflow(error)) throw tooDeep();
        const failure = error as BabelError;
        if (failure.pos === undefined) throw error;
        if (!furthest || failure.pos > furthest.pos!) furthest = failure;
      }
    }
  }
  const { message, loc } = furthest!;
  throw new ParseError(message.replace(/\.? \(\d+:\d+\)$/, ''), loc!.line, loc!.column + 1);
}
