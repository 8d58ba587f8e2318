// What an old assertion or mock library tells the engine. Each folder of libraries/ has one.
import type { Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import type { Dialect } from '../dialect';
import type { LibraryExports, Trace } from './bindings';
import type { LibraryRuntime } from './runtime';
import type { LibrarySetup } from './setup';
import type { Context, LibraryResult } from '../site';

export interface Library<Name extends string = string> extends Dialect<Name> {
  /** Whether a declared package is the library itself or a plugin of it, and so may go when nothing uses it. */
  ownsPackage(name: string, major: number | undefined): boolean;
  /** The names that a project may give its values as globals. */
  globals: readonly string[];
  /** Matches a text that has the library set the global `expect` by itself. */
  setsGlobalExpect?: RegExp;
  /** The name that the hint rests on, if a text has no other sign of the library. It may be another tool's. */
  soleSignIn?(text: string): string | undefined;
  /** The shim can stand in for it, under `--keep-with compat`. */
  hasShim?: boolean;
  /** For a library of spies: how code at that node names the object with its assertions, if it has that at hand. */
  spyAssertionsAt?(node: Node, file: SourceFile): string | undefined;
  /** What it means to a project's set-up. */
  setup?: LibrarySetup;
  /** What the probes of --verify know of its objects. */
  runtime: LibraryRuntime;
  /** Its rules are loaded when a file first needs them. */
  load(): LibraryReader;
}

export interface LibraryReader {
  libraryExports: LibraryExports;
  /** `trace` has the uses that the engine found to be the library's. */
  read(context: Context, trace: Trace): LibraryResult;
}

/** Matches a text that may export something, or set one of these globals. */
export const sharingPattern = (globals: readonly string[]): RegExp =>
  new RegExp(String.raw`\b(exports?|global|globalThis|window|self|GLOBAL)\b|^\s*(${globals.join('|')})\s*=[^=]`, 'm');

export const ifMatches = (text: string, pattern: RegExp, ...tokens: string[]): string[] =>
  pattern.test(text) ? tokens : [];
