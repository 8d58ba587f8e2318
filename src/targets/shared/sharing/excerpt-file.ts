// Writes code from one of the project's files into a support file.
import { posix } from 'node:path';
import type { Excerpt } from './excerpt';
import type { SupportFile } from '../config/support-places';

interface Options {
  /** The file that the code is from. The new one has its ending, so that it is compiled alike. */
  from: string;
  /** How its name starts. */
  label: string;
  heading: string;
  /** That file still has the code, so it must not run a second time for it. */
  skipsSource?: boolean;
}

function unlessFor(path: string, code: string): string {
  const pattern = path.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('/', '[\\\\/]');
  // Indenting would change a string of several lines.
  const body = code.includes('`') ? code : code.replace(/^(?=.)/gm, '  ');
  return `if (!/[\\\\/]${pattern}$/.test(String(expect.getState().testPath))) {\n${body}\n}`;
}

export function excerptFile(excerpt: Excerpt, { from, label, heading, skipsSource }: Options): SupportFile {
  const { imports, rest } = excerpt.print();
  const isLong = (text: string | undefined): boolean => !!text?.includes('\n');
  const code = rest.map((text, i) => (i > 0 && (isLong(text) || isLong(rest[i - 1])) ? `\n${text}` : text)).join('\n');
  const paragraphs = [imports.join('\n'), skipsSource ? unlessFor(from, code) : code].filter(Boolean);
  const { dir, name, ext } = posix.parse(from);
  const stem = [...dir.split('/').slice(1), name].join('-').replace(/[^\w-]+/g, '-');
  const comment = `// ${heading.replace(/\s+/g, ' ')}`;
  return { path: `${label}-${stem}${ext}`, text: `${comment}\n${paragraphs.join('\n\n')}\n` };
}
