// What is known of chai without loading its rules.
import { ifMatches, sharingPattern, type Library } from '../../model/library';
import { holdsTests } from '../../model/holds-tests';
import { hasMembers } from '../../model/library/runtime';
import { OWN_PLUGIN_TOKEN } from './own-plugin/token';
import { projectSetup } from './project-setup';

const SHOULD = /\.should\b|\bshould\.\w/;
const CHAIN =
  /\bchai\b|\bAssertion\.|\.\s*(to|not|is)\s*\.\s*(?!to[A-Z])\w|\.should\b|\bshould\.(not|exist|equal|[tT]hrow|fail)|\bassert\s*[.(]|\bexpect\.fail\b/;
const SIGN_BESIDES_ASSERT = /chai|\.should\b|\bexpect\b|\bshould\.\w/;
const GLOBALS = ['expect', 'assert', 'should', 'chai'];
const SHARING = sharingPattern(GLOBALS);

export const chai: Library<'chai'> = {
  name: 'chai',
  title: 'chai',
  ownsPackage: (name) => /^(chai|chai-[\w-]+|(?!karma-|eslint-)[\w-]+-chai)$/.test(name),
  signatures: [['expected #{this} to be truthy', 'expected #{this} to be falsy']],
  globals: GLOBALS,
  sureSign: /\.should\b|\b(assert|chai|should\.\w)/,
  hint: CHAIN,
  soleSignIn: (text) => (SIGN_BESIDES_ASSERT.test(text) ? undefined : 'assert'),
  setsGlobalExpect: /register-expect/,
  shares: (text) =>
    /\bchai\b|\bAssertion\.(add|prototype)/.test(text) &&
    (holdsTests(text)
      ? /\b(global(This)?|window)\.\w+\s*=[^=]|[sS]hould\s*\(\s*\)|register-|Assertion\./.test(text)
      : SHARING.test(text) || /\buse\b|[sS]hould|register-|Assertion|config/.test(text)),
  reliesOn: (text) => [
    ...ifMatches(text, SHOULD, 'chai:should'),
    ...ifMatches(text, CHAIN, OWN_PLUGIN_TOKEN),
    ...ifMatches(
      text,
      CHAIN,
      ...['any', 'sinon-chai', 'chai-as-promised', 'chai-subset', 'dirty-chai'].map((name) => `chai:${name}`),
    ),
  ],
  setup: projectSetup,
  runtime: {
    isOwn: (value) =>
      hasMembers(value, '__flags', 'assert') || hasMembers(value, 'isTrue', 'lengthOf', 'closeTo', 'typeOf'),
  },
  load: () => require('./read') as typeof import('./read'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
