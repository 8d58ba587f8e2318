// `--babel-config`: parses with the project's Babel config.
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type * as t from '@babel/types';
import { languageOf, type Language } from '../syntax/parse/language';
import { ParseError } from '../syntax/parse/parse-error';
import { MigrationError } from './errors';

interface BabelCore {
  parseSync(text: string, options: object): t.File | null;
}

/** The project's own copy comes first, as its config and plugins were written for that version. */
function loadBabel(root: string): BabelCore {
  const requireInProject = createRequire(join(root, 'package.json'));
  try {
    requireInProject.resolve('@babel/core');
  } catch {
    return require('@babel/core') as BabelCore;
  }
  try {
    return requireInProject('@babel/core') as BabelCore;
  } catch (error) {
    throw new MigrationError(`Cannot load the project's @babel/core: ${(error as Error).message.split('\n')[0]}`);
  }
}

/** Gives each JavaScript or TypeScript file a front end that parses as the project's own Babel does. */
export function languagesByBabelConfig(root: string): (path: string) => Language {
  const babel = loadBabel(root);
  const parse: Language['parse'] = (text, path) => {
    try {
      const parserOpts = { allowReturnOutsideFunction: true, attachComment: false };
      const file = babel.parseSync(text, {
        cwd: root,
        filename: resolve(root, path),
        sourceType: 'unambiguous',
        parserOpts,
      });
      // The config ignores the file.
      return file ? { program: file.program, comments: file.comments ?? [] } : languageOf(path).parse(text, path);
    } catch (error) {
      if (error instanceof ParseError) throw error;
      const { message, loc } = error as Error & { loc?: { line: number; column: number } };
      const cause = message
        .split('\n')[0]!
        .replace(`${resolve(root, path)}: `, '')
        .replace(/\.? \(\d+:\d+\):?$/, '');
      throw new ParseError(cause, loc?.line, loc && loc.column + 1);
    }
  };
  return (path) => (languageOf(path).name === 'javascript' ? { ...languageOf(path), parse } : languageOf(path));
}
