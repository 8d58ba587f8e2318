// Reads a chain word by word into the steps of an assertion.
import { movedSubject, sourceOf, type Code } from '../../code/code';
import { TARGET } from '../../code/target-api';
import type { Candidate } from '../../model/candidate';
import type { Context } from '../../model/site';
import { hasSpread, type Node } from '../../syntax/ast';
import type { Meaning } from '../shared/chains';
import { isNil, UNDEFINED } from '../shared/rules/literals';
import { eventually, SETTLED } from '../shared/rules/promises';
import { afterGetter, type FirstCheck } from '../shared/should-getter';
import type { Installed } from './installed';
import type { Check, Rule } from './rule';
import { ASSERTIONS, existsIn, isLinkWord, ruleId, takesNoArguments } from './rules';

export interface Word {
  name: string;
  /** Undefined if the word is not called. */
  args?: readonly Node[] | undefined;
}

export interface Chain {
  subject: Node | undefined;
  words: readonly Word[];
  /** `value.should`, `should(value)`, or a function such as `should.equal`, written as the words that it stands for. */
  start: 'getter' | 'call' | 'static';
}

export const CUSTOM_RULE = 'should-js/custom';

function firstCheck(rule: Rule, check: Check): FirstCheck {
  const { subject, value, not } = check;
  const onOddObject = typeof rule.onOddObject === 'function' ? rule.onOddObject(check) : rule.onOddObject;
  const isComparison = onOddObject === 'compares';
  return {
    subject,
    value,
    not,
    isComparison,
    onOddObject,
    asksForNil: /^(null|undefined)$/.test(rule.names[0]!) || (isComparison && isNil(value)),
    passesOnNil: rule.passesOnNil?.(check) ?? not,
  };
}

/** Reads a chain as should.js does: `not` holds for the next assertion alone, and some assertions move the subject. */
class Reader {
  readonly meaning: Meaning;
  /** A string says why the rest of the chain has no subject that new code can name. */
  private subject: Code | string;
  private flags = { not: false, isAny: false, isOnly: false };
  /** Set by `eventually`. */
  private promise: Code | undefined;

  constructor(
    private readonly chain: Chain,
    private readonly installed: Installed,
    private readonly context: Context,
  ) {
    this.subject = chain.subject ?? UNDEFINED;
    const operands = chain.subject ? [chain.subject] : [];
    this.meaning = { rule: '', steps: [], operands, messages: [], isAsync: false };
  }

  read(): void {
    const { meaning, chain } = this;
    for (const [index, word] of chain.words.entries()) {
      if (!meaning.refusal) this.readWord(word, index === chain.words.length - 1);
    }
    if (chain.words.length === 0) meaning.dead = 'no assertion follows.';
  }

  private readWord({ name, args }: Word, isLast: boolean): void {
    const { installed, meaning } = this;
    const isBuiltIn = this.chain.start === 'static' || (existsIn(name, installed) && !installed.isCustom(name));
    const rule = isBuiltIn ? ASSERTIONS.get(name) : undefined;
    const isGetter = rule?.arity === 0 && installed.hasGetters && this.chain.start !== 'static';
    if (isBuiltIn && isLinkWord(name) && !args) {
      this.link(name);
      if (isLast) meaning.dead = 'no assertion follows.';
    } else if (rule && isGetter === !args) this.assert(rule, name, args ?? [], isLast);
    else if (!args && isLast && name && (rule || !installed.mayBeGetter(name)))
      meaning.dead =
        rule || installed.isCustom(name)
          ? `\`${name}\` is a method in should.js ${installed.major}, and it is not called.`
          : `\`${name}\` is no assertion of should.js ${installed.major}.`;
    else if (!rule) this.refuse(installed.unknown(name), CUSTOM_RULE);
    else {
      const [kind, advice] = isGetter ? ['getter', 'Drop the parentheses'] : ['method', 'Call it'];
      this.refuse(`\`${name}\` is a ${kind} in should.js ${installed.major}, so this fails. ${advice}.`, ruleId(rule));
    }
  }

  private refuse(reason: string, rule: string): void {
    this.meaning.refusal = reason;
    this.meaning.rule ||= rule;
  }

  private link(name: string): void {
    if (name === 'not') this.flags.not = !this.flags.not;
    else if (name === 'any') this.flags.isAny = true;
    else if (name === 'only') this.flags.isOnly = true;
    else if (name === 'eventually' || name === 'finally') {
      this.meaning.isAsync = true;
      const promise = typeof this.subject === 'string' || this.promise ? undefined : sourceOf(this.subject);
      this.promise = promise;
      this.subject = promise ? SETTLED : 'It waits for a promise that the chain has found. Put that in a variable.';
    }
  }

  /** Why the arguments or the place of an assertion leave it without a rewrite. */
  private obstacleTo(rule: Rule, name: string, given: readonly Node[], isLast: boolean): string | undefined {
    if (hasSpread(given)) return 'Its arguments are spread. Write them out.';
    if (given.length > 0 && takesNoArguments(name, this.installed))
      return `\`${name}\` throws when it is given an argument, so this fails. Drop the argument.`;
    if (rule.isAsync && (this.promise || !isLast))
      return `\`${name}\` gives a promise, and no other word can be chained with it. Assert one thing at a time.`;
    return typeof this.subject === 'string' ? this.subject : undefined;
  }

  private assert(rule: Rule, name: string, given: readonly Node[], isLast: boolean): void {
    const { meaning, installed, context, promise } = this;
    const id = ruleId(rule);
    const obstacle = this.obstacleTo(rule, name, given, isLast);
    if (obstacle) return this.refuse(obstacle, id);
    const args = given.slice(0, rule.arity);
    meaning.operands.push(...args);
    meaning.messages.push(...given.slice(args.length));
    meaning.isAsync ||= !!rule.isAsync;

    const subject = this.subject as Code;
    const check: Check = { subject, value: args[0] ?? UNDEFINED, args, ...this.flags, isLast, installed, context };
    const proposal = rule.propose(check);
    if (typeof proposal === 'string') return this.refuse(proposal, id);
    for (const step of 'all' in proposal ? proposal.all : [proposal]) {
      const candidates = promise ? eventually(step, promise, 'resolves') : step;
      if (candidates.length > 0) this.addStep(rule, check, candidates);
      else
        this.refuse(`It has no form after ${TARGET}'s \`resolves\`. Await the promise, and assert on its value.`, id);
    }
    meaning.rule ||= id;
    this.flags.not = false;
    const next = isLast ? subject : (rule.next?.(check) ?? subject);
    this.subject = typeof next === 'string' ? next : movedSubject(next);
  }

  private addStep(rule: Rule, check: Check, given: readonly Candidate[]): void {
    const { steps, isAsync } = this.meaning;
    const followsGetter = this.chain.start === 'getter' && steps.length === 0 && !isAsync;
    const { guard, candidates } = followsGetter
      ? afterGetter(firstCheck(rule, check), given)
      : { guard: undefined, candidates: given };
    if (guard) steps.push(guard);
    steps.push({ candidates, otherwise: rule.otherwise });
  }
}

export function meaningOf(chain: Chain, installed: Installed, context: Context): Meaning {
  const reader = new Reader(chain, installed, context);
  reader.read();
  return reader.meaning;
}
