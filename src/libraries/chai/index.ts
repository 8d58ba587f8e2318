import { ifMatches, SHARING, type Library } from '../../model/library';
import { holdsTests } from '../../model/package-info';

const SHOULD = /\.should\b|\bshould\.\w/;
const CHAIN =
  /\bchai\b|\.\s*(to|not|is)\s*\.\s*(?!to[A-Z])\w|\.should\b|\bshould\.(not|exist|equal|[tT]hrow|fail)|\bassert\s*[.(]|\bexpect\.fail\b/;
// Node's own `assert` is common, and only a file that does not load it can mean chai's.
const ONLY_NODE_ASSERT =
  /^(?![^]*(?:chai|\.should\b|\bexpect\b|\bshould\.\w))[^]*?['"](?:node:)?assert(?:\/strict)?['"]/;

export const chai: Library<'chai'> = {
  name: 'chai',
  title: 'chai',
  ownsPackage: (name) => /^(chai|chai-[\w-]+|(?!karma-|eslint-)[\w-]+-chai)$/.test(name),
  signatures: [['expected #{this} to be truthy', 'expected #{this} to be falsy']],
  hint: { test: (text) => CHAIN.test(text) && !ONLY_NODE_ASSERT.test(text) },
  shares: (text) =>
    /\bchai\b/.test(text) &&
    (holdsTests(text)
      ? /\b(global(This)?|window)\.\w+\s*=[^=]|[sS]hould\s*\(\s*\)|register-|Assertion\./.test(text)
      : SHARING.test(text) || /\buse\b|[sS]hould|register-|Assertion|config/.test(text)),
  reliesOn: (text) => [
    ...ifMatches(text, SHOULD, 'chai:should'),
    ...ifMatches(
      text,
      CHAIN,
      ...['any', 'sinon-chai', 'chai-as-promised', 'chai-subset', 'dirty-chai'].map((name) => `chai:${name}`),
    ),
  ],
  load: () => require('./read') as typeof import('./read'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
