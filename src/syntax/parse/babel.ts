import { parse, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type { Parsed } from './language';
import { isStackOverflow, ParseError, tooDeep } from './parse-error';
import { isDeclarationPath, isTypeScriptPath, mayBeFlow } from './javascript';

interface BabelError extends SyntaxError {
  pos?: number;
  loc?: { line: number; column: number };
}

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
  return mayBeFlow(text) ? flow : [['jsx'], ...flow];
}

const LENIENT: ParserOptions = {
  attachComment: false,
  allowReturnOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowUndeclaredExports: true,
};

/** Tries each syntax that the file's name allows, as a module and as a sloppy script. */
export function parseWithBabel(text: string, path: string): Parsed {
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
