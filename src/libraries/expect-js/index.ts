// What is known of expect.js without loading its rules.
import { sharingPattern, type Library } from '../../model/library';
import { holdsTests } from '../../model/holds-tests';
import { hasMembers } from '../../model/library/runtime';

const NAME = /expect\.(js\b|Assertion)/;
const CHAIN = /\)\s*\.\s*(to|be|have|only|withArgs|fail|not\s*\.\s*(to|be|have))\b/;
const GLOBALS = ['expect'];
const SHARING = sharingPattern(GLOBALS);

const extensions = () => require('./extensions') as typeof import('./extensions');

export const expectJs: Library<'expect-js'> = {
  name: 'expect-js',
  title: 'expect.js',
  ownsPackage: (name) => name === 'expect.js',
  signatures: [[' to sort of equal ', 'explicit failure']],
  globals: GLOBALS,
  sureSign: /\bexpect\.js\b/,
  hint: { test: (text) => NAME.test(text) || (/\bexpect\b/.test(text) && CHAIN.test(text)) },
  shares(text) {
    if (!NAME.test(text)) return false;
    if (/\bAssertion\b/.test(text)) return true;
    return holdsTests(text) ? /\b(global(This)?|window)\.expect\s*=[^=]/.test(text) : SHARING.test(text);
  },
  setup: {
    keyword: 'expect.js',
    typesNamespace: 'Expect',
    sharing: {
      isUsedIn: (text) => /['"]expect\.js['"]/.test(text),
      mayInstall: /\bAssertion\.prototype\b/,
      installationsIn: (file) => extensions().installationsIn(file),
    },
  },
  runtime: { isOwn: (value) => hasMembers(value, 'flags', 'obj', 'throwException') },
  load: () => require('./reader') as typeof import('./reader'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
