// Which of a run's files each of them loads.
import { posix } from 'node:path';
import type { RunConfig } from '../../../model/run/run-config';
import { groupBy } from '../../../syntax/lists';
import { ParseError } from '../../../syntax/parse/parse-error';
import { perObject } from '../../../syntax/per-object';
import { SourceFile } from '../../../syntax/source-file';
import type { CodeFile } from '../../../tooling/behaviour/code-file';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';

type LocalLoad = LoadedCode['localLoads'][number];

/** Undefined for a file that does not parse, which is reported in its own right. */
export const parse = perObject(({ path, text }: { path: string; text: string }): SourceFile | undefined => {
  try {
    return new SourceFile(path, text);
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
});

/** By its look: its line is not indented, so it is in no function. */
const runsOnLoad = ({ file: { text }, offset }: LocalLoad): boolean =>
  !/[ \t]/.test(text.charAt(text.lastIndexOf('\n', offset) + 1));

export class LoadGraph {
  readonly tests: CodeFile[];
  readonly setupFiles: CodeFile[];
  /** A hook outside any suite serves every file. */
  readonly sharesHooks: boolean;
  private readonly byPath: Map<string, CodeFile>;
  private readonly loads: Map<CodeFile, LocalLoad[]>;
  private readonly known = new Map<CodeFile, Set<CodeFile>>();

  constructor(code: LoadedCode, run: RunConfig) {
    this.byPath = new Map(code.files.map((file) => [file.path, file]));
    this.loads = groupBy(code.localLoads, ({ file }) => file);
    this.sharesHooks = !run.keepsHooksInFile;
    this.tests = run.files.tests.flatMap((path) => this.fileAt(path) ?? []);
    this.setupFiles = run.setupModules.flatMap((module) => this.fileAt(posix.normalize(module)) ?? []);
  }

  fileAt(path: string): CodeFile | undefined {
    return this.byPath.get(path);
  }

  /** The file, and all that it may load at any time. */
  reachedFrom(file: CodeFile): ReadonlySet<CodeFile> {
    if (!this.known.has(file))
      this.known.set(
        file,
        this.follow([file], () => true),
      );
    return this.known.get(file)!;
  }

  /** The files, and all that is loaded along with them. */
  loadedWith(files: readonly CodeFile[]): ReadonlySet<CodeFile> {
    return this.follow(files, runsOnLoad);
  }

  /** The file that a file loads under that name. */
  targetOf(file: CodeFile, specifier: string): CodeFile | undefined {
    const load = this.loads.get(file)?.find((each) => each.specifier === specifier);
    return load && this.fileAt(load.target);
  }

  private follow(files: readonly CodeFile[], counts: (load: LocalLoad) => boolean): Set<CodeFile> {
    const reached = new Set(files);
    for (const file of reached) {
      for (const load of this.loads.get(file) ?? []) {
        const target = this.fileAt(load.target);
        if (target && counts(load)) reached.add(target);
      }
    }
    return reached;
  }
}
