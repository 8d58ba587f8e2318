// Removes what only told Jasmine how to report, and writes its types as the target's.
import { MOCK_OBJECT } from '../../../code/code';
import type { Writer } from '../../../code/writer';
import type { Use } from '../../../model/library/bindings';
import type { Site } from '../../../model/site';
import { statementOf } from '../../../model/suites/functions';
import { loadsOf } from '../../../syntax/analysis/modules';
import { readsOf, valueWritten, writesOf } from '../../../syntax/analysis/variables';
import { someBelow } from '../../../syntax/analysis/walk';
import {
  assignmentTo,
  callOf,
  contains,
  isIdentifier,
  nodeTest,
  parentOf,
  rootOf,
  type Node,
} from '../../../syntax/ast';
import { prune, widen } from '../../../syntax/edit/prune';
import type { SourceFile } from '../../../syntax/source-file';
import { sitesOf, type JasmineContext } from '../sites';

const { edit, keep } = sitesOf('runner');

export const ONLY_FOR_REPORTS = [
  ...['env.addReporter', 'env.clearReporters', 'env.allowRespy', 'setSpecProperty', 'setSuiteProperty'],
  ...['jasmine.debugLog', 'jasmine.addCustomObjectFormatter'],
  ...['ARRAY_LENGTH', 'CHARS', 'DEPTH'].map((limit) => `jasmine.MAX_PRETTY_PRINT_${limit}`),
];

export const REPORTER_DROPPED = {
  code: 'jasmine-reporter',
  meaning: "A reporter of Jasmine's is removed. If something reads what it wrote, give the new runner a reporter too.",
  example: 'jasmine.getEnv().addReporter(reporter);',
};

const isRemovable = nodeTest(
  'ImportSpecifier',
  'ImportDefaultSpecifier',
  'ImportNamespaceSpecifier',
  'VariableDeclarator',
  'ObjectProperty',
  'ClassDeclaration',
);

/** The statements, with the variables and imports that serve nothing else. */
function withWhatServes(statements: readonly Node[], file: SourceFile): Set<Node> {
  const dead = new Set(statements);
  const isDead = (node: Node): boolean => [...dead].some((each) => contains(each, node));
  for (const node of dead) {
    someBelow(node, (id) => {
      const binding = id.type === 'Identifier' ? file.scopes.bindingOf(id) : undefined;
      const [declared, ...others] = binding?.declarations ?? [];
      if (!declared || others.length > 0 || isDead(declared) || writesOf(binding!).length > 1) return false;
      const owner = parentOf(declared)!;
      const isPlain = isRemovable(owner);
      // Another library's reader sees to its own imports.
      const isJasmines =
        owner.type === 'VariableDeclarator' && !!owner.init && isIdentifier(rootOf(owner.init), 'jasmine');
      if (isPlain && !isJasmines && binding!.kind !== 'param' && readsOf(binding!).every(isDead)) dead.add(owner);
      return false;
    });
  }
  return dead;
}

export function reportingSites(context: JasmineContext): Site[] {
  const { file, findings } = context;
  const found = context.usesOf(...ONLY_FOR_REPORTS).map((use) => {
    const node = callOf(use.node) ?? assignmentTo(use.node) ?? use.node;
    return { use, node, statement: node === use.node ? undefined : statementOf(node) };
  });
  const reporters = found.flatMap(({ use, statement }) => (use.origin === 'env.addReporter' && statement) || []);
  for (const node of reporters) findings.push({ node, code: REPORTER_DROPPED.code, message: REPORTER_DROPPED.meaning });
  const dead = widen([...withWhatServes(reporters, file), ...found.flatMap(({ statement }) => statement ?? [])]);
  const first = found.find(({ statement }) => statement);
  return found.map((each) => {
    const { use, node, statement } = each;
    if (!statement) return keep(node, 'reporting', 'It is not needed any more. Remove it.', [use]);
    return edit(node, 'reporting', ({ edits }) => each === first && prune(dead, file, edits), { uses: [use] });
  });
}

/** Packages that add to Jasmine, and so need it. A reporter only waits to be called. */
export function pluginSites({ file }: JasmineContext): Site[] {
  const isPlugin = (specifier: string): boolean =>
    /^[\w@]/.test(specifier) &&
    /jasmine[-.]|[-/]jasmine/.test(specifier) &&
    !/^jasmine-(core|node)\b|reporter/.test(specifier);
  const isHandedOver = file.members('addMatchers').length > 0;
  return loadsOf(file)
    .filter(
      ({ specifier, node }) =>
        isPlugin(specifier) && !(isHandedOver && node.type !== 'ExpressionStatement' && !statementOf(node)),
    )
    .map(({ node, specifier }) =>
      keep(node, 'plugin', `${specifier} works only under Jasmine. Use its counterpart for the new runner.`),
    );
}

/** Whether the variable that a type is written for gets its spy from `spyOn`, whose mock cannot be called. */
function holdsReplacedMethod(type: Node, { file }: JasmineContext): boolean {
  const id = parentOf(parentOf(type)!)!;
  const binding = id.type === 'Identifier' ? file.scopes.bindingOf(id) : undefined;
  const values = binding ? writesOf(binding).flatMap((write) => valueWritten(write) ?? []) : [];
  return values.some((value) => /^spyOn/.test(file.textOf(rootOf(value))));
}

/** `jasmine.Spy` and `jasmine.SpyObj<T>`. Any other type of Jasmine's becomes `any`. */
export function typeSite(use: Use, context: JasmineContext): Site | undefined {
  const name = parentOf(use.node)!;
  const reference = name.type === 'TSQualifiedName' ? parentOf(name)! : undefined;
  if (name.type !== 'TSQualifiedName' || reference?.type !== 'TSTypeReference') return undefined;
  const apply = (writer: Writer): void => {
    const own = (type: string): string => `${writer.api(MOCK_OBJECT, reference)}.${type}`;
    const { mock = own('Mock'), method = own('SpyInstance') } = writer.target.mocks?.types ?? {};
    if (name.right.name === 'SpyObj') return writer.edits.replace(name, `${mock}ed`);
    const spy = holdsReplacedMethod(reference, context) ? method : mock;
    writer.edits.replace(reference, name.right.name === 'Spy' ? spy : 'any');
  };
  return edit(reference, 'type', apply, { uses: [use] });
}
