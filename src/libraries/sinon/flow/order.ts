// Which of two places in a test file runs first, as far as its suites and hooks show.
import { runnerRoleOf } from '../../../syntax/analysis/value-use';
import { closest, contains, isFunction, isLoop, isOneOf, parentOf, type Node } from '../../../syntax/ast';
import { perObject } from '../../../syntax/per-object';

/** In the order in which they run. A `function` may be called at any time. */
const PHASES = ['suite', 'before', 'beforeEach', 'test', 'afterEach', 'after', 'function'] as const;

type Phase = (typeof PHASES)[number];

/** The test, hook, suite or helper function that a node runs in. */
export interface Frame {
  phase: Phase;
  body: Node;
  /** The suite or the file whose tests it serves. */
  suite: Node;
}

const PHASE_NAMES: readonly (readonly [RegExp, Phase])[] = [
  [/^(beforeEach|setup)$/, 'beforeEach'],
  [/^(afterEach|teardown)$/, 'afterEach'],
  [/^(before|beforeAll|suiteSetup)$/, 'before'],
  [/^(after|afterAll|suiteTeardown)$/, 'after'],
  [/^[xf]?(it|test|specify)$/, 'test'],
  [/./, 'suite'],
];

/** A hook may also be a property of an object of hooks, or a method of the runner's `test`. */
function phaseOf(fn: Node): Phase | undefined {
  const owner = isOneOf(fn, 'ObjectMethod') ? fn : parentOf(fn)!;
  const key = 'key' in owner ? owner.key : 'callee' in owner && 'property' in owner.callee && owner.callee.property;
  const hook = key && key.type === 'Identifier' && /^(before|after)(Each|All)?$/.test(key.name) ? key.name : undefined;
  const name = hook ?? runnerRoleOf(fn);
  return name === undefined ? undefined : PHASE_NAMES.find(([pattern]) => pattern.test(name))![1];
}

export const bodyAround = (node: Node): Node => closest(node, (each) => isFunction(each) || each.type === 'Program')!;

const suiteAround = (node: Node): Node =>
  closest(node, (each) => each.type === 'Program' || (isFunction(each) && phaseOf(each) === 'suite'))!;

const frameOfBody: (body: Node) => Frame = perObject((body: Node): Frame => {
  const phase = body.type === 'Program' ? 'suite' : phaseOf(body);
  if (phase === 'suite') return { phase, body, suite: body };
  if (phase) return { phase, body, suite: suiteAround(body) };
  const outer = frameOf(body);
  return outer.phase === 'suite' ? { phase: 'function', body, suite: outer.suite } : outer;
});

export const frameOf = (node: Node): Frame => frameOfBody(bodyAround(node));

/** What is made there serves several tests. */
export const isLongLived = (node: Node): boolean => ['suite', 'before'].includes(frameOf(node).phase);

export const areNested = (a: Node, b: Node): boolean => contains(a, b) || contains(b, a);

const isBranching = (node: Node): boolean =>
  isLoop(node) ||
  isOneOf(node, 'IfStatement', 'SwitchCase', 'CatchClause', 'ConditionalExpression', 'LogicalExpression');

/** The part of a branching node that holds `inner`. */
const branchOf = (inner: Node, outer: Node): Node =>
  parentOf(inner) === outer ? inner : branchOf(parentOf(inner)!, outer);

/** The order of two frames that serve the same test. */
function runsEarlier(a: Frame, b: Frame): boolean {
  if (a.phase !== b.phase) return PHASES.indexOf(a.phase) < PHASES.indexOf(b.phase);
  if (a.suite === b.suite) return a.body.start! < b.body.start!;
  return contains(a.suite, b.suite) !== a.phase.startsWith('after');
}

/** Whenever `later` runs, `earlier` has run before it. */
export function surelyPrecedes(earlier: Node, later: Node): boolean {
  const body = bodyAround(earlier);
  const branching = closest(earlier, (each) => each === body || isBranching(each))!;
  if (branching !== body && !contains(branchOf(earlier, branching), later)) return false;
  const [a, b] = [frameOf(earlier), frameOf(later)];
  if (contains(body, later)) return earlier.end! <= later.start! || (a.phase === 'suite' && b.phase !== 'suite');
  const isSetUp = a.body === body && (a.phase === 'before' || a.phase === 'beforeEach');
  return isSetUp && contains(a.suite, later) && runsEarlier(a, b);
}

/** `earlier` may run before `later` on the way through one test and its hooks. */
export function mayPrecede(earlier: Node, later: Node): boolean {
  const [a, b] = [frameOf(earlier), frameOf(later)];
  if (a.body === b.body) {
    const body = bodyAround(earlier);
    if (earlier.start! < later.start!) return true;
    if (body !== bodyAround(later)) return !surelyPrecedes(later, earlier);
    const loop = closest(earlier, (each) => each === body || isLoop(each))!;
    return (loop !== body || body !== a.body) && contains(loop, later);
  }
  if (a.phase === 'suite') return true;
  if (a.phase === 'function' || b.phase === 'function') return areNested(a.suite, b.suite);
  if (a.phase === 'test' && b.phase === 'test') return false;
  const servesBoth =
    a.phase === 'test'
      ? contains(b.suite, earlier)
      : b.phase === 'test'
        ? contains(a.suite, later)
        : areNested(a.suite, b.suite);
  return servesBoth && runsEarlier(a, b);
}
