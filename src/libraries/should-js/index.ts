// What is known of should.js without loading its rules.
import { holdsTests } from '../../model/holds-tests';
import { ifMatches, type Library } from '../../model/library';
import { hasMembers } from '../../model/library/runtime';
import { projectSetup } from './project-setup';
import { CHANGES_LIBRARY, IN_USE, LOAD, PACKAGE } from './signs';

const HINT = new RegExp(String.raw`\.should\b|\bshould(\(|\.\w)|${LOAD.source}`);
const SETS_GLOBAL = /\b(global(This)?|window)\.\w+\s*=[^=]/;

export const shouldJs: Library<'should-js'> = {
  name: 'should-js',
  title: 'should.js',
  ownsPackage: (name) => PACKAGE.test(name),
  signatures: [['to have own property with descriptor', 'false negative fail']],
  globals: ['should'],
  sureSign: HINT,
  hint: HINT,
  shares: (text) =>
    (CHANGES_LIBRARY.test(text) && text.includes('should')) ||
    (/['"]should['"/-]/.test(text) && LOAD.test(text) && (!holdsTests(text) || SETS_GLOBAL.test(text))),
  reliesOn: (text) => ifMatches(text, HINT, IN_USE),
  setup: projectSetup,
  runtime: {
    isOwn: (value) => hasMembers(value, 'obj', 'negate', 'anyOne') || hasMembers(value, 'Assertion', 'noConflict'),
  },
  load: () => require('./bindings') as typeof import('./bindings'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
