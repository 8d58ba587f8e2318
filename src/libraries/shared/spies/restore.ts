// Whether a spy can be restored in the target's way, which erases its calls.
import { closest, contains, isFunction, rootOf, type Node } from '../../../syntax/ast';
import { firstIndex } from '../../../syntax/lines';
import { loadsOf } from '../../../syntax/analysis/modules';
import { runnerRoleOf } from '../../../syntax/analysis/value-use';
import { perObject } from '../../../syntax/per-object';
import { sharedModule, type SharedFile } from '../../../model/package-info';
import { isLongLived } from './behaviour';
import type { Origins, Spies } from './origins';
import { helpersIn, HOOK } from './sharing';

/** A place that reads what a spy recorded. */
export interface Read {
  node: Node;
  origins: Origins;
}

const runnerAround = (node: Node): Node | undefined =>
  closest(node, (each) => isFunction(each) && runnerRoleOf(each) !== undefined);

const overlap = (a: Origins, b: Origins): boolean => a === b || a.spies.some((spy) => b.spies.includes(spy));

/** Whether the calls of a spy may be read after this `restore()`, which in Jest erases them. `reads` are in source order. */
export function isReadAfter(restore: Node, origins: Origins, reads: readonly Read[]): boolean {
  const body = runnerAround(restore);
  const role = (body && runnerRoleOf(body)) ?? '';
  const readsWithin = (scope: Node, from: number): boolean => {
    for (
      let i = firstIndex(reads, ({ node }) => node.start! >= from);
      i < reads.length && contains(scope, reads[i]!.node);
      i += 1
    ) {
      if (overlap(reads[i]!.origins, origins)) return true;
    }
    return false;
  };
  const isTeardown = /^after|[tT]eardown$/.test(role);
  const isOwnSpy = (): boolean =>
    origins.spies.every(({ call }) => {
      const maker = runnerAround(call);
      return maker === body || !maker || /^(beforeEach|setup|[xf]?it|test|specify)$/.test(runnerRoleOf(maker)!);
    });
  const isTest = /^[xf]?(it|test|specify)$/.test(role) && isOwnSpy();
  if (body && (isTeardown || isTest)) {
    // A restore in a callback may run before code that stands above it.
    const inner = closest(restore, isFunction)!;
    const readsElsewhere = inner !== body && isTest && readsWithin(body, inner.end!);
    return readsElsewhere || readsWithin(inner === body || isTeardown ? body : inner, restore.end!);
  }
  // In a hook or a helper, the reads that come first in the same function are over by then.
  const fn = closest(restore, isFunction);
  const isOver = ({ node }: Read): boolean => node.end! <= restore.start! && (!fn || contains(fn, node));
  return reads.some((read) => !isOver(read) && overlap(read.origins, origins));
}

const ofOneMethod = perObject((spies: Spies) => {
  const { file, target } = spies.context;
  const replacesOthers = ['spyOn', 'replaceProperty'].some((name) =>
    file.text.includes(`${target.mockObject}.${name}`),
  );
  const calls = spies.all.filter((spy) => spy.replacesMethod).map(({ call }) => call);
  const methods = new Set(calls.map((call) => call.arguments.map((arg) => file.textOf(arg)).join()));
  const owner = calls[0]?.arguments[0] && rootOf(calls[0].arguments[0]);
  if (methods.size !== 1 || owner?.type !== 'Identifier' || replacesOthers) return false;
  // A parameter may be another object at each call.
  return isLongLived(owner, file) || (calls.length === 1 && file.scopes.bindingOf(owner)!.kind === 'const');
});

const spyingHelpers = helpersIn((text, { exports }) => text.includes(exports.replaceMethod));

/** Whether all that is spied on is one method. `restoreAllMocks` then does what `restore` did, and keeps the calls. */
export function replacesOneMethod(spies: Spies): boolean {
  const { file, packageInfo, target } = spies.context;
  const mayRunHere = (helper: SharedFile): boolean => {
    const isLoaded = loadsOf(file).some(({ specifier }) => sharedModule(specifier, file.path, packageInfo) === helper);
    return helper.path !== file.path && (isLoaded || HOOK.test(helper.text) || !/\bexports?\b/.test(helper.text));
  };
  return !target.mockPackage && ofOneMethod(spies) && !spyingHelpers(spies.vocabulary)(packageInfo).some(mayRunHere);
}
