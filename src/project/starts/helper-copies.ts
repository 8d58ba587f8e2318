// A helper that both runners load before their tests stays as it is for the old one. The new one gets a migrated copy.
import { posix } from 'node:path';
import { bareReport, type FileReport } from '../../engine/result';
import type { Package } from '../../packages/find-packages';
import { decode, encode } from '../files/encoding';
import { diffOfTexts } from '../files/text-diff';
import type { FileChange } from '../files/write';

export interface HelperCopy {
  /** From the root of the run. */
  path: string;
  /** From its package, in whose own folder no pattern of the old runner finds it. */
  name: string;
  bytes: Uint8Array;
  /** Nothing is left of the helper, so the new runner does without. */
  isEmpty: boolean;
  /** Some tests stay and some move. */
  isUsed: boolean;
}

const RELATIVE_LOAD = /(\b(?:require|import|from)\s*\(?\s*['"`])(\.\.?(?:\/[^'"`\n]*)?)(?=['"`])/g;

/** It does not ask where it lies, but to load other files. */
export const canBeCopied = (output: Uint8Array): boolean =>
  !/\b(__dirname|__filename|import\.meta|require\.resolve)\b|\b(require|import)\((?!['"][^'"]*['"]\))/.test(
    decode(output).text,
  );

export function copyOf(
  helper: string,
  output: Uint8Array,
  { pkg, pathOf }: { pkg: Package; pathOf(file: string): string },
  targetName: string,
  others: Iterable<HelperCopy>,
): HelperCopy {
  const { text, encoding } = decode(output);
  const moved = text.replace(RELATIVE_LOAD, (_, start: string, specifier: string) => {
    const target = posix.join(posix.dirname(helper), specifier);
    return start + (target.startsWith('.') && !/^\.\w/.test(target) ? target : `./${target}`);
  });
  const taken = new Set([...others].map(({ path }) => path));
  const nameFor = (count: number): string => `${targetName}.${count > 1 ? `${count}.` : ''}${posix.basename(helper)}`;
  let count = 1;
  while (
    taken.has(pathOf(nameFor(count))) ||
    pkg.read(nameFor(count)) !== undefined ||
    /^\w+\.config\./.test(nameFor(count))
  )
    count += 1;
  const name = nameFor(count);
  return {
    path: pathOf(name),
    name,
    bytes: encode({ text: moved, encoding }),
    isEmpty: text.trim() === '',
    isUsed: false,
  };
}

/** The new files, for a plan. */
export function filesOfCopies(
  copies: Iterable<HelperCopy>,
  withDiff: boolean,
): { changes: FileChange[]; reports: FileReport[] } {
  const written = [...copies].filter(({ isUsed, isEmpty }) => isUsed && !isEmpty);
  return {
    changes: written.map(({ path, bytes }) => ({ path, before: undefined, after: bytes, isSetup: false })),
    reports: written.map(({ path, bytes }) =>
      bareReport(path, 'changed', withDiff ? { diff: diffOfTexts(path, undefined, decode(bytes).text) } : {}),
    ),
  };
}
