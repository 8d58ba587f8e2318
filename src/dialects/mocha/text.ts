import type { Writer } from '../../jest/writer';
import { parentOf, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';
import type { Edge } from '../edges';
import type { EditSite } from '../dialect';

/** An edit, and the statements that go with it. They are removed together, so that no blank line is left behind. */
export interface MochaEdit extends EditSite {
  removes?: readonly Node[];
}

export interface EditOptions {
  removes?: readonly Node[];
  ties?: readonly object[];
  edges?: readonly Edge[];
}

export const edit = (node: Node, rule: string, apply: (writer: Writer) => void, options?: EditOptions): MochaEdit => ({
  kind: 'edit',
  node,
  rule: `mocha/${rule}`,
  apply,
  ...options,
});

export const isJavaScript = (file: SourceFile): boolean => file.language.name === 'javascript';

/** The statement that an expression is all of. */
export function statementOf(node: Node): Node | undefined {
  const parent = parentOf(node);
  return parent?.type === 'ExpressionStatement' ? parent : undefined;
}

export const comment = (text: string, file: SourceFile): string =>
  `${isJavaScript(file) ? '//' : '#'} ${text.replace(/\s+/g, ' ').trim()}`;
