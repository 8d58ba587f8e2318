// The members of sinon's spies, by what they are for.
import { words } from '../../syntax/analysis/chains';

/** Picks one call, by its index. */
export const CALL_INDEXES: ReadonlyMap<string, number> = new Map([
  ['firstCall', 0],
  ['secondCall', 1],
  ['thirdCall', 2],
  ['lastCall', -1],
]);

/** Makes the next behaviour hold for one call, by its index. `onCall` is given the index. */
export const ON_CALL: ReadonlyMap<string, number | undefined> = new Map([
  ['onFirstCall', 0],
  ['onSecondCall', 1],
  ['onThirdCall', 2],
  ['onCall', undefined],
]);

const CALLBACKS = `callsArg callsArgWith callsArgOn callsArgOnWith yields yieldsRight yieldsOn yieldsTo yieldsToOn`;

export const BEHAVIOURS = words(
  `returns resolves rejects throws throwsException callsFake callThrough callThroughWithNew returnsArg returnsThis
  resolvesArg resolvesThis throwsArg usingPromise returnsPromise ${CALLBACKS} ${CALLBACKS.replace(/\w+/g, '$&Async')}`,
);

/** What a chain that tells a stub what to do is made of. */
export const isBehaviourLink = (name: string): boolean =>
  BEHAVIOURS.has(name) || ON_CALL.has(name) || name === 'withArgs';

/** Properties that are true or false, each with how the number of calls compares. */
export const COUNTS: ReadonlyMap<string, readonly [operator: string, count: number]> = new Map([
  ['called', ['>', 0]],
  ['notCalled', ['===', 0]],
  ['calledOnce', ['===', 1]],
  ['calledTwice', ['===', 2]],
  ['calledThrice', ['===', 3]],
]);

/** Methods that answer true or false. */
export const QUESTIONS = words(
  `calledWith calledWithExactly calledWithMatch calledOnceWith calledOnceWithExactly calledOnceWithMatch neverCalledWith
  neverCalledWithMatch notCalledWith notCalledWithMatch calledOn calledWithNew threw returned calledBefore calledAfter
  calledImmediatelyBefore calledImmediatelyAfter alwaysCalledWith alwaysCalledWithExactly alwaysCalledWithMatch
  alwaysCalledOn alwaysCalledWithNew alwaysThrew alwaysReturned`,
);

export const LISTS = words('args thisValues returnValues callCount getCalls');

export const RESETS = words('restore reset resetHistory resetBehavior');

/** What a mock has nothing for. */
export const UNMATCHED = words(
  `isSinonProxy wrappedMethod printf displayName named exceptions errorsWithCallStack callIds matchingFakes fakes
  defaultBehavior behaviors invoke invokeCallback yield yieldOn yieldRight yieldTo yieldToOn callArg callArgOn callArgWith
  callArgOnWith throwArg firstArg lastArg callback value get set rootObj propName`,
);

/** What a spy is asked, by itself or by the chain of an assertion library. */
export const READS = [...COUNTS.keys(), ...QUESTIONS, ...LISTS, ...CALL_INDEXES.keys(), 'getCall', 'thrown'];

/** Words that other objects have too, so that they alone do not show a value to be a spy. */
export const COMMON = words(
  `args called callCount lastCall returned thrown threw restore reset returns resolves rejects throws
  displayName named exceptions fakes behaviors invoke yield callback value get set propName firstArg lastArg`,
);
