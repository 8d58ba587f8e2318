import { SHARING, type Registration } from '../registration';

export const moodswing: Registration = {
  name: 'moodswing',
  // A file may get `expect` from another. Unlike chai, moodswing calls its `to`, and the methods that follow `expect`.
  hint: /moodswing|dontExpect|^(?=[^]*\bexpect\b)[^]*?[)\s]\.(to|(be|have|raise|throws?)([A-Z]\w*)?)(\(|\s+[^\s.])/,
  shares: (text) =>
    /\bExpectation(::|\.(prototype|alias)\b)/.test(text) || (text.includes('moodswing') && SHARING.test(text)),
  load: () => (require('.') as typeof import('.')).moodswing,
};
