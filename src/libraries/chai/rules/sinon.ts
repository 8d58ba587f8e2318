// The words of sinon-chai.
import { assertingCall, expectation, holds } from '../../../code/assertion';
import { js, list, raw, type Code } from '../../../code/code';
import { moduleBehind } from '../../../syntax/analysis/modules';
import { candidate, type Candidate } from '../../../model/candidate';
import { numberOf } from '../../shared/rules/literals';
import { untyped, type ChaiCheck, type ChaiRule } from '../rule';

const plugin = 'sinon-chai';

/** What `sinon.assert` has had since sinon 1. Its failures list the calls. */
const ASSERTED = /^(alwaysC|c)alled(On|With|WithExactly|WithMatch)$/;

function hasSinon({ context: { file }, args }: ChaiCheck): boolean {
  const binding = file.scopes.visibleAt('sinon', args[0] ?? file.program);
  if (!binding) return file.scopes.free('sinon').length > 0;
  return (
    binding.scope === file.program &&
    moduleBehind(binding.declarations[0]!, file)?.specifier === 'sinon' &&
    !/sinon\W*\)\s*\./.test(file.text)
  );
}

/** `args` has an item for each call, so a failure shows them. */
const calledTimes = ({ subject, not, context }: ChaiCheck, count: Code): Candidate[] => [
  candidate(expectation(js`${untyped(subject, context)}.args`, not, 'toHaveLength', count)),
];

const count = (name: string, times: number): ChaiRule => ({
  names: [name],
  plugin,
  summary: `The spy was called exactly ${times} time${times === 1 ? '' : 's'}.`,
  examples: [`expect(spy).to.have.been.${name}`],
  propose: (check) => calledTimes(check, raw(times)),
  rejectsNil: true,
});

function ask(name: string, check: ChaiCheck): Candidate[] {
  const { subject, args, not, flags, context } = check;
  const hasAlways = flags.has('always') && !/Before|After|Once/.test(name);
  const method = hasAlways ? `always${name[0]!.toUpperCase()}${name.slice(1)}` : name;
  const spy = untyped(subject, context);
  if (!not && ASSERTED.test(method) && hasSinon(check))
    return [candidate(assertingCall(js([`sinon.assert.${method}(`, ')'], list([spy, ...args]))))];
  return [candidate(holds(js(['', `.${method}(`, ')'], spy, list(args)), not))];
}

const method = (name: string, own = name): ChaiRule => ({
  names: [name],
  arity: Infinity,
  plugin,
  summary: `Asks the spy's own \`${own}\`, so the verdict stays sinon's.`,
  examples: [`expect(spy).to.have.${/ed$|n$/.test(name) && !name.startsWith('called') ? '' : 'been.'}${name}(value)`],
  propose: (check) => ask(own, check),
  rejectsNil: true,
});

export const SINON: ChaiRule[] = [
  {
    names: ['called'],
    plugin,
    summary: 'The spy was called.',
    examples: ['expect(spy).to.have.been.called', 'expect(spy).to.not.have.been.called'],
    propose: (check) =>
      check.not
        ? calledTimes({ ...check, not: false }, raw(0))
        : [candidate(holds(js`${untyped(check.subject, check.context)}.called`, false))],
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
      check.not && numberOf(check.value) === undefined
        ? [
            candidate(
              holds(js`${untyped(check.subject, check.context)}.callCount === ${check.value}`, true),
              'subject-type',
            ),
          ]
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
