// The words of sinon-chai. Their rewrites leave the spy as it is. If that moves too, its library takes their questions.
import { plural } from '../../../model/counts';
import { assertingCall, expectation, holds } from '../../../code/assertion';
import { js, list, memberNamed, raw, sourceOf, type Code } from '../../../code/code';
import { isCall, lastName } from '../../../syntax/ast';
import { candidate, type Candidate, type Proposal } from '../../../model/candidate';
import type { SpyQuestion } from '../../../model/site';
import { nodeOf } from '../../shared/rules/literals';
import { untyped } from '../../shared/rules/types';
import { type ChaiCheck, type ChaiRule } from '../rule';

const plugin = 'sinon-chai';

/** What `sinon.assert` has had since sinon 1. Its failures list the calls. */
const ASSERTED = /^(alwaysC|c)alled(On|With|WithExactly|WithMatch)$/;

/** Whether the subject shows itself to be one call of a spy. sinon-chai takes that too, though it lacks some of a spy's members. */
function isOneCall({ subject, context }: ChaiCheck): boolean {
  const node = nodeOf(subject);
  const value = node && context.file.valueOf(node);
  const name = value && lastName(isCall(value) ? value.callee : value);
  return /^(first|second|third|last|get)Call$/.test(name ?? '');
}

const NO_COUNT = 'It counts the calls of one call, which has no count, and so cannot fail. Assert on the spy.';

const read = ({ subject, context }: ChaiCheck, name: string): Code => memberNamed(untyped(subject, context), name);

const calledTimes = (check: ChaiCheck, count: Code): Candidate[] => [
  candidate(expectation(read(check, 'callCount'), false, 'toBe', count)),
];

/** For a negated count, which a call passed. */
const onSpy = (check: ChaiCheck, candidates: Candidate[]): Proposal => (isOneCall(check) ? NO_COUNT : candidates);

const count = (name: string, times: number): ChaiRule => ({
  names: [name],
  plugin,
  summary: `The spy was called exactly ${plural(times, 'time')}.`,
  examples: [`expect(spy).to.have.been.${name}`],
  propose: (check) =>
    check.not ? onSpy(check, [candidate(holds(read(check, name), true))]) : calledTimes(check, raw(times)),
  rejectsNil: true,
});

function ask(name: string, check: ChaiCheck): Candidate[] {
  const { subject, args, not, flags, context } = check;
  const hasAlways = flags.has('always') && !/Before|After|Once/.test(name) && !isOneCall(check);
  const method = hasAlways ? `always${name[0]!.toUpperCase()}${name.slice(1)}` : name;
  const spy = untyped(subject, context);
  const asserts = !not && ASSERTED.test(method) && context.spyAssertionsAt(args[0] ?? context.file.program);
  if (asserts) return [candidate(assertingCall(js([`${asserts}.${method}(`, ')'], list([spy, ...args]))))];
  const answer = js(['', `.${method}(`, ')'], spy, list(args));
  // A call of an arrow function answers this one with undefined.
  return [candidate(not && name === 'calledWithNew' ? expectation(answer, false, 'toBeFalsy') : holds(answer, not))];
}

const method = (name: string, own = name): ChaiRule => ({
  names: [name],
  arity: Infinity,
  plugin,
  summary: `Asks the spy's own \`${own}\`, so the verdict stays the spy's.`,
  examples: [`expect(spy).to.have.${/ed$|n$/.test(name) && !name.startsWith('called') ? '' : 'been.'}${name}(value)`],
  propose: (check) => ask(own, check),
  rejectsNil: true,
});

const WORDS: ChaiRule[] = [
  {
    names: ['called'],
    plugin,
    summary: 'The spy was called.',
    examples: ['expect(spy).to.have.been.called', 'expect(spy).to.not.have.been.called'],
    propose: (check) =>
      check.not ? onSpy(check, calledTimes(check, raw(0))) : [candidate(holds(read(check, 'called'), false))],
    rejectsNil: true,
  },
  count('calledOnce', 1),
  count('calledTwice', 2),
  count('calledThrice', 3),
  {
    names: ['callCount'],
    arity: 1,
    plugin,
    summary: 'The spy was called exactly that often.',
    examples: ['expect(spy).to.have.callCount(4)'],
    propose: (check) =>
      // What is no spy has another count too, where sinon-chai threw.
      check.not
        ? [candidate(expectation(read(check, 'callCount'), true, 'toBe', check.value), 'subject-type')]
        : calledTimes(check, check.value),
    rejectsNil: true,
  },
  { ...method('calledWithNew'), arity: undefined, examples: ['expect(spy).to.have.been.calledWithNew'] },
  ...`calledWith calledWithExactly calledWithMatch calledOnceWith calledOnceWithExactly calledOn calledBefore calledAfter
  calledImmediatelyBefore calledImmediatelyAfter returned`
    .split(/\s+/)
    .map((name) => method(name)),
  method('thrown', 'threw'),
];

function questionOf(word: string, { subject, args, not, flags }: ChaiCheck): SpyQuestion | undefined {
  const spy = sourceOf(subject);
  const name = word === 'thrown' ? 'threw' : word;
  return (
    spy && {
      spy,
      name,
      args,
      not,
      always: flags.has('always') && /With|On$|returned|threw/.test(name) && !name.includes('Once'),
    }
  );
}

export const SPIES: ChaiRule[] = WORDS.map((rule) => ({
  ...rule,
  question: (check) => questionOf(rule.names[0]!, check),
}));
