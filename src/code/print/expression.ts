import type { Piece } from '../../syntax/edit/edits';
import { sourceOf, type Code } from '../code';
import type { PrintContext } from './language-printer';
import { bindingBetween, Binds, isLooserThan, type Precedence } from './precedence';

/** Code as JavaScript, with the parentheses that its holes need. */
export function printExpression(code: Code, { writer, site, substitutions }: PrintContext, needs: Precedence): Piece[] {
  const pieces: Piece[] = [];
  const add = (part: Code, wanted: Precedence, opensBody: boolean): void => {
    const source = sourceOf(part);
    const name = source && substitutions?.get(source);
    if (name !== undefined) return void pieces.push(name);
    const wraps = isLooserThan(part, wanted) || (opensBody && !!source && writer.file.text[source.start!] === '{');
    if (wraps) pieces.push('(');
    if (source) pieces.push(source);
    else if (part.type === 'Narrowed') add(part.code, Binds.sequence, opensBody);
    else if (part.type === 'Quoted' || part.type === 'Local' || part.type === 'Api')
      pieces.push(writer.word(part, site));
    else if (part.type === 'Template') {
      const { strings, holes } = part;
      for (const [i, hole] of holes.entries()) {
        pieces.push(strings[i]!);
        add(hole, bindingBetween(strings[i]!, strings[i + 1]!), strings[i]!.endsWith('=> '));
      }
      pieces.push(strings.at(-1)!);
    }
    if (wraps) pieces.push(')');
  };
  add(code, needs, false);
  return pieces;
}
