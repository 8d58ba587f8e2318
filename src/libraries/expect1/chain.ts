// Reads the matchers after `expect(…)` into the steps of an assertion.
import { allBut, Kind } from '../../evidence/kinds';
import { expectation } from '../../code/assertion';
import { js, list, raw, type Code } from '../../code/code';
import { callOf, hasSpread, uncast, type Node } from '../../syntax/ast';
import type { Use } from '../../model/library/bindings';
import { candidate, is, risk, withRisks, type Risk } from '../../model/candidate';
import { kept, type AssertionSite, type Context, type KeptSite, type Step } from '../../model/site';
import type { Link } from '../../syntax/analysis/chains';
import { UNDEFINED } from '../shared/rules/literals';
import type { CustomMatchers } from './extensions';
import type { MatcherRule } from './rule';
import { MATCHERS, ruleId } from './rules';

/** What `withArgs` and `withContext` have said so far. */
interface Invocation {
  args: Node[];
  receiver?: Node | undefined;
}

/** The function that `toThrow` calls. `bind` fails on what is no function, as expect@1 does, where an arrow would throw. */
function invoked(subject: Node, { args, receiver }: Invocation, { syntax }: Context): { code: Code; risks: Risk[] } {
  // `withArgs` flattens arrays.
  const isList = (arg: Node): boolean => !(syntax.kindsOf(arg) & ~Kind.array);
  const values = args.map((arg) => (isList(arg) ? js`...${arg}` : arg));
  const risks = args.filter((arg) => !isList(arg)).map((arg) => risk('subject-type', is(arg, allBut(Kind.array))));
  const isPlainCall = !receiver && uncast(subject).type === 'Identifier' && syntax.kindsOf(subject) === Kind.function;
  if (isPlainCall) return { code: js`() => ${subject}(${list(values)})`, risks };
  return { code: js`${subject}.bind(${list([receiver ?? raw('null'), ...values])})`, risks };
}

interface Arguments {
  args: readonly Node[];
  comparator: Node | undefined;
  message: Node | undefined;
  /** All that is evaluated, the message aside. */
  operands: readonly Node[];
}

function splitArguments(rule: MatcherRule, given: readonly Node[], { syntax }: Context): Arguments | string {
  if (rule.arity !== Infinity && hasSpread(given))
    return 'Its arguments are spread, so a message cannot be told from a value. Write them out.';
  if (given.length <= rule.arity) return { args: given, comparator: undefined, message: undefined, operands: given };
  const rest = given.slice(rule.arity);
  let comparator: Node | undefined;
  if (rule.takesComparator && rest[0] && syntax.kindsOf(rest[0]) !== Kind.string) {
    const kinds = syntax.kindsOf(rest[0]);
    if (kinds & Kind.string && rest.length === 1)
      return 'Its second argument may be a comparator or a message. Write it in place.';
    comparator = rest.shift();
    if (!(kinds & ~Kind.nil)) comparator = undefined;
  }
  const args = given.slice(0, rule.arity);
  return { args, comparator, message: rest[0], operands: args.concat(comparator ?? [], rest.slice(1)) };
}

/** `expect(subject)` and the links after it, all of them calls. */
export function readChain(
  use: Use,
  links: readonly Link[],
  context: Context,
  extensions: CustomMatchers,
): AssertionSite | KeptSite {
  const call = callOf(use.node)!;
  const { node } = links[links.length - 1]!;
  const first = links.map(({ name }) => MATCHERS.get(name)).find(Boolean);
  const rule = first ? ruleId(first.rule) : 'expect1/extension';
  if (hasSpread(call.arguments)) return kept(node, rule, 'Its subject is spread. Write it out.');
  const subject = call.arguments[0];
  const operands: Node[] = subject ? [subject] : [];
  const messages: Node[] = call.arguments.slice(1);
  const steps: Step[] = [];
  const ties: object[] = [];
  let known: Code = subject ?? UNDEFINED;
  let invocation: Invocation | undefined;
  let refusal: KeptSite | undefined;
  for (const { name, call: linkCall } of links) {
    const given = linkCall!.arguments;
    const extension = extensions.find(name);
    const matcher = MATCHERS.get(name);
    if (name === 'withArgs' || name === 'withContext') {
      invocation ??= { args: [] };
      if (name === 'withArgs') invocation.args.push(...given);
      else invocation.receiver = given[0];
      operands.push(...given);
      if (hasSpread(given))
        refusal ??= kept(node, rule, '`withArgs` flattens arrays, and its arguments are spread. Use a closure.');
    } else if (typeof extension === 'object') {
      ties.push(extension);
      operands.push(...given);
      steps.push({ candidates: [candidate(expectation(subject ?? UNDEFINED, false, name, ...given))] });
    } else if (extension !== undefined || !matcher) {
      refusal ??= kept(node, 'expect1/extension', extension ?? extensions.unknown(name));
    } else {
      const split = splitArguments(matcher.rule, given, context);
      if (typeof split === 'string') {
        refusal ??= kept(node, rule, split);
        continue;
      }
      const { args, comparator, message } = split;
      operands.push(...split.operands);
      if (message) messages.push(message);
      const target =
        invocation && subject && matcher.rule.names[0] === 'toThrow'
          ? invoked(subject, invocation, context)
          : undefined;
      const check = {
        subject: target?.code ?? known,
        value: args[0] ?? UNDEFINED,
        args,
        comparator,
        not: matcher.not,
        context,
      };
      const proposal = matcher.rule.propose(check);
      known = matcher.rule.narrow?.(check) ?? known;
      if (typeof proposal === 'string') refusal ??= kept(node, rule, proposal);
      else
        steps.push({
          candidates: target ? withRisks(proposal, ...target.risks) : proposal,
          otherwise: matcher.rule.otherwise,
        });
    }
  }
  return refusal
    ? { ...refusal, ties }
    : {
        kind: 'assertion',
        node,
        rule,
        // A copy has no room to spare, which counts in a large file.
        operands: operands.slice(),
        messages,
        steps: context.trimmed(steps),
        ties,
        uses: [use],
        uncertainOrigin: use.via.uncertainOrigin,
        refineMatcher: undefined,
      };
}
