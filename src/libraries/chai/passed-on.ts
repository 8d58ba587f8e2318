// A method of `assert` or `should` that is passed on as a callback, as in `.then(should.fail)`, becomes an arrow function.
import { isExpectation, type Expectation } from '../../code/assertion';
import { EXPECT, js, list, local, type Code } from '../../code/code';
import { planFor } from '../../code/planning/plan';
import type { Use } from '../../model/library/bindings';
import type { Context, EditSite } from '../../model/site';
import { callerOf, failureSite } from '../shared/failure';
import { ASSERT_METHODS, lower } from './assert';
import { meaningOf } from './chain';
import type { Plugins } from './plugins';

/** Those that only call their callback, and give it a value first. Others may look at it, or count its parameters. */
const CALLERS = /^(then|catch|tap|forEach|each|map|on|once)$/;

const asCode = ({ subject, not, matcher, args }: Expectation): Code =>
  js(['', '(', `)${not ? '.not' : ''}.${matcher}(`, ')'], EXPECT, subject, list(args));

/** For a method that takes one value. What else the caller gives it was only a message. */
function checkSite(use: Use, method: string, plugins: Plugins, context: Context): EditSite | undefined {
  const { node } = use;
  const lowering = ASSERT_METHODS.get(method);
  if (!lowering || lowering.count || !CALLERS.test(callerOf(node) ?? '')) return undefined;
  const value = local('value');
  const meaning = meaningOf({ ...lower(method, [], plugins.major, context).chain, subject: value }, plugins, context);
  const chosen = meaning.steps[0]?.candidates.find(({ needs, onlyIfObserved }) => !needs.length && !onlyIfObserved);
  const [assertion, ...more] = chosen?.assertions ?? [];
  if (!chosen || !assertion || more.length > 0 || meaning.isAsync || !isExpectation(assertion)) return undefined;
  const plan = planFor({ node, operands: [], messages: [], yieldsNothing: true }, [[assertion]], context.file);
  if (typeof plan === 'string') return undefined;
  const open = chosen.risks.filter(({ unless }) => !unless.some((needs) => needs.length === 0));
  return {
    kind: 'edit',
    node,
    rule: meaning.rule,
    uses: [use],
    edges: [...new Set(open.map(({ edge }) => edge))],
    canOnlyFail: open.every(({ canOnlyFail }) => canOnlyFail),
    apply: (writer) => writer.replace(node, js`(${value}) => ${asCode(assertion)}`),
  };
}

/** Undefined where it must stay as it is. */
export function passedOnSite(use: Use, method: string, plugins: Plugins, context: Context): EditSite | undefined {
  if (use.via.uncertainOrigin || context.file.language.name !== 'javascript') return undefined;
  if (method === 'fail') return failureSite(use, 'chai/fail', context);
  // The matchers of an extension are imported for the sites that the engine prints itself.
  const plain: Context = { ...context, options: { ...context.options, matchers: 'plain' } };
  return checkSite(use, method, plugins, plain);
}
