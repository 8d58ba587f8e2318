// Finds the lines that will meet a difference which nothing can repair.
import type { Note } from '../../../model/run/setup-notes';
import type { CodeFile } from '../../../tooling/behaviour/code-file';
import type { LoadedCode } from '../../../tooling/behaviour/loaded-code';

export interface Announcement {
  code: Note['code'];
  pattern: RegExp;
  /** The files in which the pattern means trouble. */
  files(code: LoadedCode): CodeFile[];
  message: string;
}

export const EXIT_IN_HOOK: Omit<Announcement, 'message'> = {
  code: 'setup-sandbox',
  pattern:
    /\bprocess\.exit\((?<=\bafter(All)?\(\s*(async )?(function\s*\w*\s*)?\(\w*\)\s*(=>\s*)?(\{([^{}]|\{[^{}]*\})*)?process\.exit\()/,
  files: (code) => code.testSide,
};

export const FLAG_READ: Omit<Announcement, 'message'> = {
  code: 'setup-sandbox',
  pattern: /\bprocess\.argv(\.slice\(\d\))?\.(includes|indexOf)\(\s*['"]--/,
  files: (code) => code.testSide.filter((file) => !file.has(/\bprocess\.argv(\s*=[^=]|\.push)/)),
};

export const announce = (announcements: readonly Announcement[], loaded: LoadedCode): Note[] =>
  announcements.flatMap(({ code, pattern, files, message }) =>
    loaded.findAll(pattern, files(loaded)).map(({ file, offset }) => ({ code, path: file.path, offset, message })),
  );
