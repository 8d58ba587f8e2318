// Splits and quotes the shell commands of npm scripts.
export interface Word {
  /** Without its quotes. */
  value: string;
  start: number;
  end: number;
  /** Holds a wildcard outside quotes, which the shell expands before the program sees it. */
  globbed: boolean;
  /** Holds a variable or a command substitution. */
  dynamic: boolean;
}

const SUBSTITUTION = /\$\((?:[^()]|\([^()]*\))*\)|`[^`]*`/.source;
const PIECE = new RegExp(`'[^']*'|"(?:\\\\.|[^"\\\\])*"|${SUBSTITUTION}|\\\\.|[^\\s;&|()<>]`, 'gs');
const TOKEN = new RegExp(`(?<redirect>&?\\d*[<>]+&?)|(?<separator>[;&|()\\n])|(?:${PIECE.source})+`, 'gs');

function toWord(text: string, start: number): Word {
  const word = { value: '', start, end: start + text.length, globbed: false, dynamic: false };
  for (const [piece] of text.matchAll(PIECE)) {
    const quoted = piece.length > 1 && /^['"]/.test(piece);
    if (quoted) word.value += piece[0] === '"' ? piece.slice(1, -1).replace(/\\(["\\$`])/g, '$1') : piece.slice(1, -1);
    else word.value += piece.length === 2 && piece[0] === '\\' ? piece[1] : piece;
    word.globbed ||= /^[*?[]$/.test(piece);
    word.dynamic ||= quoted ? piece[0] === '"' && /(?<!\\)(\$[\w({]|`)/.test(piece) : /^[$`]/.test(piece);
  }
  return word;
}

/** Splits a script into its simple commands, without their redirections. */
export function splitCommands(script: string): Word[][] {
  const commands: Word[][] = [[]];
  let isRedirectTarget = false;
  for (const token of script.matchAll(TOKEN)) {
    if (token.groups?.separator) commands.push([]);
    else if (!token.groups?.redirect && !isRedirectTarget) commands.at(-1)?.push(toWord(token[0], token.index));
    isRedirectTarget = Boolean(token.groups?.redirect);
  }
  return commands.filter((words) => words.length > 0);
}

/** The words of a text that holds only arguments, such as the value of `NODE_OPTIONS`. */
export const wordsOf = (text: string): string[] =>
  (text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/(["'])(.*?)\1/g, '$2'));

/** The words before a command, with other values for some of their variables. An empty value removes one. */
export function withVariables(prelude: string, values: ReadonlyMap<string, string>): string {
  let text = prelude;
  for (const { value, start, end, dynamic } of splitCommands(prelude).flat().reverse()) {
    const name = /^(\w+)=/.exec(value)?.[1] ?? '';
    const replacement = values.get(name);
    if (replacement === undefined || dynamic) continue;
    const rest = text.slice(end);
    text = text.slice(0, start) + (replacement ? `${name}=${quoteWord(replacement)}${rest}` : rest.trimStart());
  }
  return text;
}

/** Prefers double quotes, the only ones that Windows knows. */
export function quoteWord(value: string): string {
  if (/^[\w@%+=:,./-]+$/.test(value)) return value;
  return /["$`]|\\(\\|$)/.test(value) ? `'${value.replaceAll("'", `'\\''`)}'` : `"${value}"`;
}
