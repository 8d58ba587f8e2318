// A helper or a macro may hand the test's object on to a function that it is given, as `(t, run) => run(t, server)` does.
// What that function is shows only where the helper is called, which may be in another file.
import { usesReachedBy, type Handover, type Receiver } from '../../../model/suites/object-tests';
import { isWrittenOnce, readsOf } from '../../../syntax/analysis/variables';
import { callOf, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';

/** A call of a parameter. `position` is that parameter's, and `index` is where the call has the object. */
interface OpenHandover {
  handover: Handover;
  owner: Receiver;
  position: number;
  index: number;
  /** The invocations whose argument is among the handover's targets already. */
  met: Set<Invocation>;
}

/** What a function is called with, by the runner or by a handover. */
export interface Invocation {
  receiver: Receiver;
  args: readonly (Node | undefined)[];
  file: SourceFile;
  isByRunner: boolean;
}

type Resolver = (argument: Node, invocation: Invocation, index: number) => Receiver[];

export class Callbacks {
  readonly invocations: Invocation[] = [];
  private readonly open: OpenHandover[] = [];

  /** False unless the callee is a parameter of the function, which does nothing with it but call it in this way. */
  add(handover: Handover, owner: Receiver, index: number): boolean {
    const { fn, file } = owner;
    const { callee } = handover.call;
    const binding = callee.type === 'Identifier' ? file.scopes.bindingOf(callee) : undefined;
    const position = binding && isWrittenOnce(binding) ? (fn.params as Node[]).indexOf(binding.declarations[0]!) : -1;
    const passesObject = (read: Node): boolean => {
      const argument = callOf(read)?.arguments[index];
      return !!argument && file.textOf(argument) === file.textOf(handover.argument);
    };
    if (position < 0 || !readsOf(binding!).every(passesObject)) return false;
    this.open.push({ handover, owner, position, index, met: new Set() });
    return true;
  }

  /** Gives each such call the functions that are passed for it. Returns whether it found any. */
  connect(resolve: Resolver): boolean {
    let isFound = false;
    for (const { handover, owner, position, index, met } of this.open) {
      for (const invocation of this.invocations.filter((each) => each.receiver === owner && !met.has(each))) {
        met.add(invocation);
        const argument = invocation.args[position];
        if (argument) handover.targets.push(...resolve(argument, invocation, index));
        isFound = true;
      }
    }
    return isFound;
  }

  /** The functions of this file that need more than assertions from a helper which is migrated without knowing them. */
  stranded(file: SourceFile): Receiver[] {
    const needsMore = (target: Receiver): boolean =>
      usesReachedBy([target], 'end').length > 0 ||
      (!target.isCallback && usesReachedBy([target], 'context').length > 0);
    return this.open
      .filter(({ owner }) => owner.file !== file)
      .flatMap(({ handover }) => handover.targets.filter((target) => target.file === file && needsMore(target)));
  }
}
