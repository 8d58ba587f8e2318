// Jasmine runs the `afterEach` and `afterAll` hooks of a suite from the last to the first, and the target as they are written.
import type { Site } from '../../../model/site';
import { statementOf } from '../../../model/suites/functions';
import { callOf, parentOf, type Node } from '../../../syntax/ast';
import type { Piece } from '../../../syntax/edit/edits';
import { groupBy } from '../../../syntax/lists';
import { sitesOf, type JasmineContext } from '../sites';

const { edit } = sitesOf('runner');

function reversal(hooks: readonly Node[]): Site {
  return edit(hooks[0]!, 'hook-order', ({ edits }) => {
    const pieces = hooks.flatMap((hook, index): Piece[] => [
      hooks.at(-1 - index)!,
      ...(hooks[index + 1] ? [{ start: hook.end!, end: hooks[index + 1]!.start! }] : []),
    ]);
    edits.replace({ start: hooks[0]!.start!, end: hooks.at(-1)!.end! }, ...pieces);
  });
}

export function hookOrderSites({ file }: JasmineContext): Site[] {
  const callsOf = (name: string): Node[] =>
    file.scopes.free(name).flatMap((id) => (callOf(id) && statementOf(callOf(id)!) ? callOf(id)! : []));
  const [each, all] = [callsOf('afterEach'), callsOf('afterAll')];
  return [...groupBy([...each, ...all], (hook) => parentOf(parentOf(hook)!)).values()].flatMap((hooks) => {
    const inOrder = hooks.sort((a, b) => a.start! - b.start!);
    // The two kinds do not meet, so all of them can be turned round together.
    const kinds = [each, all].filter((kind) => inOrder.filter((hook) => kind.includes(hook)).length > 1);
    return kinds.length > 0 ? reversal(inOrder.filter((hook) => kinds.some((kind) => kind.includes(hook)))) : [];
  });
}
