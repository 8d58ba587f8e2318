// Puts a generated file into a project's style. It comes with two spaces, single quotes and semicolons.
import { someBelow } from '../../syntax/analysis/walk';
import { isOneOf, type Node } from '../../syntax/ast';
import { Edits } from '../../syntax/edit/edits';
import type { SourceFile } from '../../syntax/source-file';
import { endOfBrokenList, parametersOf, takesSemicolon, type HouseStyle } from './house-style';

function restyleNode(node: Node, style: HouseStyle, file: SourceFile, edits: Edits): void {
  const { text, lines } = file;
  const [start, end] = [node.start!, node.end!];
  /** Makes sure that a character is, or is not, at an offset. */
  const set = (character: string, offset: number, isWanted: boolean | undefined, insertAt = offset): void => {
    if (isWanted && text[offset] !== character) edits.insert(insertAt, character);
    if (isWanted === false && text[offset] === character) edits.remove({ start: offset, end: offset + 1 });
  };
  if (node.type === 'StringLiteral' && style.quote === '"' && text[start] === "'")
    edits.replace(node, JSON.stringify(node.value));
  if (takesSemicolon(node) && style.semicolons === false) {
    const next = text[file.nextToken(end)] ?? '';
    if (lines.endsLine(end) || next === '}') set(';', end - 1, /[([`/+-]/.test(next) ? undefined : false);
  }
  const listEnd = endOfBrokenList(node, file);
  const isCall = isOneOf(node, 'CallExpression', 'NewExpression');
  if (listEnd && text[listEnd] !== ')') set(',', listEnd, isCall ? style.trailingCommasInCalls : style.trailingCommas);
  const parameters = parametersOf(node, file);
  if (parameters) set(' ', parameters - 1, style.spaceBeforeParameters, parameters);
  const isOnOneLine = lines.lineOf(start) === lines.lineOf(end);
  if (isOneOf(node, 'ObjectExpression', 'ObjectPattern') && node.properties.length > 0 && isOnOneLine) {
    set(' ', start + 1, style.bracketSpacing);
    set(' ', end - 2, style.bracketSpacing, end - 1);
  }
}

export function restyle(file: SourceFile, style: HouseStyle): string {
  const edits = new Edits(file.text);
  someBelow(file.program, (node) => {
    restyleNode(node, style, file, edits);
    return false;
  });
  const { quote = "'", indent = '  ', semicolons = true } = style;
  const directive = `${quote}use strict${quote}${semicolons ? ';' : ''}`;
  const body = edits
    .toString()
    .replace(/^'use strict';/m, directive)
    .replace(/^(?: {2})+/gm, (spaces) => indent.repeat(spaces.length / 2));
  const needsDirective = style.useStrict && file.index.moduleSyntax.length === 0 && !file.text.includes('use strict');
  return needsDirective ? directive + file.lines.newlineAt(0).repeat(2) + body : body;
}
