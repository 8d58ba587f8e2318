// The process that runs Prettier 1, 2 or 3. It reads a job from its input, and prints the results as its last line.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { FileToFormat, Formatted } from './formatter';

export interface PrettierJob {
  /** The folder of Prettier's package. */
  folder: string;
  files: readonly FileToFormat[];
  /** What the project's scripts give it. */
  options: Record<string, unknown>;
  config: string | undefined;
  ignorePaths: string[];
}

interface Prettier {
  resolveConfig(path: string, options: object): Promise<object | null>;
  getFileInfo?(path: string, options: object): Promise<{ ignored: boolean; inferredParser: string | null }>;
  format(text: string, options: object): string | Promise<string>;
}

async function accepts(prettier: Prettier, code: string, options: object): Promise<boolean> {
  try {
    return (await prettier.format(code, options)) === code;
  } catch {
    return false;
  }
}

async function formatFile(
  prettier: Prettier,
  job: PrettierJob,
  { path, before, after }: FileToFormat,
): Promise<Formatted> {
  for (const ignorePath of job.ignorePaths) {
    const info = await prettier.getFileInfo?.(path, { ignorePath });
    if (info && (info.ignored || !info.inferredParser)) return {};
  }
  const config = await prettier.resolveConfig(path, { editorconfig: true, config: job.config });
  const options = { ...config, ...job.options, filepath: path };
  if (before !== undefined && !(await accepts(prettier, before, options))) return { wasRefused: true };
  const once = await prettier.format(after, options);
  // Prettier can break a chain of calls differently in its own output.
  return { text: once === after ? once : await prettier.format(once, options) };
}

async function main(): Promise<void> {
  const job = JSON.parse(await text(process.stdin)) as PrettierJob;
  const prettier = createRequire(join(job.folder, 'package.json'))(job.folder) as Prettier;
  const results: Formatted[] = [];
  for (const file of job.files)
    results.push(
      await formatFile(prettier, job, file).catch((error: Error) => ({ problem: error.message.split('\n')[0] })),
    );
  process.stdout.write(`\n${JSON.stringify(results)}`);
}

void main();
