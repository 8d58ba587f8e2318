// What a test does to the module system, in no mocker's and no target's terms.
import type { Node } from '../syntax/ast';
import type { SourceFile } from '../syntax/source-file';
import type { Code } from './code';
import type { Edits, Piece } from '../syntax/edit/edits';
import type { Names } from './names';

export interface ModuleName {
  /** What `require` takes. */
  code: Code;
  /** The same as text, if it is fixed and a module of that name is known to exist. */
  known?: string | undefined;
  /** The module that it is relative to, where that is not the test file. */
  relativeTo?: string | undefined;
}

export type ModuleAction =
  /** From now on, whoever requires one of the modules gets the value. */
  | { kind: 'mock'; modules: readonly ModuleName[]; value: Code }
  | { kind: 'unmock'; modules: readonly ModuleName[] }
  | { kind: 'unmockAll' }
  /** Mocks apply between `start` and `stop`. With a clean cache, the loaded modules are set aside for that time. */
  | { kind: 'start'; cleanCache?: Code }
  | { kind: 'stop' }
  /** The next `require` loads it anew. `standsAlone`: it would make no difference if all modules were loaded anew. */
  | { kind: 'forget'; file: Code; standsAlone: boolean }
  /** The same for a module and all that it requires. */
  | { kind: 'forgetTree'; module: ModuleName }
  | { kind: 'forgetAll' }
  /** Forgets a module and requires it. */
  | { kind: 'reload'; module: ModuleName }
  /** The loaded modules by their files, as an object that can be changed. */
  | { kind: 'cache' }
  /**
   * A function `(name, stubs)` that loads a new copy of a module, whose own requires get the stubs. With `declares`, the
   * node is an import, and that is the pattern that takes the function. With `asWritten`, a stub serves only the requires
   * that spell its name alike, whichever file they lead to.
   */
  | { kind: 'loader'; declares?: string; asWritten?: boolean }
  /** One such load, into a variable, of a module that requires nothing but its stubs and Node's modules. */
  | { kind: 'loadAlone'; module: Code; stubs: readonly (readonly [string, Node])[]; into: Node; isDeclaration: boolean }
  /** It has no effect on a test. */
  | { kind: 'nothing' };

/** An action, and the expression or statement that it takes the place of. */
export type ModuleOperation = ModuleAction & {
  node: Node;
  /** The node is a function that does it, as in `afterEach(stopAll)`. */
  isCallback?: boolean;
};

/** What writing them takes of a file's Writer. That type knows the target, and so cannot be named here. */
export interface CodeWriter {
  file: SourceFile;
  edits: Edits;
  names: Names;
  semicolon: string;
  print(code: Code, site: Node): Piece[];
}

/** A target's part in moving module mocks. */
export interface ModuleMockWriter {
  /** The support file's name, in the package's folder. */
  supportName: string;
  /** The parts of the support file that the operations of one file need. */
  partsFor(operations: readonly ModuleOperation[]): string[];
  /** Whether the target's own functions say all that they do, with no support file. */
  canInline(operations: readonly ModuleOperation[], file: SourceFile): boolean;
  /** `support` is the specifier of the support file. Without it they are written inline. */
  write(operations: readonly ModuleOperation[], writer: CodeWriter, support?: string): void;
  /** The new texts of the support file and of its types, by name. `read` gives the texts that they have now. */
  supportFiles(parts: ReadonlySet<string>, read: (name: string) => string | undefined): Map<string, string>;
  /** Why a project gets the support file. */
  repair: { code: string; what: string; why: string };
}

/** The token by which a file says that it needs a part of the support file in a folder. */
export const supportToken = (folder: string, part: string): string => `module-mocks:${part}:${folder}`;

export function supportNeededBy(token: string): { folder: string; part: string } | undefined {
  const [, part, folder] = /^module-mocks:(\w+):(.*)$/s.exec(token) ?? [];
  return part && folder ? { part, folder } : undefined;
}

/** The part that stands for the support file's types. */
export const TYPES_PART = 'types';
