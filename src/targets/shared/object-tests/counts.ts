// How many assertions a test must make: as many as its plan says, or at least one.
import { TARGET } from '../../../code/target-api';
import type { Writer } from '../../../code/writer';
import { kept } from '../../../model/site';
import { reachedBy, usesReachedBy } from '../../../model/suites/object-tests';
import type { ObjectTest, ObjectTests, ObjectUse, Receiver } from '../../../model/suites/object-tests';
import { mayRunLater } from '../../../syntax/analysis/swallowing';
import { someBelow } from '../../../syntax/analysis/walk';
import { isFunction, isLoop, isOneOf, numberValue, parentOf, type Node } from '../../../syntax/ast';
import { edit, type SuiteSite } from '../suite-sites';
import { statementsIn, usesIn, type TestsContext } from './context';
import { addBefore } from './text';

const COUNTS_MORE = `${TARGET} would also count the assertions of a hook or of another library. Do without the plan.`;

/** Whether one of its assertions may come after its function has returned. */
const assertsLater = ({ receivers }: ObjectTest, { isBody }: TestsContext): boolean =>
  reachedBy(receivers).some(({ uses, file }) =>
    uses.some(({ node, call, operation }) => !operation && (!call || mayRunLater(node, file, isBody))),
  );

function countsMore(receiver: Receiver, context: TestsContext): boolean {
  const hooks = context.tests.filter(({ role }) => role.endsWith('Each')).flatMap(({ receivers }) => receivers);
  if (usesReachedBy(hooks).length > 0) return true;
  const own = new Set<Node | undefined>(context.receivers.flatMap(({ uses }) => uses.map(({ call }) => call)));
  const isOthers = (node: Node): boolean =>
    !own.has(node) && context.siteAt(node)?.kind === 'assertion' && context.isRewritten(node);
  return /\b(expect|assert|should)\b/.test(context.file.textOf(receiver.fn)) && someBelow(receiver.fn, isOthers);
}

function planSite(use: ObjectUse, receiver: Receiver, context: TestsContext): SuiteSite {
  const { node, call } = use;
  if (!call) return kept(node, 'plan', 'It is not simply called with a number.');
  if (countsMore(receiver, context)) return kept(call, 'plan', COUNTS_MORE);
  const site = edit(call, 'plan', (writer) => writer.edits.replace(node, `${writer.api('expect', node)}.assertions`));
  if (!context.runner.planWaits) return site;
  const late = context.tests.filter(
    (test) => usesReachedBy(test.receivers, 'plan').includes(use) && assertsLater(test, context),
  );
  // The wait for the count comes after the test's own end, and has a time limit of its own.
  const endsEarlier = ({ receivers, timeLimit, endsBy }: ObjectTest): boolean =>
    !!timeLimit ||
    (endsBy === 'either' && receivers.some(({ fn }) => fn.async)) ||
    usesReachedBy(receivers, 'end').length + usesReachedBy(receivers, 'time-limit').length > 0;
  if (!context.packageInfo.maySetUp && !late.every(endsEarlier)) {
    const message = `This plan kept its test open, and expect.assertions does so only with the setup file that a run over the whole project writes.`;
    context.findings.push({ node: call, code: 'plan-waits', message });
  }
  return late.some(endsEarlier) ? { ...site, edges: ['timing'] } : site;
}

export const planSites = (context: TestsContext): SuiteSite[] =>
  usesIn(context, 'plan').flatMap(({ use, receiver }) =>
    context.handled.has(use) ? [] : planSite(use, receiver, context),
  );

/** Whether a function cannot return without having made an assertion or a plan. */
function surelyAsserts(receiver: Receiver, seen: Set<Receiver>): boolean {
  if (seen.has(receiver)) return false;
  const { fn, uses, handovers } = receiver;
  const asserting = [
    ...uses.filter(({ operation }) => !operation || operation === 'plan'),
    ...handovers.filter(({ targets }) => targets.every((each) => surelyAsserts(each, new Set([...seen, receiver])))),
  ];
  const isSure = (node: Node): boolean =>
    !isFunction(node) &&
    !isLoop(node) &&
    !isOneOf(node, 'IfStatement', 'TryStatement', 'SwitchStatement', 'LogicalExpression', 'ConditionalExpression');
  // A helper that is only bound is not called yet.
  const calls = new Set<Node | undefined>(asserting.map(({ call }) => call));
  const isMade = (node: Node): boolean => calls.has(node) && parentOf(node)!.type !== 'CallExpression';
  const mayReturn = (node: Node): boolean =>
    someBelow(
      node,
      (inner) => inner.type === 'ReturnStatement',
      (inner) => !isFunction(inner),
    );
  const steps = fn.body.type === 'BlockStatement' ? statementsIn(fn) : [fn.body];
  const decisive = steps.find((step) => someBelow(step, isMade, isSure) || mayReturn(step));
  return !!decisive && someBelow(decisive, isMade, isSure);
}

/** One that ends by a call did not have to make any. */
const mayAssertNothing = (test: ObjectTest, { runner }: Pick<TestsContext, 'runner'>): boolean =>
  runner.requiresAssertions &&
  test.role === 'test' &&
  test.endsBy === 'result' &&
  test.names.some(({ mode, isFailing }) => mode !== 'skip' && !isFailing) &&
  !test.receivers.every((receiver) => surelyAsserts(receiver, new Set()));

/** Whether the test must be told to fail if it makes no assertion. */
export const needsOwnCheck = (test: ObjectTest, context: TestsContext): boolean =>
  !context.checksEveryTest && mayAssertNothing(test, context);

const MANY = 3;

/** Whether many tests need that check, and none could pass without an assertion. */
export function canCheckEveryTest(read: ObjectTests): boolean {
  const plansNone = read.receivers.some(({ uses }) =>
    uses.some(({ operation, call }) => operation === 'plan' && !numberValue(call?.arguments[0])),
  );
  const isExempt = ({ role, endsBy, names }: ObjectTest): boolean =>
    role === 'test' && (endsBy !== 'result' || names.some(({ isFailing }) => isFailing));
  const needing = read.tests.filter((test) => mayAssertNothing(test, read));
  return needing.length >= MANY && !plansNone && !read.tests.some(isExempt);
}

export function checkEveryTest({ tests, file }: TestsContext, writer: Writer): void {
  const { semicolon } = writer;
  const lines = [
    `${writer.api('beforeEach', file.program)}(() => {`,
    `${file.lines.indentUnit}${writer.api('expect', file.program)}.hasAssertions()${semicolon}`,
    `})${semicolon}`,
  ];
  addBefore(
    tests.map(({ call }) => call),
    lines,
    writer,
  );
}
