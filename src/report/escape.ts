// Makes users' text safe to show in a terminal, a log or a page.
import { unicodeEscape } from '../engine/json';

// Marks that reorder or break a line, and the controls above ASCII's printable range.
const HIGH_CONTROLS = '\\x7f-\\x9f\\u2028\\u2029\\u202a-\\u202e\\u2066-\\u2069';
const CONTROLS = new RegExp(`[\\x00-\\x08\\x0a-\\x1f${HIGH_CONTROLS}]`, 'g');
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r' };

/** One line on which every control character but the tab is spelled out. */
export function visible(text: string): string {
  return text.replace(CONTROLS, (character) => SHORT_ESCAPES[character] ?? unicodeEscape(character));
}

/** Like `visible`, but line breaks stay. */
export function visibleLines(text: string): string {
  return text.split(/\r?\n/).map(visible).join('\n');
}

export function clip(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  return `${text.slice(0, maxLength - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Prose or code, folded onto one line of bounded length. */
export function oneLine(text: string, maxLength: number): string {
  const folded = text.replace(/\s+/g, ' ').trim();
  // Cut first: a site can hold megabytes of data, and spelling it all out takes seconds.
  return clip(visible(folded.slice(0, maxLength + 1)), maxLength);
}

/** Text for an element or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"'[]/g, characterReference);
}

export function characterReference(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}
