// Parses with Babel, which reads every flavour of JavaScript and TypeScript.
import { parse, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type { Parsed } from './parsed';
import { isStackOverflow, ParseError, tooDeep } from './parse-error';

/** What a file may hold besides JavaScript, by its name and its pragma. */
export type Flavour = 'plain' | 'flow' | 'ts' | 'tsx' | 'd.ts';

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
function pluginSets(flavour: Flavour): ParserPlugin[][] {
  const decorated = (base: ParserPlugin[]): ParserPlugin[][] => [
    [...base, 'decorators-legacy', ...PROPOSALS],
    [...base, 'decorators', ...PROPOSALS],
  ];
  if (flavour !== 'plain' && flavour !== 'flow') {
    const typescript: ParserPlugin = ['typescript', { dts: flavour === 'd.ts' }];
    const withJsx = decorated([typescript, 'jsx']);
    return flavour === 'tsx' ? withJsx : [...decorated([typescript]), ...withJsx];
  }
  const flow = decorated(['jsx', 'flow']);
  return flavour === 'flow' ? flow : [['jsx'], ...flow];
}

const LENIENT: ParserOptions = {
  attachComment: false,
  allowReturnOutsideFunction: true,
  allowImportExportEverywhere: true,
  allowUndeclaredExports: true,
};

/** Tries each syntax that the flavour allows, as a module and as a sloppy script. */
export function parseWithBabel(text: string, flavour: Flavour): Parsed {
  let furthest: BabelError | undefined;
  for (const plugins of pluginSets(flavour)) {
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
