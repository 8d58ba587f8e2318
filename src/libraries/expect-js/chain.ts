// Reads a chain of expect.js word by word. Unlike other libraries, it has each word only after certain others.
import { js, list, raw, type Code } from '../../code/code';
import { Kind } from '../../evidence/kinds';
import type { Context } from '../../model/site';
import type { Link } from '../../syntax/analysis/chains';
import { hasSpread, type Call, type Node } from '../../syntax/ast';
import type { Meaning } from '../shared/chains';
import { failureStep } from '../shared/failure';
import { UNDEFINED } from '../shared/rules/literals';
import type { Check, Rule } from './rule';
import { RULE_OF, ruleId } from './rules';

/** The words that may follow each word, and the start of a chain. */
const FOLLOWERS = new Map([
  ['', ['not', 'to', 'only', 'have', 'be']],
  ['not', ['to', 'be', 'have', 'include', 'only']],
  ['to', ['be', 'have', 'include', 'only', 'not']],
  ['only', ['have']],
  ['have', ['own']],
]);

export const CUSTOM = 'expect-js/custom';

export interface Chain extends Meaning {
  /** The arguments that look as if they were checked, and are not. */
  ignored: Node[];
  /** What the last method was asked. */
  last?: Check;
}

class Reader {
  readonly chain: Chain;
  private subject: Code;
  /** What a method that follows at once is about, where `property` has moved on from the subject. */
  private moved: Code | undefined;
  private flags: string[] = [];
  private previous: 'word' | 'method' | 'end' = 'word';

  constructor(
    subject: Node | undefined,
    private readonly definerOf: (name: string) => string | undefined,
    private readonly context: Context,
  ) {
    this.subject = subject ?? UNDEFINED;
    this.chain = { rule: '', steps: [], operands: subject ? [subject] : [], messages: [], isAsync: false, ignored: [] };
  }

  /** The reason for keeping the chain, if this link gives one. */
  read({ name, call }: Link, isLast: boolean): string | undefined {
    if (this.previous === 'end')
      return 'It goes on after a method that returns nothing, and so always fails. Split the chain.';
    if (!name) return 'One of its words is computed. Write the name out.';
    if (call) return this.method(name, call);
    if (isLast) this.chain.dead = whyDead(name);
    else if (name === 'and' && this.previous === 'method') [this.flags, this.moved] = [[], undefined];
    else if (!this.mayFollow(name))
      return `expect.js has no \`${name}\` at that place, so it always fails. Correct the chain.`;
    else [this.flags, this.moved] = [[...this.flags, name], undefined];
    this.previous = 'word';
    return undefined;
  }

  private mayFollow(name: string): boolean {
    return !this.flags.includes(name) && !!FOLLOWERS.get(this.flags.at(-1) ?? '')?.includes(name);
  }

  private method(name: string, call: Call): string | undefined {
    const { chain, context } = this;
    const definer = this.definerOf(name);
    const rule = RULE_OF.get(name);
    if (definer || (!rule && name !== 'withArgs' && name !== 'fail')) {
      chain.rule = CUSTOM;
      const origin = definer ? `is defined by ${definer}` : 'is no method of expect.js, so the project must add it';
      return `\`${name}\` ${origin}. It works as it is. To be rid of expect.js, write it as a matcher with expect.extend.`;
    }
    // `be` is a function as well as a word, and so has a `length` of its own.
    if (this.previous === 'word' && this.flags.at(-1) === 'be' && (name === 'length' || name === 'be'))
      return `expect.js has no \`${name}\` after \`be\`, so it always fails. Correct the chain.`;
    chain.operands.push(...call.arguments);
    if (rule) return this.check(rule, call.arguments);
    if (name === 'withArgs') return void this.bindArguments(call.arguments);
    chain.rule ||= 'expect-js/fail';
    chain.steps.push(failureStep(call, context));
    this.previous = 'method';
    return this.flags.includes('not') ? 'Negated, `fail` checks nothing. Remove it.' : undefined;
  }

  /** In an arrow function, a call of what is no function would pass for the error that is wanted. */
  private bindArguments(args: readonly Node[]): void {
    const fn = this.moved ?? this.subject;
    const isPlain = fn.type === 'Identifier' && this.context.syntax.kindsOf(fn) === Kind.function;
    const isLiteral = args.every((each) => this.context.syntax.kindsOf(each) !== Kind.any);
    const isTyped = this.context.file.isTypeScript;
    this.subject =
      isPlain && isLiteral && !isTyped
        ? js`() => ${fn}(${list(args)})`
        : js`${fn}.bind(${list([raw('null'), ...args])})`;
    [this.flags, this.moved, this.previous] = [[], undefined, 'word'];
  }

  private check(rule: Rule, args: readonly Node[]): string | undefined {
    const { chain, context } = this;
    chain.rule ||= ruleId(rule);
    if (hasSpread(args) && rule.names[0] !== 'keys') return 'Its arguments are spread. Write them out.';
    const flags = new Set(this.flags);
    const subject = this.moved ?? this.subject;
    const check: Check = { subject, args, value: args[0] ?? UNDEFINED, not: flags.has('not'), flags, context };
    const proposal = rule.propose(check);
    if (typeof proposal === 'string') return proposal;
    chain.steps.push({ candidates: proposal, otherwise: rule.otherwise });
    chain.last = check;
    const ignored = rule.ignored?.(check);
    if (ignored) chain.ignored.push(ignored);
    this.subject = rule.narrow?.(check) ?? subject;
    this.moved = rule.move?.(check);
    this.previous = rule.endsChain ? 'end' : 'method';
    return undefined;
  }
}

function whyDead(name: string): string {
  if (RULE_OF.has(name) && name !== 'be') return `\`${name}\` is a method, and it is not called.`;
  const isWord = name === 'and' || [...FOLLOWERS.values()].some((words) => words.includes(name));
  return isWord ? 'no assertion follows.' : `expect.js has no assertion \`${name}\`.`;
}

export function readChain(
  subject: Node | undefined,
  links: readonly Link[],
  definerOf: (name: string) => string | undefined,
  context: Context,
): Chain {
  const reader = new Reader(subject, definerOf, context);
  const { chain } = reader;
  for (const link of links) chain.refusal ??= reader.read(link, link === links.at(-1));
  if (!chain.rule) chain.dead ??= 'no assertion follows.';
  chain.rule ||= 'expect-js/indirect';
  return chain;
}
