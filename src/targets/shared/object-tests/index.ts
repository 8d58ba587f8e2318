// Rewrites tests that were handed an object, all but their assertions. It serves every target that runs tests.
import { sourceOf } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import { kept, type Context, type EditSite, type Site } from '../../../model/site';
import type { ObjectTestWriter, WrittenSuites } from '../../../model/suites';
import { bodyTestOf, type ObjectTests } from '../../../model/suites/object-tests';
import { edit, type SuiteSite } from '../suite-sites';
import { Bodies } from './bodies';
import { inlineReceiverOf, usesIn, type TestsContext, type TestVocabulary } from './context';
import { canCheckEveryTest, checkEveryTest, planSites } from './counts';
import { definitionSite, timeLimitSites, wrapperSites } from './definitions';
import { endingSites } from './endings';
import { orderSites } from './order';
import { overlapFindings } from './overlap';
import { Parameters } from './parameters';
import { SharedState } from './state';
import { groupSites, hasSubtests } from './subtests';
import { teardownSites } from './teardowns';
import { removeAll } from './text';

function reportingSites(context: TestsContext): SuiteSite[] {
  const logs = usesIn(context, 'log').map(({ use: { node } }) =>
    edit(node, 'log', ({ edits }) => edits.replace(node, 'console.log')),
  );
  const titles = usesIn(context, 'title').map(({ use: { node }, receiver }) =>
    edit(node, 'title', (writer) => {
      // The target's name of a subtest starts with those of its groups.
      const title = sourceOf(context.tests.find((test) => inlineReceiverOf(test) === receiver)?.title);
      if (title?.type === 'StringLiteral') return writer.edits.replace(node, writer.file.textOf(title));
      const assertion = writer.file.isTypeScript ? '!' : '';
      writer.edits.replace(node, `${writer.api('expect', node)}.getState().currentTestName${assertion}`);
    }),
  );
  return [...logs, ...titles];
}

/** The file moves whole or not at all, so what belongs to no site can go with the last. */
function lastly(sites: readonly Site[], finish: (writer: Writer) => void): void {
  const last = sites.findLast((site): site is EditSite => site.kind === 'edit');
  if (!last) return;
  const { apply } = last;
  const andFinish: typeof apply = (writer) => {
    apply(writer);
    finish(writer);
  };
  last.apply = andFinish;
}

function write(read: ObjectTests, general: Context, vocabulary: TestVocabulary): WrittenSuites {
  const own = { vocabulary, isBody: bodyTestOf(read), checksEveryTest: canCheckEveryTest(read), findings: [] };
  const context: TestsContext = { ...general, ...read, ...own, removed: new Set(), handled: new Set() };
  const state = new SharedState(context);
  const parameters = new Parameters(context, state);
  const bodies = new Bodies(context, parameters, state);

  const early = [...endingSites(context), ...timeLimitSites(context)];
  const declaring = new Set(context.tests.filter((test) => bodies.declaresDone(test)).map(inlineReceiverOf));
  for (const test of context.tests) {
    const executor = bodies.executorOf(test);
    if (executor && !declaring.has(executor)) parameters.resolving.add(executor);
  }
  early.push(...parameters.sites((receiver) => declaring.has(receiver)));
  // Inner tests first: an edit wraps the earlier ones of its range, and a group moves text that is already rewritten.
  const tests = context.tests.toReversed();
  const groups = new Map(tests.filter(hasSubtests).map((test) => [test, groupSites(test, context)]));
  const sites = [
    ...read.obstacles.map(({ node, rule, reason }) => kept(node, rule, reason)),
    ...early,
    ...[...groups.values()].flatMap(({ parts }) => parts),
    ...planSites(context),
    ...state.sites(),
    ...teardownSites(context),
    ...reportingSites(context),
    ...wrapperSites(context),
    ...tests.flatMap((test) => [
      ...(groups.has(test) ? [groups.get(test)!.whole] : []),
      definitionSite(test, groups.has(test), bodies, context),
    ]),
    ...orderSites(context),
  ];
  lastly(sites, (writer) => {
    if (context.checksEveryTest) checkEveryTest(context, writer);
    state.declare(writer);
    removeAll(context.removed, writer);
  });
  return { sites, findings: [...context.findings, ...overlapFindings(context)] };
}

export const objectTestWriterFor = (vocabulary: TestVocabulary): ObjectTestWriter => ({
  write: (tests, context) => write(tests, context, vocabulary),
});
