// Puts probes into the text of a file.
import {
  isCast,
  isCompoundExpression,
  isMember,
  isOneOf,
  isPattern,
  isStatement,
  keyName,
  parentOf,
  type Node,
} from '../../syntax/ast';
import { Edits, type Piece } from '../../syntax/edit/edits';
import { ParseError } from '../../syntax/parse/parse-error';
import type { SourceFile } from '../../syntax/source-file';
import { PROBE } from '../protocol';
import type { Slot } from './slots';

/** A site to instrument. Without slots, it is only noted when it is reached. */
export interface Mark {
  id: number;
  node: Node;
  slots?: readonly Slot[];
}

/** Text that takes the place of a stretch, which is empty for an insertion. */
interface Patch {
  start: number;
  end: number;
  text: string;
}

const insertion = (offset: number, text: string): Patch => ({ start: offset, end: offset, text });

function capturing(capture: string, node: Node): [Patch, Patch] {
  const parent = parentOf(node)!;
  const { start, end } = node;
  if (node.type === 'SpreadElement') return [insertion(start!, `...${capture}[`), insertion(end!, '])')];
  const key = parent.type === 'ObjectProperty' && parent.shorthand ? `${keyName(parent)}: ` : '';
  return [insertion(start!, `${key}${capture}(`), insertion(end!, '))')];
}

/** `probe(id, (capture) => (expect(capture(0, (value))).toExist()))`, which is CoffeeScript as well. */
function probePieces({ id, node, slots = [] }: Mark): Piece[] {
  const capture = `__capture${id}`;
  const parameters = [capture];
  const early: Piece[] = [];
  const patches: Patch[] = [];
  const closers: Patch[] = [];
  const outerFirst = [...slots.entries()].sort(
    ([, a], [, b]) => a.node.start! - b.node.start! || b.node.end! - a.node.end!,
  );
  for (const [index, { node: part, isEarly }] of outerFirst) {
    if (isEarly) {
      const isSpread = part.type === 'SpreadElement';
      parameters.push(`__early${index}`);
      early.push(early.length > 0 ? ', ' : '', isSpread ? '[' : '(', part, isSpread ? ']' : ')');
      const text = `${isSpread ? '...' : ''}${capture}(${index}, __early${index})`;
      patches.push({ start: part.start!, end: part.end!, text });
    } else {
      const [opener, closer] = capturing(`${capture}(${index}, `, part);
      patches.push(opener);
      closers.unshift(closer);
    }
  }
  const pieces: Piece[] = [`${PROBE}(${id}, ((${parameters.join(', ')}) => (`];
  let offset = node.start!;
  for (const { start, end, text } of [...closers, ...patches].sort((a, b) => a.start - b.start)) {
    pieces.push({ start: offset, end: start }, text);
    offset = end;
  }
  return [...pieces, { start: offset, end: node.end! }, '))', ...(early.length > 0 ? [', [', ...early, ']'] : []), ')'];
}

/** The nearest expression, from this node outwards, that is there for its value alone. */
function valueAround(node: Node): Node | undefined {
  const parent = parentOf(node);
  if (!parent || isStatement(node)) return undefined;
  if (node.type === 'VariableDeclarator') return node.init ?? undefined;
  const isPart =
    !isCompoundExpression(node) ||
    isCast(parent) ||
    (isMember(parent) && parent.object === node) ||
    ('callee' in parent && parent.callee === node) ||
    ('left' in parent && parent.left === node) ||
    isOneOf(parent, 'UpdateExpression', 'UnaryExpression', 'TaggedTemplateExpression') ||
    isPattern(parent);
  return isPart ? valueAround(parent) : node;
}

function render(file: SourceFile, marks: readonly Mark[]): string {
  const edits = new Edits(file.text);
  for (const mark of marks) if (mark.slots) edits.replace(mark.node, ...probePieces(mark));
  for (const { id, node, slots } of marks) {
    const value = slots ? undefined : valueAround(node);
    if (value) edits.wrap(value, `${PROBE}.reach(${id})((`, '))');
  }
  return edits.toString();
}

function parses(file: SourceFile, marks: readonly Mark[]): boolean {
  try {
    file.language.parse(render(file, marks), file.path);
    return true;
  } catch (error) {
    if (error instanceof ParseError) return false;
    throw error;
  }
}

function workable(file: SourceFile, marks: readonly Mark[]): readonly Mark[] {
  if (parses(file, marks)) return marks;
  const half = marks.length >> 1;
  return half === 0 ? [] : [...workable(file, marks.slice(0, half)), ...workable(file, marks.slice(half))];
}

/** Type checkers and linters that the test run starts must not check the probes. */
function withoutChecks(text: string, { isTypeScript, language }: SourceFile): string {
  if (language.name !== 'javascript') return text;
  const head = /^\uFEFF?(#!.*\r?\n)?/.exec(text)![0];
  // On the line of a comment that opens the file, since Jest reads its settings only from the first one.
  const docblock = /^\s*\/\*[^]*?\*\//.exec(text.slice(head.length))?.[0] ?? '';
  const end = head.length + docblock.length;
  const isTyped = isTypeScript || text.includes('@ts-check');
  return `${text.slice(0, end)}/* eslint-disable */${isTyped ? ' // @ts-nocheck\n' : ''}${text.slice(end)}`;
}

/** The file with its probes, and the marks that could be placed. A mark that would break the syntax is left out. */
export function instrument(file: SourceFile, marks: readonly Mark[]): { text: string; placed: readonly Mark[] } {
  const placed = workable(
    file,
    marks.filter(({ node, slots }) => slots ?? valueAround(node)),
  );
  return { text: withoutChecks(render(file, placed), file), placed };
}
