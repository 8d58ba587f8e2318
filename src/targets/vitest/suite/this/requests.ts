// Rewrites a skip, and a look at the running test, as uses of Vitest's test context.
import { kept } from '../../../../model/site';
import { runsOnce } from '../../../../model/suites/suite-tree';
import type { ThisReference } from '../../../../model/suites/this-references';
import type { Skip, TitleRead } from '../../../../model/suites/this-uses';
import { isCall, type Node } from '../../../../syntax/ast';
import type { Piece } from '../../../../syntax/edit/edits';
import { edit, type SuiteContext, type SuiteSite } from '../../../shared/suite-sites';
import type { TestFunctions } from '../functions';

const NO_RUNNABLE = "Vitest's object for a test is another. Take `context` as a parameter, and see its `task`.";
const NO_SUITE = 'Vitest gives a describe no `this`. Use its global functions, or a variable.';
const NO_SKIP = 'Vitest can skip only from a test, a beforeEach or an afterEach. Use describe.skipIf(condition).';

/** The context as code, followed by one of its members. */
function memberOfContext(
  reference: ThisReference,
  member: string,
  context: SuiteContext,
  functions: TestFunctions,
): string {
  const name = functions.contextAt(reference);
  if (name) context.replaced.add(reference.node);
  return `${name ?? context.file.textOf(reference.node)}.${member}`.replace(/^@\./, '@');
}

function skipSite({ node, reference }: Skip, context: SuiteContext, functions: TestFunctions): SuiteSite {
  const canSkip = reference.invocations.every(
    ({ definition: { role } }) =>
      role !== 'suite' && role !== 'afterAll' && (role !== 'beforeAll' || functions.support),
  );
  // A runner's own function skips from anywhere, but the context is only where it is handed.
  const isGlobal = isCall(node) && node.callee === reference.node;
  if (!canSkip || (isGlobal && !reference.isDirect)) return kept(node, 'skip', NO_SKIP);
  const skip = memberOfContext(reference, 'skip', context, functions);
  const reason: Node[] = isGlobal ? node.arguments.slice(0, 1) : [];
  return edit(node, 'skip', ({ edits }) => edits.replace(node, `${skip}(`, ...reason, ')'));
}

function titleSite(read: TitleRead, context: SuiteContext, functions: TestFunctions): SuiteSite {
  const { node, reference } = read;
  const { file } = context;
  const replace = (print: (quote: (text: string) => string) => Piece): SuiteSite =>
    edit(node, 'current-test', (writer) =>
      writer.edits.replace(
        node,
        print((text) => writer.quote(text)),
      ),
    );
  if (read.kind === 'written-title') {
    context.replaced.add(reference.node);
    return replace(() => file.textOf(read.title));
  }
  const hasTest = reference.invocations.every(({ definition }) => definition.role !== 'suite' && !runsOnce(definition));
  const fact = read.kind === 'other' ? read.fact : { node, of: read.kind };
  if (!fact || !hasTest)
    return kept(node, 'current-test', read.kind === 'other' && read.isOfSuite ? NO_SUITE : NO_RUNNABLE);
  const task = memberOfContext(reference, 'task', context, functions);
  const sure = file.isTypeScript ? '!' : '';
  const state = `${task}.result${sure}.state`;
  return edit(fact.node, 'current-test', (writer) => {
    const { edits } = writer;
    const quote = (text: string): string => writer.quote(text);
    switch (fact.of) {
      case 'test-title':
        return edits.replace(fact.node, `${task}.name`);
      case 'full-title':
        return edits.replace(fact.node, `${task}.fullTestName.replace(/\\s>\\s/g, ${quote(' ')})`);
      case 'file':
        return edits.replace(fact.node, `${task}.file.filepath`);
      case 'retry-count':
        return edits.replace(fact.node, `${task}.result${sure}.retryCount`);
      default: {
        const comparison = fact.node as Node & { left: Node; right: Node };
        edits.replace(comparison.left, state);
        edits.replace(comparison.right, quote(fact.of === 'failure-check' ? 'fail' : 'pass'));
      }
    }
  });
}

export const requestSites = (context: SuiteContext, functions: TestFunctions): SuiteSite[] =>
  context.thisUses.requests.map((request) =>
    request.kind === 'skip' ? skipSite(request, context, functions) : titleSite(request, context, functions),
  );

/** A function from another file gets the context as its `this`, so its skip works as it is. */
export function unplacedSites({ thisUses, runner }: SuiteContext, functions: TestFunctions): SuiteSite[] {
  const reason = `If this is ${runner.title}'s \`this\`, Vitest's context has no such member. Move this into the test or hook that calls the function.`;
  const broken = thisUses.unplaced.filter(({ rule }) => rule !== 'skip' || !functions.support);
  return broken.map(({ node, rule }) => kept(node, rule, reason));
}
