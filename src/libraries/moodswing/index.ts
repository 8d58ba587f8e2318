// What is known of moodswing without loading its rules.
import { sharingPattern, type Library } from '../../model/library';
import { hasMembers } from '../../model/library/runtime';

// A file may get `expect` from another. Unlike chai, moodswing calls its `to`, and the methods that follow `expect`.
const CALLED_LINK = /\.(to|(be|have|raise|throws?)([A-Z]\w*)?)(?<=[)\s]\.\w+)(\(|\s+[^\s.])/;

const GLOBALS = ['expect', 'dontExpect'];
const SHARING = sharingPattern(GLOBALS);

export const moodswing: Library<'moodswing'> = {
  name: 'moodswing',
  title: 'moodswing',
  ownsPackage: (name) => name === 'moodswing',
  globals: GLOBALS,
  sureSign: /[eE]xpect|\bmoodswing/,
  hint: { test: (text) => /moodswing|dontExpect/.test(text) || (/\bexpect\b/.test(text) && CALLED_LINK.test(text)) },
  shares: (text) =>
    (text.includes('Expectation') && /\bExpectation(::|\.(prototype|alias)\b)/.test(text)) ||
    (text.includes('moodswing') && SHARING.test(text)),
  hasShim: true,
  runtime: { isOwn: (value) => hasMembers(value, 'to', 'beEqual') },
  load: () => require('./read') as typeof import('./read'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
