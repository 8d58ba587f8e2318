// Moves the state on `this` to variables and objects of the suites, and the rest to Vitest's test context.
import { kept } from '../../../../model/site';
import { runsOnce } from '../../../../model/suites/suite-tree';
import type { ThisReference } from '../../../../model/suites/this-references';
import { memberName, memberOn, type Node } from '../../../../syntax/ast';
import { stateSites } from '../../../shared/state/sites';
import type { TestObject } from '../../../shared/state/test-object';
import { edit, type SuiteContext, type SuiteSite } from '../../../shared/suite-sites';
import type { TestFunctions } from '../functions';

const CONTEXT: TestObject = {
  parameter: 'context',
  // The context is a function.
  members: new Set(['name', 'length', 'arguments', 'caller', 'task', 'signal', 'expect', 'annotate']),
  byHand:
    'Vitest shares its context only between a test and its beforeEach and afterEach. Use a variable of the suite.',
  unset:
    "Nothing in this suite sets it, and Vitest's beforeAll and afterAll get no context. Use a variable or a module.",
};

const inSuite = ({ invocations }: ThisReference): boolean =>
  invocations.some(({ definition }) => definition.role === 'suite');

/** The key of a property that the context has itself. */
function clashingKey({ node }: ThisReference): Node | undefined {
  const member = memberOn(node);
  return member && !member.computed && CONTEXT.members.has(memberName(member)!) ? member.property : undefined;
}

/** Every file gives such a property the same new name. */
function renameSite(key: Node, { file }: SuiteContext): SuiteSite {
  const name = file.textOf(key).replace(/^./, (first) => `own${first.toUpperCase()}`);
  return edit(key, 'state', ({ edits }) => edits.replace(key, name));
}

function contextSites(reference: ThisReference, context: SuiteContext, functions: TestFunctions): SuiteSite[] {
  const { node, invocations } = reference;
  const { file, replaced } = context;
  const shown = memberOn(node) ?? node;
  if (!functions.support && invocations.some(({ definition }) => runsOnce(definition)) && reference.isDirect)
    return [kept(shown, 'state', CONTEXT.byHand)];
  const name = functions.contextAt(reference, true);
  if (!name) return [];
  replaced.add(node);
  // CoffeeScript's `@name` has no dot.
  const dot = file.textOf(node) === '@' && /[\w$]/.test(file.text[node.end!] ?? '') ? '.' : '';
  return [edit(shown, 'state', ({ edits }) => edits.replace(node, name + dot))];
}

export function allStateSites(context: SuiteContext, functions: TestFunctions): SuiteSite[] {
  const references = context.thisUses.state;
  const moved = stateSites(references, context, CONTEXT);
  const lost = new Set(moved.flatMap(({ kind, node }) => (kind === 'kept' ? node : [])));
  const staying = references.filter((reference) => {
    const { node } = reference;
    return !context.replaced.has(node) && !inSuite(reference) && !lost.has(memberOn(node) ?? node);
  });
  // An object of a suite hands its values to the context, so the name changes there too.
  const meetsContext =
    staying.some(({ isDirect }) => isDirect) ||
    [...context.tree.groups.values()].some((group) => context.hiddenTests.isOpen(group));
  const keys = references.flatMap((reference) => clashingKey(reference) ?? []);
  const renames = meetsContext ? keys.map((key) => renameSite(key, context)) : [];
  return [...moved, ...staying.flatMap((reference) => contextSites(reference, context, functions)), ...renames];
}
