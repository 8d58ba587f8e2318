// How new code reaches a target's `expect` and mocks. It is the part of a target that printing needs.
import type { Node } from '../syntax/ast';
import type { Import, ImportContext } from './imports';
import type { Writer } from './writer';

export interface TargetApi {
  /** Whose matchers the new code uses, as in a sentence. */
  title: string;
  /** Its functions are globals. Otherwise each file imports them. */
  hasGlobals: boolean;
  /** Each test file gets its own modules and globals, so what one sets up serves no other. */
  isolatesFiles: boolean;
  /** The name of the object that makes mocks. */
  mockObject: string;
  /** The package that makes mocks, where there is no runner that knows of them all. */
  mockPackage?: string;
  /** The name by which code at that node can reach one of its functions or objects. */
  localName(name: string, at: Node, writer: Writer): string;
  /** The imports that a file needs for the names that it was given. */
  importsFor(writer: Writer, context: ImportContext): Import[];
}

/** Stands for the target's title in a message that is written before the target is known. */
export const TARGET = '\0';

export const withTargetTitle = (message: string, { title }: Pick<TargetApi, 'title'>): string =>
  message.replaceAll(TARGET, title);
