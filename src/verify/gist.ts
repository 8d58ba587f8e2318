// Finds, in an error or in a command's output, the one line that says what went wrong.
import { stripVTControlCharacters } from 'node:util';

const LONGEST = 240;

/** Most telling first: a thrown error, a shell's complaint, and what else sounds like a failure. */
const FAILURE_LINES = [
  /^[^\w`]*(?:[\w[\] ]*: )?[\w ]*(?:Error|Exception)(?: \[\w+\])?: ?/,
  /not found|not recognized|no tests? (files? )?found/i,
  /threshold|\berror\b|\bcannot\b/i,
];

function folded(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > LONGEST ? `${line.slice(0, LONGEST)}…` : line;
}

/** The message of an error, on one line and without its stack or a quoted source. */
export function gistOfError(error: string): string {
  return folded(stripVTControlCharacters(error).split(/\n\s+at |\n\s*>? *\d+ \|/)[0]!);
}

const linesOf = (output: string): string[] => output.split('\n').filter((line) => line.trim() !== '');

/** Why a command could not start, if its output says so. */
export function gistOfStart(output: string): string | undefined {
  const lines = linesOf(output);
  for (const pattern of FAILURE_LINES) {
    const index = lines.findIndex((line) => pattern.test(line));
    if (index < 0) continue;
    const isHeading = lines[index]!.trimEnd().endsWith(':');
    return folded(lines.slice(index, index + (isHeading ? 2 : 1)).join(' ')).replace(/^[^\w`'"/.]+/, '');
  }
  return undefined;
}

/** Why a command failed after its tests had run. Earlier errors in its output may be the tests' own logs. */
export function gistOfEnd(output: string): string {
  const lines = linesOf(output);
  const gates = lines.filter((line) => /coverage/i.test(line) && /threshold/i.test(line));
  return folded((gates.length > 0 ? gates : lines.slice(-3)).join(' '));
}
