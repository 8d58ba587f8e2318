// How new code reaches a target's `expect` and mocks. It is the part of a target that printing needs.
import type { Node } from '../syntax/ast';
import type { ApiNames } from './api-names';
import type { Code } from './code';
import type { ModuleMockWriter } from './module-mocks';

export interface OutputOptions {
  /** `import`: import the target's functions, even where they are globals. */
  globals: 'use' | 'import';
  /** What becomes of custom failure messages. */
  messages: 'comment' | 'keep' | 'drop';
  /** `extended`: also use the matchers of the target's `extendedMatchers`. */
  matchers?: 'plain' | 'extended';
}

export interface Import {
  specifier: string;
  /** Pairs of an export and its local name, or one local name for the whole module. With no pairs, it is only loaded. */
  names: readonly (readonly [imported: string, local: string])[] | string;
  /** In an ES module, the whole module is its namespace and not its default export. */
  isNamespace?: boolean;
  /** `module`: an `import`, even if the file has none yet. `es5`: a `var` for each pair. */
  syntax?: 'module' | 'es5' | undefined;
}

export interface ImportContext {
  /** Node runs the file as an ES module, where a target may have fewer globals. */
  isNativeModule: boolean;
  /** It is written with `import`, whatever it is compiled to. */
  usesImports: boolean;
  /** The global `expect` will still be an old library's. */
  isExpectTaken: boolean;
  /** Whether a global of that name is still mentioned once the file is migrated. */
  isMentioned(name: string): boolean;
}

/** What a file's new code takes from the target, and how the user wants it taken. */
export interface ApiUse {
  apis: ApiNames;
  options: OutputOptions;
}

export interface TargetApi {
  /** Whose matchers the new code uses, as in a sentence. */
  title: string;
  /** Its functions are globals. Otherwise each file imports them. */
  hasGlobals: boolean;
  /** Each test file gets its own modules and globals, so what one sets up serves no other. */
  isolatesFiles: boolean;
  /** The name of the object that makes mocks. */
  mockObject: string;
  /** Names that no new variable may take, besides the words of the languages. */
  reservedNames: readonly string[];
  /** The package that makes mocks, where there is no runner that knows of them all. */
  mockPackage?: string;
  /** Where its mocks differ from those that rules are written for. */
  mocks?: {
    /** The types of a mock and of a replaced method, as code that needs no import. */
    types: { mock: string; method: string };
    /** Under `new`, a mock refuses an arrow function and a fixed result. */
    needsConstructor: boolean;
    /** Asked to make a mock of a mock, it gives that same one back. */
    reusesMock: boolean;
    /** `mockReset` puts back the method that was replaced, and does not leave one that does nothing. */
    resetsToOriginal: boolean;
    /** `spyOn` gives a mock as many parameters as the method has. */
    keepsArity: boolean;
    /** It has no `replaceProperty`, and can spy on the getter of a property that has none. */
    spiesOnValues: boolean;
    /** Its fake timers are given the functions to fake, and by default leave `nextTick` and `queueMicrotask` real. */
    listsFakedTimers: boolean;
  };
  /** The package that adds the matchers of `--matchers extended`, if the target can load it. */
  extendedMatchers?: string;
  /** It has `expect.soft`, which fails the running test without throwing. Outside a test and its hooks, that throws. */
  hasSoftAssertions?: boolean;
  /** Its `expect` also takes chains of words, as `.to.equal(1)`, as this major version of their library does. */
  wordChains?: number;
  /** Rewrites module mocks. Absent where tests keep Node's own `require`, under which the mockers work as they are. */
  moduleMocks?(): ModuleMockWriter;
  /** The call that gives the tests and hooks of a file a time limit, as the file loads. */
  fileTimeLimit?(milliseconds: Code): Code;
  /** The name by which code at that node can reach one of its functions or objects. */
  localName(name: string, at: Node, apis: ApiNames): string;
  /** The imports that a file needs for the names that it was given. */
  importsFor(use: ApiUse, context: ImportContext): Import[];
}

/** Stands for the target's title in a message that is written before the target is known. */
export const TARGET = '\0';

/** Stands for the name of its mock object, likewise. */
export const TARGET_MOCKS = '\x01';

export const withTargetTitle = (
  message: string,
  { title, mockObject }: Pick<TargetApi, 'title' | 'mockObject'>,
): string => message.replaceAll(TARGET, title).replaceAll(TARGET_MOCKS, mockObject);
