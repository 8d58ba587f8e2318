// JSON that is safe to print anywhere.
/** GitHub's runner obeys `##[name]` anywhere in a line of the log, Azure's `##vso[…]` and TeamCity's `##teamcity[…]`. */
export const LOG_COMMAND = /#(?=#(?:vso|teamcity)?\[)/;
const LOG_COMMANDS = new RegExp(LOG_COMMAND, 'g');

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/**
 * JSON in printable ASCII, which parses to the same value. It is safe on a terminal and in a CI log, survives any code
 * page, and is quicker to read back than UTF-8.
 */
export function toJson(value: unknown): string {
  const ascii = JSON.stringify(value).replace(/[\x7f-\uffff]/g, unicodeEscape);
  return ascii.includes('##') ? ascii.replace(LOG_COMMANDS, unicodeEscape) : ascii;
}
