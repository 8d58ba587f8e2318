// Which packages a project's files use: by loading them, by starting them, or by naming them in a tool's config.
import { namesInCommands, namesInPaths, namesInYaml, packageOf } from './commands/command-names';
import type { FolderView } from './package-view';
import { tokensOf } from './static-config';

export { packageOf };

const SOURCE = /\.([cm]?[jt]sx?|es6?|(lit)?coffee|vue|svelte)$/;
/** Files that may start a tool or load a library by its name. */
const TOOLING =
  /(^|\/)(GNUmakefile|[mM]akefile|Cakefile|Jenkinsfile|Dockerfile|[jJ]ustfile|(bin|\.husky)\/[^./]+)$|\.(sh|bat|cmd|ps1|mk|ya?ml|html?|opts)$/;
/** Lock files, and the configs of linters and bots, name packages that they do not load. */
const ONLY_NAMES = /(^|\/)\.?(pnpm-lock|eslint|xo\.|dependabot|renovate|cspell|knip|ncurc|depcheck)[^/]*$/;
const LOAD = /(?:\b(?:require|import|from|resolve|requireActual|module)\s*\(?\s*|\btypes=)['"`]([@\w][^'"`\s]*)['"`]/g;
const CHILD_COMMAND = /\b(?:exec|execa|execFile|spawn)(?:Sync)?\(\s*['"`]([^'"`\n]+)|['"]\.bin['"],\s*['"]([\w-]+)/g;
/** Configs name plugins and frameworks in plain strings. */
const CONFIG = /(^|\/)([^/]*(conf|config)\.\w+|\.[^/]*rc\.\w+|(grunt|gulp)file[^/]*)$/i;

export const isSource = (file: string): boolean => SOURCE.test(file);

/** Every word of a config that could name a package. */
export function namesIn(text: string): string[] {
  const words = text.match(/@?\w[\w.-]*(\/[\w.@-]+)*/g) ?? [];
  return words.flatMap((word) => [packageOf(word), ...namesInPaths(word)]);
}

/** Each map leads from a name to the first file that has it. */
export interface Usage {
  /** The packages that source files load. */
  loaded: Map<string, string>;
  /** What configs, makefiles and the like start or name. */
  mentioned: Map<string, string>;
  /** What each makefile, shell script, workflow or page starts or loads. */
  mentionedByTool: Map<string, string[]>;
  /** The global namespaces that TypeScript files refer to, of those that were asked about. */
  namespaces: Map<string, string>;
  /** A file that takes `expect` from the package of that name by destructuring, as Jest's is taken. */
  loadsNewExpect?: string;
  /** A file that takes the package as a whole, as expect@1 is taken. */
  loadsOldExpect?: string;
}

export interface UsageQuery {
  namespaces: readonly string[];
  /** The packages for which it is worth a parse to tell a load from a comment or a string that looks like one. */
  watched: readonly string[];
}

const NEW_EXPECT = /\{\s*expect\b[^}]*\}\s*(from\s*|=\s*require\s*\(?\s*)['"]expect['"]/g;

function note(firstFiles: Map<string, string>, names: readonly string[], file: string): void {
  for (const name of names) if (!firstFiles.has(name)) firstFiles.set(name, file);
}

/** Tells whether the string that ends at an offset is code. In a text that does not parse, any may be. */
function codeTestFor(text: string, file: string): (end: number) => boolean {
  const tokens = /\.[cm]?[jt]sx?$/.test(file) ? tokensOf(text, file) : undefined;
  return (end) => {
    const token = tokens?.find((each) => each.end >= end);
    if (!token) return true;
    // References to types stand in comments.
    if (token.isComment)
      return /^\/\/\/\s*<reference|\{.*\bimport\(|@import\b/.test(text.slice(token.start, token.end));
    return token.end === end;
  };
}

function readLoads(usage: Usage, text: string, file: string, { watched }: UsageQuery): void {
  let isCode: ((end: number) => boolean) | undefined;
  let expectLoads = 0;
  for (const load of text.matchAll(LOAD)) {
    const name = packageOf(load[1]!);
    const isInDoubt = watched.includes(name) && !usage.loaded.has(name);
    if (isInDoubt && !(isCode ??= codeTestFor(text, file))(load.index + load[0].length)) continue;
    note(usage.loaded, [name], file);
    if (name === 'expect') expectLoads += 1;
  }
  const newLoads = expectLoads > 0 ? (text.match(NEW_EXPECT)?.length ?? 0) : 0;
  if (newLoads > 0) usage.loadsNewExpect ??= file;
  if (expectLoads > newLoads) usage.loadsOldExpect ??= file;
}

function namesInSource(text: string, file: string): string[] {
  const isConfig = CONFIG.test(file) && !ONLY_NAMES.test(file);
  const startsChildren = /child_process|execa|shelljs|cross-spawn/.test(text);
  return [
    ...(isConfig ? namesIn(text.match(/'[^'\n]*'|"[^"\n]*"/g)?.join(' ') ?? '') : []),
    ...(text.includes('node_modules/') ? namesInPaths(text) : []),
    ...(startsChildren
      ? [...text.matchAll(CHILD_COMMAND)].flatMap((call) => namesInCommands(call[1] ?? call[2]!))
      : []),
  ];
}

function namesInTool(text: string, file: string, { watched }: UsageQuery): string[] {
  if (!watched.some((name) => text.includes(name))) return [];
  const loads = [...text.matchAll(LOAD)].map((load) => packageOf(load[1]!));
  if (/\.html?$/.test(file)) return [...loads, ...namesInPaths(text)];
  if (/(Cake|Jenkins)file$/.test(file)) return namesIn(text);
  return [...loads, ...(/\.ya?ml$/.test(file) ? namesInYaml(text) : namesInCommands(text))];
}

export function readUsage(folder: FolderView, files: readonly string[], query: UsageQuery): Usage {
  const usage: Usage = { loaded: new Map(), mentioned: new Map(), mentionedByTool: new Map(), namespaces: new Map() };
  const namespaceUses = query.namespaces.map((name) => [name, RegExp(`\\b${name}\\.[A-Z]`)] as const);
  for (const file of files) {
    if (isSource(file)) {
      const text = folder.read(file) ?? '';
      readLoads(usage, text, file, query);
      note(usage.mentioned, namesInSource(text, file), file);
      for (const [name, use] of /\.[cm]?tsx?$/.test(file) ? namespaceUses : [])
        if (use.test(text)) note(usage.namespaces, [name], file);
    } else if (TOOLING.test(file) && !ONLY_NAMES.test(file)) {
      const names = namesInTool(folder.read(file) ?? '', file, query);
      note(usage.mentioned, names, file);
      usage.mentionedByTool.set(file, names);
    }
  }
  return usage;
}
