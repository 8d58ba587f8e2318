// What is known of Node's assert without loading its rules.
import type { Library } from '../../model/library';
import { holdsTests } from '../../model/holds-tests';
import { hasMembers } from '../../model/library/runtime';

const LOAD = /['"](node:)?assert(\/strict)?['"]/;
const SETS_UP = /\b(global(This)?|window)\.assert\s*=[^=]|^\s*assert(\.\w+)?\s*=[^=]/m;
const EXPORTS_IT = /\bexports?\b[^;(]*\bassert\b(?![.(])/;

export const nodeAssert: Library<'node-assert'> = {
  name: 'node-assert',
  title: "Node's assert",
  isOptIn: true,
  ownsPackage: () => false,
  globals: ['assert'],
  sureSign: /\bassert\s*[.(]/,
  hint: /\bassert\b/,
  shares: (text) => LOAD.test(text) && (SETS_UP.test(text) || (EXPORTS_IT.test(text) && !holdsTests(text))),
  runtime: { isOwn: (value) => hasMembers(value, 'deepStrictEqual', 'AssertionError', 'strict') },
  load: () => require('./read') as typeof import('./read'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
