// Marks that reorder or break a line, and the controls above ASCII's printable range. JSON.stringify lets these through.
export const HIGH_CONTROLS = '\\x7f-\\x9f\\u2028\\u2029\\u202a-\\u202e\\u2066-\\u2069';
/** GitHub's runner obeys `##[name]` anywhere in a line of the log, Azure's `##vso[…]` and TeamCity's `##teamcity[…]`. */
export const LOG_COMMAND = /#(?=#(?:vso|teamcity)?\[)/;
const CONTROLS_IN_JSON = new RegExp(`[${HIGH_CONTROLS}]|${LOG_COMMAND.source}`, 'g');

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** JSON that is safe to print on a terminal or in a CI log, and parses to the same value. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(CONTROLS_IN_JSON, unicodeEscape);
}
