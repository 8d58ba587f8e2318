// Reads a chain word by word into the steps of an assertion.
import { TARGET } from '../../code/target-api';
import { movedSubject, sourceOf, type Code } from '../../code/code';
import { hasSpread, type Node } from '../../syntax/ast';
import { candidate, type Proposal } from '../../model/candidate';
import type { Context } from '../../model/site';
import type { Meaning } from '../shared/chains';
import { eventually, SETTLED } from '../shared/rules/promises';
import { UNDEFINED } from '../shared/rules/literals';
import { proposalOf } from './extended';
import type { Plugins } from './plugins';
import type { ChaiCheck, ChainFlag, ChaiRule } from './rule';
import { ASSERTIONS, FILLERS, FLAGS, ruleId } from './rules';
import { isImpliedBy, withValue } from './rules/property-chain';
import { throwsWith, type Sequel } from './rules/thrown';
import { afterShould } from './should/getter';

/** A word of a chain. `expect`, `should` and `assert` are all lowered to these. */
export interface ChainWord {
  name: string;
  /** Undefined if the word is not called. */
  args?: readonly Node[] | undefined;
  /** An argument that the code does not spell out, as in `assert.isString`. */
  implied?: Code;
}

export interface ChaiChain {
  subject: Code | undefined;
  words: readonly ChainWord[];
  /** It starts from `value.should`, which fails on null and unboxes primitives. */
  isShould?: boolean;
  /** It stands for a method of `assert`, and so is not subject to dirty-chai. */
  isLowered?: boolean;
}

const TYPE_NAMES = /^(object|array|function|number|boolean|string|date|error|regexp|promise)$/i;

const NO_FLAGS: ReadonlySet<ChainFlag> = new Set();

/** For a word that another word's rewrite says too. */
const NOTHING: Proposal = [candidate([])];

const isLink = ({ name, args }: ChainWord): boolean =>
  !args && (FLAGS.has(name) ? name === 'deep' : FILLERS.has(name) && name !== 'all' && name !== 'eventually');

/** Reads a chain once, as chai does: flags pile up, and some assertions move the subject. */
class Reader {
  readonly meaning: Meaning;
  private subject: Code | string;
  /** Replaced, and never changed, as each check keeps the flags of its time. */
  private flags = NO_FLAGS;
  /** Set by `eventually`, and by an assertion that says how the promise settles. */
  private via: 'resolves' | 'rejects' = 'resolves';
  private isEventual = false;
  /** The next assertion is part of the one before it. */
  private isNextSaid = false;
  /** An assertion has taken in the rest of the chain. */
  private isDone = false;

  constructor(
    private readonly chain: ChaiChain,
    private readonly plugins: Plugins,
    private readonly context: Context,
  ) {
    this.subject = chain.subject ?? UNDEFINED;
    const node = sourceOf(chain.subject);
    this.meaning = {
      rule: '',
      steps: [],
      operands: node ? [node] : [],
      messages: [],
      isAsync: false,
    };
  }

  read(): void {
    const { meaning, chain, plugins } = this;
    const ofPlugin = plugins.refusalOfSubject(sourceOf(chain.subject));
    if (ofPlugin) return this.refuse(ofPlugin, 'chai/plugin');
    for (let i = 0; i < chain.words.length; i += 1) {
      if (this.isDone) return;
      const word = chain.words[i]!;
      const { name, args } = word;
      const isLast = i === chain.words.length - 1;
      const rule = ASSERTIONS.get(name) ?? plugins.ownRules.get(name);
      const foreign = plugins.refusalOf(name, rule);
      if (foreign) return this.refuse(foreign, 'chai/plugin');
      if (!args && (FILLERS.has(name) || FLAGS.has(name))) {
        this.setFlag(name);
        if (isLast) meaning.dead ??= 'no assertion follows.';
      } else if (rule && (rule.arity === undefined || args)) this.assert(rule, word, chain.words.slice(i + 1));
      else if (rule) meaning.dead ??= `\`${name}\` is a method, and it is not called.`;
      else if (!args && isLast && TYPE_NAMES.test(name) && /^an?$/.test(chain.words[i - 1]?.name ?? ''))
        meaning.dead ??= `\`${name}\` is no assertion. Write a('${name}').`;
      else return this.refuse(plugins.unknown(name, !!args && FILLERS.has(name)), 'chai/plugin');
    }
    if (!meaning.rule) meaning.dead ??= 'no assertion follows.';
  }

  private refuse(reason: string, rule: string): void {
    this.meaning.refusal ??= reason;
    this.meaning.rule ||= rule;
  }

  private setFlag(name: string): void {
    const flag = FLAGS.get(name);
    if (flag) this.flags = new Set(this.flags).add(flag);
    if (name === 'all') this.flags = new Set([...this.flags].filter((each) => each !== 'any'));
    if (name === 'eventually' && !this.isEventual) {
      this.isEventual = this.meaning.isAsync = true;
      if (
        this.subject !== this.chain.subject &&
        this.meaning.steps.length > 0 &&
        typeof this.subject !== 'string' &&
        this.subject.type !== 'Narrowed'
      ) {
        this.subject = 'It waits for a promise that the chain itself has found. Put that promise in a variable.';
      } else if (typeof this.subject !== 'string') this.subject = SETTLED;
    }
  }

  /** The next assertion, if no flag but `deep` is set before it. */
  private sequelIn(rest: readonly ChainWord[]): (Sequel & { isLast: boolean }) | undefined {
    const index = rest.findIndex((word) => !isLink(word));
    const word = rest[index];
    const rule = word && ASSERTIONS.get(word.name);
    if (!rule || this.plugins.refusalOf(word.name, rule) || (rule.arity !== undefined && !word.args)) return undefined;
    const args = word.args ?? [];
    const isDeep = this.flags.has('deep') || rest.slice(0, index).some(({ name }) => name === 'deep');
    return hasSpread(args) ? undefined : { rule: rule.names[0]!, args, isDeep, isLast: index === rest.length - 1 };
  }

  /** `throw` and `property` move the subject, and are often best said together with what follows. */
  private propose(rule: ChaiRule, check: ChaiCheck, rest: readonly ChainWord[]): Proposal {
    if (this.isNextSaid) {
      this.isNextSaid = false;
      return NOTHING;
    }
    const name = rule.names[0];
    const sequel = name === 'throw' || name === 'property' ? this.sequelIn(rest) : undefined;
    if (!sequel) return proposalOf(rule, check);
    if (name === 'property') {
      const both = withValue(check, sequel);
      this.isNextSaid = !!both;
      return both ?? (isImpliedBy(check, sequel) ? NOTHING : proposalOf(rule, check));
    }
    const isPlain = sequel.isLast && !this.isEventual && [...this.flags].every((flag) => flag === 'deep');
    const whole = isPlain ? throwsWith(check, sequel) : undefined;
    if (whole) this.meaning.operands.push(...sequel.args);
    this.isDone = !!whole;
    return whole ?? proposalOf(rule, check);
  }

  private assert(rule: ChaiRule, { name, args: written, implied }: ChainWord, rest: readonly ChainWord[]): void {
    const isLast = rest.length === 0;
    const given = written ?? [];
    const { meaning, plugins, context, chain } = this;
    const isCalled = written !== undefined;
    const isProperty = rule.arity === undefined;
    if (isProperty && !chain.isLowered && !isCalled && isLast && plugins.isDirty) {
      meaning.dead ??= `with dirty-chai, \`${name}\` must be called.`;
      return;
    }
    const id = ruleId(rule);
    if (isProperty && isCalled && !plugins.callsProperties) {
      return this.refuse(
        `\`${name}\` is a property, and no plugin in sight makes it a method. Drop the parentheses, or load dirty-chai.`,
        id,
      );
    }
    const arity = typeof rule.arity === 'function' ? rule.arity(plugins.major) : (rule.arity ?? 0);
    if (arity !== Infinity && hasSpread(given))
      return this.refuse('Its arguments are spread, so a message cannot be told from a value. Write them out.', id);
    const args = given.slice(0, arity);
    const message = given[arity];
    meaning.operands = meaning.operands.concat(message ? given.toSpliced(arity, 1) : given);
    if (message) meaning.messages.push(message);

    const isOnPromise = rule.plugin === 'chai-as-promised';
    meaning.isAsync ||= isOnPromise;
    const subject = isOnPromise && this.subject === SETTLED ? chain.subject! : this.subject;
    if (typeof subject === 'string') return this.refuse(subject, id);
    const not = this.flags.has('not');
    const check: ChaiCheck = {
      subject,
      value: implied ?? args[0] ?? UNDEFINED,
      args,
      not,
      flags: this.flags,
      major: plugins.major,
      context,
    };
    const proposal = this.propose(rule, check, rest);
    if (typeof proposal === 'string') return this.refuse(proposal, id);
    let candidates = this.isEventual && !isOnPromise ? eventually(proposal, chain.subject!, this.via) : proposal;
    if (candidates.length === 0)
      return this.refuse(
        rule.otherwise ??
          `It has no form after ${TARGET}'s \`resolves\` or \`rejects\`. Await the promise, and assert on its value.`,
        id,
      );
    if (chain.isShould && !meaning.rule && !meaning.isAsync) {
      const first = afterShould(rule, check, candidates);
      if (first.guard) meaning.steps.push(first.guard);
      candidates = first.candidates;
    }
    meaning.rule ||= id;
    const question = this.isEventual ? undefined : rule.question?.(check);
    meaning.steps.push({ candidates, otherwise: rule.otherwise, question });

    if (isOnPromise && /^rejected/.test(name) !== not && name !== 'become') this.via = 'rejects';
    if (FLAGS.has(name)) this.flags = new Set(this.flags).add(FLAGS.get(name)!);
    if (isLast) return;
    const next = rule.next?.(check) ?? this.subject;
    this.subject = typeof next === 'string' ? next : movedSubject(next);
  }
}

export function meaningOf(chain: ChaiChain, plugins: Plugins, context: Context): Meaning {
  const reader = new Reader(chain, plugins, context);
  reader.read();
  return reader.meaning;
}
