// The old runner loaded every file before the first test, and Vitest runs a file before it loads the next.
// So what a later file sets up for an earlier one goes into a setup file.
import { holdsTests } from '../../../model/holds-tests';
import { packageOf } from '../../../packages/usage';
import { contains, parentOf } from '../../../syntax/ast';
import { Excerpt } from '../../shared/sharing/excerpt';
import { excerptFile } from '../../shared/sharing/excerpt-file';
import { LoadGraph } from '../../shared/sharing/load-graph';
import { withRelatedHooks } from '../../shared/sharing/provisions';
import { isOnlyRun, sharedSetupIn, subjectOf, type SharedSetup } from '../../shared/sharing/shared-setup';
import type { Repair, RepairInput, RepairRule } from './repair';

const summaryOf = ({ user }: SharedSetup, what: string): Repair['summary'] => ({
  code: 'shared-setup',
  what,
  why: `${user.path} relies on that, and would run without it.`,
});

function fromTestFile(shared: SharedSetup, { view, run }: RepairInput): Repair {
  const { provider, source, provisions, user } = shared;
  const nodes = withRelatedHooks(
    provisions.map(({ node }) => node),
    source,
  );
  const chosen = nodes.filter((node) => !nodes.some((other) => other !== node && contains(other, node)));
  const excerpt = new Excerpt(source, chosen);
  const isLibrary = provisions[0]!.kind === 'library';
  const moves = !isLibrary && excerpt.isSeparate && isOnlyRun(view, run);
  // A hook that is repeated would run twice.
  if (!excerpt.isPortable || (!moves && provisions.some(({ kind }) => kind === 'hook'))) {
    const message = `Under ${run.runnerTitle} this also served ${user.path}, which Vitest runs without it. Move it to a file in setupFiles.`;
    const near = source.textOf(chosen[0]!).split(/[\r\n]/)[0]!;
    return { notes: [{ code: 'setup-shared-state', path: provider.path, near, message }] };
  }
  const subject = subjectOf(shared);
  const file = excerptFile(excerpt, {
    from: provider.path,
    label: isLibrary ? 'vitest.assertions' : 'vitest.shared',
    heading: `The ${subject} from ${provider.path}, which other test files rely on.`,
  });
  return {
    summary: summaryOf(shared, `A setup file ${moves ? 'takes over' : 'repeats'} the ${subject} of ${provider.path}`),
    supportFiles: [file],
    lateSetup: [file.path],
    packages: excerpt.specifiers.map(packageOf).filter((name) => view.declared.has(name)),
    ...(moves && { edits: new Map([[provider.path, excerpt.remainder()]]) }),
  };
}

function repairOf(found: SharedSetup, input: RepairInput, graph: LoadGraph): Repair | [] {
  const { provider, source, user } = found;
  const isTest = graph.tests.includes(provider);
  const isLoadedInTime = graph.loadedWith(graph.tests.slice(0, graph.tests.indexOf(user) + 1)).has(provider);
  const provisions = found.provisions.filter(
    ({ kind, node }) => kind === 'library' || parentOf(node) === source.program,
  );
  if (isLoadedInTime || provisions.length === 0) return [];
  const shared = { ...found, provisions };
  if (isTest || holdsTests(provider.text)) return fromTestFile(shared, input);
  const what = `${provider.path} is loaded before the test files, for its ${subjectOf(shared)}`;
  return { summary: summaryOf(shared, what), lateSetup: [provider.path] };
}

export const sharedSetup: RepairRule = (input) => {
  const { view, code, context, run } = input;
  // In parallel, the old runner kept the files apart too.
  if (run.parallel) return undefined;
  const graph = new LoadGraph(code, run);
  return sharedSetupIn({ view, code, graph, libraries: context.librarySetups }).flatMap((shared) =>
    repairOf(shared, input, graph),
  );
};
