// Finds Mocha's functions in a file, as globals or as imports.
import { Tracer } from '../../../libraries/shared/tracer';
import type { LibraryExports, Trace } from '../../../model/library/bindings';
import type { Mention } from '../../../model/suites';
import { isTestPath } from '../../../packages/test-names';
import { loadsOf } from '../../../syntax/analysis/modules';
import { isExportDeclaration, isFunction, isOneOf, parentOf, type Node } from '../../../syntax/ast';
import type { SourceFile } from '../../../syntax/source-file';
import { globalMentionsIn, mentionOf, named } from '../../shared/suite/names';

/** Each function of Mocha's BDD and TDD interfaces. `beforeAll` and `afterAll` are here for half-moved files. */
export const ROLES = new Map([
  ...named('suite', 'describe context suite xdescribe xcontext'),
  ...named('test', 'it specify xit xspecify test'),
  ...named('beforeAll', 'before suiteSetup beforeAll'),
  ...named('afterAll', 'after suiteTeardown afterAll'),
  ...named('beforeEach', 'beforeEach setup'),
  ...named('afterEach', 'afterEach teardown'),
]);

const library: LibraryExports = {
  moduleOrigin: (specifier) => (specifier === 'mocha' ? 'mocha' : undefined),
  memberOrigin: (origin, name) => (origin === 'mocha' && name ? name : undefined),
  mention: /['"]mocha['"]/,
  usualNames: [],
  claim: () => undefined,
  keptName: 'mocha',
  expectModule: () => ({ specifier: 'mocha' }),
};

/** What a file takes from the package. The origin of a use is the name of the export. */
export function traceImports(file: SourceFile): Trace {
  const tracer = new Tracer(library, file);
  for (const load of loadsOf(file)) if (load.specifier === 'mocha') tracer.followLoad(load, 'mocha');
  return tracer.trace;
}

/** `setup` and `teardown` are also common names for helpers that another file makes global. */
function usesTdd(mentions: readonly Mention[], file: SourceFile): boolean {
  const has = (names: RegExp): boolean => mentions.some(({ name }) => names.test(name));
  if (has(/^suite/)) return true;
  const takesFunction = ({ name, calls }: Mention): boolean =>
    /^(setup|teardown)$/.test(name) && calls.some((call) => isFunction(call.arguments.at(-1)));
  return !has(/^(describe|it)$/) && (has(/^test$/) || isTestPath(file.path, 'mocha')) && mentions.some(takesFunction);
}

const isExported = (node: Node): boolean =>
  isExportDeclaration(parentOf(node)) || isOneOf(parentOf(node), 'ExportSpecifier', 'ExportNamespaceSpecifier');

export function mentionsIn(file: SourceFile, trace: Trace): Mention[] {
  const imported = trace.uses
    .filter(({ origin, node, via }) => ROLES.has(origin) && !via.isPinned && !isExported(node))
    .map((use) => mentionOf(use.node, use.origin, ROLES, file, use));
  const all = globalMentionsIn(file, ROLES, trace.globals);
  const globals = usesTdd(all, file) ? all : all.filter(({ name }) => !/^(setup|teardown)$/.test(name));
  return [...globals, ...imported];
}
