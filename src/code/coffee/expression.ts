import { isStatement, type Node } from '../../syntax/ast';
import { arrowAround, bracesFor, isImplicit, isMultiLine, isOpenEnded, marksOf } from '../../syntax/coffee/shapes';
import type { Piece } from '../../syntax/edit/edits';
import type { SourceFile } from '../../syntax/source-file';
import { forEachSource, sourceOf, type Code } from '../code';
import type { PrintContext } from '../print/language-printer';
import { bindingBetween, bindingOf, Binds, type Precedence } from '../print/precedence';
import { translate } from './templates';

/** What stands around an expression: anything, a closing bracket or the line's end after it, or parentheses. */
type Bounds = 'none' | 'end' | 'parentheses';

/** Whether the later lines of an expression would lose their place under the first, were that moved to the site's line. */
export const isDisplaced = (node: Node, site: Node, file: SourceFile): boolean =>
  isMultiLine(node, file) && file.lines.indentAt(node.start!) !== file.lines.indentAt(site.start!);

/** An expression of the file, as it must be laid out between parentheses. */
export function between(node: Node, site: Node, file: SourceFile): Piece[] {
  const { lines } = file;
  const close = lines.breakAt(site.start!);
  if (isDisplaced(node, site, file)) return [lines.breakAt(node.start!), node, close];
  const endsInBlock = isOpenEnded(node) && lines.indentAt(node.end!) !== lines.indentAt(site.start!);
  return endsInBlock && isMultiLine(node, file) ? [node, close] : [node];
}

function printSource(node: Node, needs: Precedence, bounds: Bounds, { site, writer: { file } }: PrintContext): Piece[] {
  const isLoose = !!marksOf(node).postfix || isStatement(node) || node.type === 'SequenceExpression';
  if (bounds === 'parentheses' && !isLoose) return between(node, site, file);
  const spills = isOpenEnded(node) && (bounds === 'none' || isMultiLine(node, file));
  if (node.type === 'SpreadElement') return [node];
  if (node.type === 'ObjectExpression' && isImplicit(node) && spills) {
    const [open, close] = bracesFor(node, file);
    return [open, node, close];
  }
  const wraps = isLoose || spills || bindingOf(node) < needs || isDisplaced(node, site, file);
  return wraps ? ['(', ...between(node, site, file), ')'] : [node];
}

function boundsBetween(before: string, after: string, isLast: boolean, outer: Bounds): Bounds {
  if (after.startsWith(')')) return before.endsWith('(') ? 'parentheses' : 'end';
  if (after === '' && isLast) return outer === 'none' ? outer : 'end';
  return /^(\]| \})/.test(after) ? 'end' : 'none';
}

/** Code as CoffeeScript, with the parentheses and braces that its holes need. */
export function printExpression(code: Code, scene: PrintContext, needs: Precedence, bounds: Bounds = 'none'): Piece[] {
  const source = sourceOf(code);
  if (source) {
    const name = scene.substitutions?.get(source);
    return name === undefined ? printSource(source, needs, needs > Binds.argument ? 'none' : bounds, scene) : [name];
  }
  if (code.type === 'Narrowed') return printExpression(code.code, scene, needs, bounds);
  if (code.type === 'Quoted' || code.type === 'Local' || code.type === 'Api')
    return [scene.writer.word(code, scene.site)];
  if (code.type !== 'Template') return [];
  const { strings, holes } = code;
  const texts = translate(strings, () => {
    const sources: Node[] = [];
    forEachSource(code, (node, deferred) => deferred && !scene.substitutions?.has(node) && sources.push(node));
    return arrowAround(sources);
  });
  const wraps = bindingOf(code) < needs;
  const pieces = holes.flatMap((hole, i) => {
    const wanted = strings[i]!.endsWith('...') ? Binds.owner : bindingBetween(strings[i]!, strings[i + 1]!);
    const inner = boundsBetween(texts[i]!, texts[i + 1]!, i === holes.length - 1, wraps ? 'end' : bounds);
    const printed = printExpression(hole, scene, wanted, inner);
    // `@name` and `Type::name` have no dot.
    if (printed[0] === hole && /(^@|::)$/.test(scene.writer.file.textOf(hole as Node)))
      texts[i + 1] = texts[i + 1]!.replace(/^\.(?=[\w$])/, '');
    return [texts[i]!, ...printed];
  });
  return wraps ? ['(', ...pieces, texts.at(-1)!, ')'] : [...pieces, texts.at(-1)!];
}
