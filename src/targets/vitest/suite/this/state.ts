// Moves the state on `this` to variables and objects of the suites, and the rest to Vitest's test context.
import { kept } from '../../../../model/site';
import { runsOnce } from '../../../../model/suites/suite-tree';
import type { ThisReference } from '../../../../model/suites/this-references';
import { assignmentTo, memberName, memberOn } from '../../../../syntax/ast';
import { stateSites } from '../../../shared/state/sites';
import type { TestObject } from '../../../shared/state/test-object';
import { replaceThis } from '../../../shared/statements';
import { edit, type SuiteContext, type SuiteSite } from '../../../shared/suite-sites';
import type { TestFunctions } from '../functions';

/** The context is a function. The support file makes these writable. */
const READ_ONLY = ['name', 'length'];
const FIXED = ['arguments', 'caller', 'expect'];

const CONTEXT: TestObject = {
  parameter: 'context',
  copyFrom: (object) => `Object.defineProperties(context, Object.getOwnPropertyDescriptors(${object}))`,
  members: new Set([...READ_ONLY, ...FIXED, 'task', 'signal', 'annotate']),
  byHand:
    'Vitest shares its context only between a test and its beforeEach and afterEach. Use a variable of the suite.',
  unset:
    "Nothing in this suite sets it, and Vitest's beforeAll and afterAll get no context. Use a variable or a module.",
};

const inSuite = ({ invocations }: ThisReference): boolean =>
  invocations.some(({ definition }) => definition.role === 'suite');

function contextSites(reference: ThisReference, context: SuiteContext, functions: TestFunctions): SuiteSite[] {
  const { node, invocations, isDirect } = reference;
  const member = memberOn(node);
  const shown = member ?? node;
  if (isDirect && !functions.support && runsOnce(invocations[0]!.definition))
    return [kept(shown, 'state', CONTEXT.byHand)];
  const written = (isDirect && member && assignmentTo(member) && memberName(member)) || '';
  if (FIXED.includes(written) || (READ_ONLY.includes(written) && !functions.support))
    return [kept(shown, 'state', `Vitest's context has its own \`${written}\`. Give this another name.`)];
  if (READ_ONLY.includes(written)) functions.prepareFor(reference);
  const name = functions.contextAt(reference, true);
  if (!name) return [];
  context.replaced.add(node);
  return [edit(shown, 'state', (writer) => replaceThis(node, name, writer))];
}

export function allStateSites(context: SuiteContext, functions: TestFunctions): SuiteSite[] {
  const references = context.thisUses.state;
  const moved = stateSites(references, context, CONTEXT);
  const lost = new Set(moved.flatMap(({ kind, node }) => (kind === 'kept' ? node : [])));
  const staying = references.filter((reference) => {
    const { node } = reference;
    return !context.replaced.has(node) && !inSuite(reference) && !lost.has(memberOn(node) ?? node);
  });
  return [...moved, ...staying.flatMap((reference) => contextSites(reference, context, functions))];
}
