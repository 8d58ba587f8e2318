// What is known of sinon without loading its rules.
import { ifMatches, type Library } from '../../model/library';
import { hasMembers } from '../../model/library/runtime';
import { mayServeOthers, UNREAD_HELPER, UNREAD_USER } from './tokens';

/** A file may use the spies of a helper without naming sinon. */
const HINT =
  /\bsinon\b|\bSinon[A-Z]|\.\s*(called\w*|notCalled|callCount|(first|second|third|last|get)Call|callsFake|callsArg\w*|withArgs|yields\w*|resetHistory|resetBehavior|useFakeTimers|thrown|returned)\b|\.(stub|spy|restore|returns|resolves|rejects|tick)\(|\.args\[/;

const MAKER = /(?:\bsinon|andbox)\s*\.\s*(?:spy|stub|fake|useFakeTimers)\b/g;

export const sinon: Library<'sinon'> = {
  name: 'sinon',
  title: 'sinon',
  isOptIn: true,
  offer: { noun: 'mock', countIn: (text) => (text.includes('sinon') ? (text.match(MAKER)?.length ?? 0) : 0) },
  ownsPackage: (name) => /^(sinon|sinon-as-promised)$/.test(name),
  signatures: [['Attempted to wrap', 'alwaysCalledWithMatch']],
  globals: ['sinon'],
  hint: HINT,
  sureSign: /\bsinon\b/,
  shares: (text) => mayServeOthers(text) && HINT.test(text),
  reliesOn: (text) => [
    ...ifMatches(text, HINT, UNREAD_USER),
    ...(mayServeOthers(text) ? ifMatches(text, /\bsinon\b|\.called[A-Z]/, UNREAD_HELPER) : []),
  ],
  setup: { keyword: 'sinon' },
  spyAssertionsAt: (node, file) => (require('./bindings') as typeof import('./bindings')).assertObjectAt(node, file),
  runtime: {
    isOwn: (value) => hasMembers(value, 'alwaysCalledWithMatch', 'callOrder'),
    callsOf: (value) => (hasMembers(value, 'isSinonProxy', 'args') ? (value as { args: unknown[][] }).args : undefined),
  },
  load: () => require('./read') as typeof import('./read'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
