// Which packages a project's files load or mention.
import type { FolderView } from './package-view';

const SOURCE = /\.([cm]?[jt]sx?|es6?|(lit)?coffee|vue|svelte)$/;
/** Files that may start a tool or load a library by its name. */
const TOOLING =
  /(^|\/)(GNUmakefile|[mM]akefile|Cakefile|Jenkinsfile|Dockerfile|bin\/[^./]+)$|\.(sh|mk|ya?ml|html?|opts)$/;
const NOT_A_USER = /(^|\/)(pnpm-lock\.yaml|\.eslintrc\.\w+)$/;
const LOAD = /(?:\b(?:require|import|from|resolve|requireActual|module)\s*\(?\s*|\btypes=)['"`]([@\w][^'"`\s]*)['"`]/g;
/** Configs name plugins and frameworks in plain strings. */
const CONFIG = /(^|\/)([^/]*(conf|config|rc)\.\w+|(grunt|gulp)file[^/]*)$/i;

export const isSource = (file: string): boolean => SOURCE.test(file);

/** `chai` for `chai/register-should`. */
export function packageOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}

/** Every word of a command or a config that could name a package. */
export function namesIn(text: string): string[] {
  const words = text.match(/@?\w[\w.-]*(\/[\w.@-]+)*/g) ?? [];
  return words.flatMap((word) => [packageOf(word), ...word.split('/')]);
}

export interface Usage {
  /** The packages that source files load. */
  loaded: Set<string>;
  /** What configs, makefiles and the like mention. */
  mentioned: Set<string>;
  /** What each makefile, shell script, workflow or page mentions. */
  mentionedByTool: Map<string, string[]>;
  /** The global namespaces that TypeScript files refer to, of those that were asked about. */
  namespaces: Set<string>;
  /** A file that takes `expect` from the package of that name by destructuring, as Jest's is taken. */
  loadsNewExpect?: string;
  /** A file that takes the package as a whole, as expect@1 is taken. */
  loadsOldExpect?: string;
}

const NEW_EXPECT = /\{\s*expect\b[^}]*\}\s*(from\s*|=\s*require\s*\(?\s*)['"]expect['"]/g;

export function readUsage(folder: FolderView, files: readonly string[], namespaces: readonly string[]): Usage {
  const usage: Usage = { loaded: new Set(), mentioned: new Set(), mentionedByTool: new Map(), namespaces: new Set() };
  const namespaceUses = namespaces.map((name) => [name, RegExp(`\\b${name}\\.[A-Z]`)] as const);
  const mention = (text: string): void => namesIn(text).forEach((name) => usage.mentioned.add(name));
  for (const file of files) {
    const isCode = isSource(file);
    if ((!isCode && !TOOLING.test(file)) || NOT_A_USER.test(file)) continue;
    const text = folder.read(file) ?? '';
    if (!isCode) {
      const commands = text.replace(/^\s*#.*$/gm, '');
      mention(commands);
      usage.mentionedByTool.set(file, namesIn(commands));
      continue;
    }
    if (CONFIG.test(file)) mention(text.match(/'[^'\n]*'|"[^"\n]*"/g)?.join(' ') ?? '');
    if (text.includes('node_modules/')) mention(text.match(/node_modules\/[^\s'"`]+/g)?.join(' ') ?? '');
    if (/\.[cm]?tsx?$/.test(file)) {
      for (const [name, use] of namespaceUses) if (use.test(text)) usage.namespaces.add(name);
    }
    let expectLoads = 0;
    for (const [, specifier = ''] of text.matchAll(LOAD)) {
      usage.loaded.add(packageOf(specifier));
      if (packageOf(specifier) === 'expect') expectLoads += 1;
    }
    const newLoads = expectLoads > 0 ? (text.match(NEW_EXPECT)?.length ?? 0) : 0;
    if (newLoads > 0) usage.loadsNewExpect ??= file;
    if (expectLoads > newLoads) usage.loadsOldExpect ??= file;
  }
  return usage;
}
