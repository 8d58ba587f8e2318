import type { Change } from '../syntax/edit/edits';

const CONTEXT = 3;
// The search for the shortest diff takes quadratic time, so a block that differs in more lines is shown whole.
const MOST_EDITS = 200;

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** The changes widened to whole lines, and joined where they share one. */
function byLines(text: string, changes: readonly Change[]): Change[] {
  const blocks: Change[] = [];
  for (let i = 0; i < changes.length;) {
    const start = text.lastIndexOf('\n', changes[i]!.start - 1) + 1;
    let [offset, end, output] = [Math.min(start, changes[i]!.start), Infinity, ''];
    const from = offset;
    do {
      const change = changes[i++]!;
      output += text.slice(offset, change.start) + change.text;
      offset = change.end;
      if (end === Infinity || offset >= end) end = text.indexOf('\n', offset) + 1 || text.length;
    } while (i < changes.length && (changes[i]!.start < end || end === text.length));
    blocks.push({ start: from, end, text: output + text.slice(offset, end) });
  }
  return blocks;
}

function compare(before: string[], after: string[]): string[] {
  const whole = (): string[] => [...before.map((line) => `-${line}`), ...after.map((line) => `+${line}`)];
  if (before.length === 1 && after.length === 1) return before[0] === after[0] ? [` ${before[0]}`] : whole();
  const { diffArrays } = require('diff') as typeof import('diff');
  const parts = diffArrays(before, after, { maxEditLength: MOST_EDITS });
  return (
    parts?.flatMap(({ added, removed, value }) => value.map((line) => (added ? '+' : removed ? '-' : ' ') + line)) ??
    whole()
  );
}

/** Every line, marked. Within a run of changed lines the old ones come first. */
function markedLines(text: string, changes: readonly Change[]): string[] {
  const marked: string[] = [];
  let added: string[] = [];
  const push = (line: string): void => {
    if (line[0] === '+') return void added.push(line);
    if (line[0] === ' ' && added.length > 0) {
      for (const each of added) marked.push(each);
      added = [];
    }
    marked.push(line);
  };
  let offset = 0;
  for (const block of [...byLines(text, changes), { start: text.length, end: text.length, text: '' }]) {
    for (const line of linesOf(text.slice(offset, block.start))) push(` ${line}`);
    for (const line of compare(linesOf(text.slice(block.start, block.end)), linesOf(block.text))) push(line);
    offset = block.end;
  }
  return marked.concat(added);
}

/** A patch that git can apply, built from the edits and so in linear time. `text` is undefined for a new file. */
export function unifiedDiff(path: string, text: string | undefined, changes: readonly Change[]): string {
  const lines = markedLines(text ?? '', changes);
  const isShown = (i: number): boolean =>
    lines.slice(Math.max(0, i - CONTEXT), i + CONTEXT + 1).some((line) => line[0] !== ' ');
  const name = (prefix: string): string => (/["\\\p{Cc}]/u.test(path) ? JSON.stringify(prefix + path) : prefix + path);
  let patch = `--- ${text === undefined ? '/dev/null' : name('a/')}\n+++ ${name('b/')}\n`;
  for (let i = 0, oldLine = 0, newLine = 0; i < lines.length; i += 1, oldLine += 1, newLine += 1) {
    const [oldStart, newStart] = [oldLine, newLine];
    let body = '';
    for (; i < lines.length && isShown(i); i += 1) {
      const line = lines[i]!;
      body += line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`;
      if (line[0] !== '+') oldLine += 1;
      if (line[0] !== '-') newLine += 1;
    }
    const span = (start: number, end: number): string => `${end > start ? start + 1 : start},${end - start}`;
    if (body) patch += `@@ -${span(oldStart, oldLine)} +${span(newStart, newLine)} @@\n${body}`;
  }
  return patch;
}
