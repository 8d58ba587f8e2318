// Gives every test file the globals, hooks and plugins that one file set up for all.
import type { Note } from '../../../../model/run/setup-notes';
import { holdsTests } from '../../../../model/holds-tests';
import { packageOf } from '../../../../packages/usage';
import { contains, parentOf, type Node } from '../../../../syntax/ast';
import { Excerpt } from '../../../shared/sharing/excerpt';
import type { LoadGraph } from '../../../shared/sharing/load-graph';
import { rootHooksIn, withRelatedHooks } from '../../../shared/sharing/provisions';
import { isOnlyRun, sharedSetupIn, subjectOf, type SharedSetup } from '../../../shared/sharing/shared-setup';
import type { Repair, RepairInput } from '../repair';
import { excerptFile } from '../../../shared/sharing/excerpt-file';

function summaryOf(shared: SharedSetup, what: string): Repair['summary'] {
  return {
    code: 'shared-setup',
    what,
    why: `${shared.user.path} relies on that, and Jest runs each file by itself.`,
  };
}

function noteOn({ provider, source, user }: SharedSetup, node: Node, { run }: RepairInput): Note {
  const message = `Under ${run.runnerTitle} this also served ${user.path}, and Jest runs each file by itself. Move it to a file in setupFilesAfterEnv.`;
  return { code: 'setup-shared-state', path: provider.path, near: source.textOf(node).split(/[\r\n]/)[0]!, message };
}

function fromTestFile(shared: SharedSetup, chosen: Node[], input: RepairInput): Repair {
  const { provider, source, provisions } = shared;
  const excerpt = new Excerpt(source, chosen);
  if (!excerpt.isPortable) return { notes: [noteOn(shared, chosen[0]!, input)] };
  // Installing a plugin twice does no harm, so the test file is left as it is.
  const isLibrary = provisions[0]!.kind === 'library';
  const moves = !isLibrary && excerpt.isSeparate && isOnlyRun(input.view, input.run);
  const subject = subjectOf(shared);
  const file = excerptFile(excerpt, {
    from: provider.path,
    label: isLibrary ? 'jest.assertions' : 'jest.shared',
    heading: `The ${subject} from ${provider.path}, which other test files rely on.`,
    skipsSource: !isLibrary && !moves,
  });
  return {
    summary: summaryOf(shared, `A setup file ${moves ? 'takes over' : 'repeats'} the ${subject} of ${provider.path}`),
    supportFiles: [file],
    lateSetup: [file.path],
    packages: excerpt.specifiers.map(packageOf).filter((name) => input.view.declared.has(name)),
    ...(moves && { edits: new Map([[provider.path, excerpt.remainder()]]) }),
  };
}

function repairsOf(shared: SharedSetup, input: RepairInput, graph: LoadGraph): Repair[] {
  const { provider, source } = shared;
  const hooks = rootHooksIn(source).map(({ statement }) => statement);
  const isOnLoad = (node: Node): boolean => parentOf(node) === source.program;
  const provisions = shared.provisions.filter(({ kind, node }) => kind === 'library' || isOnLoad(node));
  // A global that a suite sets while it runs, and never takes back, is there for the files after it.
  const left = shared.provisions.find(
    (each) =>
      !provisions.includes(each) &&
      !hooks.some((hook) => contains(hook, each.node)) &&
      !/\bdelete global|\bafter(All|Each)\b/.test(provider.text) &&
      graph.tests.includes(provider) &&
      graph.tests.indexOf(shared.user) > graph.tests.indexOf(provider) &&
      each.isNeededBy(shared.user),
  );
  const notes = left ? [{ notes: [noteOn(shared, left.node, input)] }] : [];
  if (provisions.length === 0) return notes;
  if (!graph.tests.includes(provider) && !holdsTests(provider.text)) {
    const what = `${provider.path} is loaded before each test file, for its ${subjectOf({ ...shared, provisions })}`;
    return [{ summary: summaryOf(shared, what), lateSetup: [provider.path] }];
  }
  const nodes = withRelatedHooks(
    provisions.map(({ node }) => node),
    source,
  );
  const chosen = nodes.filter((node) => !nodes.some((other) => other !== node && contains(other, node)));
  return [fromTestFile({ ...shared, provisions }, chosen, input), ...notes];
}

export function sharedSetup(input: RepairInput, graph: LoadGraph): Repair[] {
  const { view, code, context, run } = input;
  // In parallel, the old runner kept the files apart too.
  const all = run.parallel ? [] : sharedSetupIn({ view, code, graph, libraries: context.librarySetups });
  return all.flatMap((shared) => repairsOf(shared, input, graph));
}
