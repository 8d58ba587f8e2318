// The programs that a package's scripts start, other than the old runners and the new one, and the files they are given.
import path from 'node:path';
import { STAYING_RUNNERS } from '../../engine/file-runner';
import type { Package } from '../../packages/find-packages';
import { foldersOf, globMatcher } from '../../packages/globs';
import { NODE_TEST, type OtherRunner } from '../../packages/other-runners';
import { relativeTo, resolveFile, scriptsOf } from '../../packages/package-view';
import { programOf } from '../../packages/commands/run-commands';
import { splitCommands, type Word } from '../../packages/commands/shell';
import { isSourcePath } from '../../syntax/parse/language';

export interface Start {
  /** Absent for a plain script. */
  runner?: OtherRunner;
  /** Absent where only a config file shows the runner. */
  script?: string;
  /** The source files that its arguments or its config name. */
  files: string[];
}

const INTERPRETER = /^(node|nodemon|ts-node|ts-node-esm|tsx|babel-node|esno|coffee|bun|zx|nyc|c8|istanbul)$/;
/** These run the program that follows them. */
const WRAPPER = /^(cross-env|env|env-cmd|dotenv|npx|pnpx|bunx|yarn|pnpm|exec|time|xvfb-run|nyc|c8|)$/;
const PRELOAD_FLAG = /^(-r|--require|--import|--loader)$/;
const LITERAL = /(?<=(['"]))[\w.*@{-][^'"\s]*(?=\1)/g;

/** The source files that these paths, folders and globs stand for. */
function filesNamed(pkg: Package, names: readonly string[]): string[] {
  const folders = foldersOf(pkg.files);
  const globs = names
    .map((name) => relativeTo(pkg, name))
    .filter((name) => name !== '.' && !name.startsWith('../'))
    .map((name) => (folders.has(name) ? `${name}/**` : name));
  return globs.length === 0 ? [] : pkg.files.filter(isSourcePath).filter(globMatcher(globs));
}

/** What an interpreter loads: its preloads, and its first other argument. */
function filesOfInterpreter(pkg: Package, args: readonly string[]): string[] {
  const files: string[] = [];
  for (const [index, argument] of args.entries()) {
    const file = argument.startsWith('-') ? undefined : resolveFile(pkg, argument);
    if (!file || !isSourcePath(file) || file.includes('node_modules/')) continue;
    files.push(file);
    if (!PRELOAD_FLAG.test(args[index - 1] ?? '')) break;
  }
  return files;
}

function startIn(pkg: Package, words: Word[]): Start | undefined {
  const programs = words.map(programOf);
  const argsAfter = (index: number): string[] => words.slice(index + 1).map(({ value }) => value);
  const head = programs.findIndex((program) => !WRAPPER.test(program));
  const isInterpreted = INTERPRETER.test(programs[head] ?? '');
  for (const [index, program] of programs.entries()) {
    const isProgram = index === head || (isInterpreted && words[index]!.value.includes('node_modules/'));
    const runner = isProgram ? STAYING_RUNNERS.find(({ commands }) => commands.includes(program)) : undefined;
    if (runner) return { runner, files: filesNamed(pkg, argsAfter(index)) };
  }
  if (isInterpreted && argsAfter(head).includes('--test'))
    return { runner: NODE_TEST, files: filesNamed(pkg, argsAfter(head)) };
  const isOwnProgram = words[head]?.value.startsWith('./') ?? false;
  const files = isInterpreted || isOwnProgram ? filesOfInterpreter(pkg, argsAfter(isOwnProgram ? head - 1 : head)) : [];
  return files.length > 0 ? { files } : undefined;
}

/** A runner's config names what it loads in plain strings, from its own folder or from the package's. */
function startsByConfig(pkg: Package): Start[] {
  return STAYING_RUNNERS.flatMap((runner) =>
    pkg.ownFiles
      .filter((file) => runner.config?.test(file))
      .map((file) => {
        const text = (pkg.read(file) ?? '').replace(/\b(exclude|ignore)\w*['"]?\s*:\s*\[[^\]]*\]/gi, '');
        const names = (text.match(LITERAL) ?? []).flatMap((name) => [name, path.posix.join(file, '..', name)]);
        // A glob for every file sets a preprocessor or the like.
        return {
          runner,
          files: filesNamed(
            pkg,
            names.filter((name) => !/^\*\*\/\*(\.[^.]*)?$/.test(name)),
          ),
        };
      }),
  );
}

/** Commands that hold one of the `known` programs are left out. */
export function startsOf(pkg: Package, known: readonly string[]): Start[] {
  // A file of the package's own may have the name of such a program.
  const isKnown = (word: Word): boolean =>
    known.includes(programOf(word)) && !pkg.files.includes(relativeTo(pkg, word.value));
  const inScripts = [...scriptsOf(pkg.manifest)].flatMap(([script, text]) =>
    splitCommands(text)
      .filter((words) => !words.some(isKnown))
      .flatMap((words) => startIn(pkg, words) ?? [])
      .map((start) => ({ ...start, script })),
  );
  return [...inScripts, ...startsByConfig(pkg)];
}

/** The files that others load or start once the package is installed. */
export function entryPointsOf(pkg: Package): string[] {
  const pathsIn = (value: unknown): string[] => {
    if (typeof value === 'string') return [value];
    return typeof value === 'object' && value !== null ? Object.values(value).flatMap(pathsIn) : [];
  };
  const { main, module, bin, exports } = pkg.manifest;
  return pathsIn([main, module, bin, exports]).flatMap((entry) => resolveFile(pkg, entry) ?? []);
}
