// Reads the user's call site from a stack trace.
import { sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface CallSite {
  file: string;
  line: number;
  column: number;
}

/** The function of the shim that the user's code called. Stacks start at its caller. */
export type EntryFunction = (...args: never[]) => unknown;

const FRAME = /^\s+at (?:async )?(?:.*? \()?(.+?):(\d+):(\d+)\)?$/m;

/** The stack's lines from the caller of `entry` on. It is read as text, because runners apply source maps to that. */
export function framesAbove(entry: EntryFunction): string {
  const holder = { stack: '' };
  Error.captureStackTrace(holder, entry);
  return String(holder.stack).replace(/^.*\n?/, '');
}

export function topFrame(frames: string): CallSite | undefined {
  const [, file, line, column] = FRAME.exec(frames) ?? [];
  if (file === undefined) return undefined;
  return { file: file.startsWith('file:') ? fileURLToPath(file) : file, line: Number(line), column: Number(column) };
}

export function callSite(entry: EntryFunction): CallSite {
  const limit = Error.stackTraceLimit;
  // The project may have switched stacks off, and a native frame such as `Array.map` has no position.
  Error.stackTraceLimit = 3;
  try {
    return topFrame(framesAbove(entry)) ?? { file: '<unknown>', line: 0, column: 0 };
  } finally {
    Error.stackTraceLimit = limit;
  }
}

export function isLibraryFile(file: string): boolean {
  return file.startsWith(__dirname + sep) || file.startsWith('node:') || /[\\/]node_modules[\\/]/.test(file);
}
