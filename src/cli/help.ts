import { FLAG_GROUPS, usageOf, type Flag } from './flags';

const COLUMN = 28;

function line([name, flag]: [string, Flag]): string {
  const usage = `  ${usageOf(name, flag)}`;
  return (usage.length < COLUMN - 1 ? usage.padEnd(COLUMN) : `${usage}\n${' '.repeat(COLUMN)}`) + flag.help;
}

export const help =
  (): string => `Moves tests from expect@1, chai and moodswing to Jest's expect, and keeps every verdict.

Usage
  migrate-expect [paths…] [flags]   Rewrite in place, by default under the current folder
  migrate-expect explain [topic]    Explain a rule, an edge or a finding

${Object.entries(FLAG_GROUPS)
  .map(([title, flags]) => [title, ...Object.entries(flags).map(line)].join('\n'))
  .join('\n\n')}

Exit codes
  0  Done
  1  --check found work, --verify found a changed outcome, or a file could not be migrated
  2  It could not run, and wrote nothing
`;
