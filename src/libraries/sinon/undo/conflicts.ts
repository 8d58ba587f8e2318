// The target undoes all of a file's mocks at once, where sinon undid those of one sandbox. This says when that shows.
import { contains, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { areNested, frameOf, isLongLived, mayPrecede, surelyPrecedes } from '../flow/order';

export interface Place {
  node: Node;
  file: SourceFile;
}

/** A call of one spy's `restore`. */
export interface OwnRestore extends Place {
  /** It reaches the spy through the object, as `user.save.restore()`, and so fails once the method is back. */
  isThroughOwner: boolean;
}

export const isTeardown = (node: Node): boolean => frameOf(node).phase.startsWith('after');

/** Whether a spy that is made at one place may still be needed when all are undone at another. */
export function isUndoneEarly(made: Place, undo: Place, restores: readonly OwnRestore[]): boolean {
  const [maker, undoer] = [frameOf(made.node), frameOf(undo.node)];
  const needsOwner = restores.filter(({ isThroughOwner }) => isThroughOwner);
  if (made.file !== undo.file) {
    // One of the two is a helper's, whose hooks lie around all others.
    if (undoer.phase === 'after' && undoer.suite.type === 'Program') return false;
    if (isLongLived(made.node) || undoer.phase === 'function') return true;
    if (undoer.phase.startsWith('before')) return maker.phase === 'function' || maker.suite.type === 'Program';
    return (
      !isTeardown(undo.node) || needsOwner.some(({ file }) => file !== undo.file && undoer.suite.type !== 'Program')
    );
  }
  const isOver = restores.some(
    ({ node, file }) => file === undo.file && surelyPrecedes(made.node, node) && surelyPrecedes(node, undo.node),
  );
  if (isOver || (maker.phase !== 'suite' && !areNested(maker.suite, undoer.suite))) return false;
  if (
    needsOwner.some(
      ({ node, file }) => file !== undo.file || (mayPrecede(undo.node, node) && mayPrecede(made.node, undo.node)),
    )
  )
    return true;
  if (!isTeardown(undo.node)) return mayPrecede(made.node, undo.node);
  return isLongLived(made.node) && (undoer.phase === 'afterEach' || !contains(undoer.suite, made.node));
}
