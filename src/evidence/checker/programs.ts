// Builds and keeps the TypeScript programs that files are checked in.
import { Project, ts } from 'ts-morph';
import { isDeclarationPath } from '../../syntax/parse/javascript';
import { TypeClassifier, PROBES } from './classify';
import { compilerPath, Configs, type Config } from './config';
import { Trust } from './trust';

/** What the checker needs to know of a run. */
export interface Workspace {
  root: string;
  /** The files that it may be asked about, relative to the root. They share programs. */
  paths: readonly string[];
  /** The major version of the project's own TypeScript, for an absolute path. */
  majorAt(path: string): number | undefined;
}

/** A file within a program. */
export interface Checked {
  source: ts.SourceFile;
  program: ts.Program;
  checker: ts.TypeChecker;
  trust: Trust;
}

/** Where ts-morph keeps the standard library, which is not on disk. */
const LIBRARY = '/node_modules/typescript/lib';
const PROBES_PATH = `${LIBRARY}/migrate-expect-probes.d.ts`;
/** Files come in the order of their paths, so an older program is rarely wanted again. */
const PROGRAMS_KEPT = 3;

/** The same offsets, with the errors that these comments hide brought to light. */
const withoutDirectives = (text: string): string =>
  text.replace(/(\/[/*][\s/*]*)@(?=ts-(expect-error|ignore))/g, '$1 ');

/** Builds one program for each tsconfig.json, from the files of the run and what they import. */
export class Programs {
  private readonly configs: Configs;
  private readonly library = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  private readonly declarations = new Map<string, ts.SourceFile>();
  private readonly built = new Map<Config, Omit<Checked, 'source'>>();
  private members: Map<Config, string[]> | undefined;

  constructor(private readonly workspace: Workspace) {
    this.configs = new Configs(workspace.majorAt);
  }

  configOf(path: string): Config {
    return this.configs.of(compilerPath(this.workspace.root, path));
  }

  /** The file with that very text, which need not be what is on disk. */
  check(path: string, original: string): Checked {
    const [name, text] = [compilerPath(this.workspace.root, path), withoutDirectives(original)];
    const config = this.configs.of(name);
    let built = this.built.get(config);
    if (built?.program.getSourceFile(name)?.text !== text) built = this.build(config, name, text, built?.program);
    this.built.delete(config);
    this.built.set(config, built);
    if (this.built.size > PROGRAMS_KEPT) this.built.delete(this.built.keys().next().value!);
    return { ...built, source: built.program.getSourceFile(name)! };
  }

  private membersOf(config: Config): string[] {
    if (!this.members) {
      this.members = new Map();
      for (const path of this.workspace.paths) {
        const owner = this.configOf(path);
        if (!this.members.has(owner)) this.members.set(owner, []);
        this.members.get(owner)!.push(compilerPath(this.workspace.root, path));
      }
    }
    return this.members.get(config) ?? [];
  }

  private build(config: Config, name: string, text: string, old: ts.Program | undefined): Omit<Checked, 'source'> {
    const rootNames = [...new Set([...this.membersOf(config), name, ...[...config.files].filter(isDeclarationPath)])];
    const options: ts.CompilerOptions = {
      types: ['*'],
      ...config.options,
      allowJs: config.options.allowJs || rootNames.some((path) => /\.[cm]?jsx?$/.test(path)),
      // Tests that import nothing would otherwise see one another's variables.
      moduleDetection: ts.ModuleDetectionKind.Force,
      noEmit: true,
      noCheck: false,
      libReplacement: false,
    };
    const host = this.hostFor(options, (path) => (path === name ? text : undefined), old);
    const program = ts.createProgram({ rootNames: [...rootNames, PROBES_PATH], options, host });
    const checker = program.getTypeChecker();
    const classifier = new TypeClassifier(program, program.getSourceFile(PROBES_PATH)!);
    return { program, checker, trust: new Trust(checker, classifier, config) };
  }

  private hostFor(
    options: ts.CompilerOptions,
    given: (path: string) => string | undefined,
    old: ts.Program | undefined,
  ): ts.CompilerHost {
    const host = ts.createCompilerHost(options);
    const read = (path: string): string | undefined => {
      if (path.startsWith(`${LIBRARY}/`)) return path === PROBES_PATH ? PROBES : this.library.readFile(path);
      const text = ts.sys.readFile(path);
      return text === undefined || isDeclarationPath(path) ? text : withoutDirectives(text);
    };
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
    host.getCurrentDirectory = () => compilerPath(this.workspace.root);
    host.getDefaultLibLocation = () => LIBRARY;
    host.getDefaultLibFileName = () => `${LIBRARY}/${ts.getDefaultLibFileName(options)}`;
    host.getSourceFile = (path, how) => {
      const key = `${(how as ts.CreateSourceFileOptions).impliedNodeFormat}:${path}`;
      const known = given(path) === undefined && (old?.getSourceFile(path) ?? this.declarations.get(key));
      if (known) return known;
      const text = given(path) ?? read(path);
      const source = text === undefined ? undefined : ts.createSourceFile(path, text, how);
      // The packages of a monorepo have most of these in common.
      if (source?.isDeclarationFile && path.includes('/node_modules/')) this.declarations.set(key, source);
      return source;
    };
    return host;
  }
}
