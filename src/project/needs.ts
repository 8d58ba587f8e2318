// Keeps the shared set-up that some file still relies on.
import { relianceOf } from '../engine/reliance';
import { isVendored } from '../engine/vendored';
import { decode } from './files/encoding';
import type { Migrated } from './migrator';
import { textIfReadable } from './files/read';
import type { Source } from './files/sources';

/** The files that the run leaves out, and the size up to which they are read. */
interface Unread {
  files: readonly string[];
  limit: number;
}

const relianceOfOwn = (text: string): string[] => (isVendored(text) ? [] : relianceOf(text));

function needsOf({ bytes }: Source, { report, needs }: Migrated): string[] {
  if (report.status === 'failed') return relianceOf(decode(bytes).text);
  return report.status === 'skipped' ? relianceOfOwn(decode(bytes).text) : needs;
}

/**
 * Set-up that files share goes only if nothing relies on it. So a file that asked about some is migrated again whenever
 * another turns out to need it, until nothing changes.
 */
export function settleNeeds(
  outcomes: Map<Source, Migrated>,
  { files, limit }: Unread,
  migrate: (source: Source, needed: Set<string>) => Migrated,
): void {
  if (![...outcomes.values()].some(({ asked }) => asked.length > 0)) return;
  const needed = new Set<string>();
  let found = [
    ...files.flatMap((file) => relianceOfOwn(textIfReadable(file, limit) ?? '')),
    ...[...outcomes].flatMap(([source, outcome]) => needsOf(source, outcome)),
  ];
  for (;;) {
    const fresh = new Set(found.filter((token) => !needed.has(token)));
    if (fresh.size === 0) return;
    for (const token of fresh) needed.add(token);
    const affected = [...outcomes].filter(([, { asked }]) => asked.some((token) => fresh.has(token)));
    found = affected.flatMap(([source]) => {
      const outcome = migrate(source, needed);
      outcomes.set(source, outcome);
      return needsOf(source, outcome);
    });
  }
}
