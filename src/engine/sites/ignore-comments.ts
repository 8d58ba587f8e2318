import { closest, type Node } from '../../syntax/ast';
import type { SourceFile } from '../../syntax/source-file';

const commentsSaying = (file: SourceFile, pattern: RegExp): SourceFile['comments'] =>
  file.comments.filter(({ value }) => pattern.test(value));

export const isFileIgnored = (file: SourceFile): boolean =>
  commentsSaying(file, /^[\s*]*migrate-expect-ignore-file\b/).length > 0;

/** Tells whether a node lies in a statement that follows `// migrate-expect-ignore`. */
export function ignoredIn(file: SourceFile): (node: Node) => boolean {
  const starts = new Set(
    commentsSaying(file, /^[\s*]*migrate-expect-ignore(?![\w-])/).map(({ end }) => file.nextToken(end!)),
  );
  if (starts.size === 0) return () => false;
  const isMarked = (node: Node): boolean => node.type !== 'Program' && starts.has(node.start!);
  return (node) => isMarked(node) || closest(node, isMarked) !== undefined;
}
