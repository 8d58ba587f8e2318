// What is known of expect@1 without loading its rules.
import { ifMatches, sharingPattern, type Library } from '../../model/library';
import { holdsTests } from '../../model/holds-tests';
import { sharedTie } from '../../model/site';
import { runtime } from './runtime';

const SIGNS =
  /['"](expect(-legacy)?|migrate-expect\/compat)['"]|createSpy|spyOn|restoreSpies|\.calls\b|\.and(Call|Return|Throw)|expect\.(extend|assert|isSpy|Spy)/;
// An `expect` from elsewhere shows itself by its matchers.
const MATCHER = /\.\s*(to(?!String|JSON|Fixed|Array|[A-Z]\w+Case|ISO|Locale)[A-Z]|with(Args|Context))/;

const GLOBALS = ['expect', 'assert', 'createSpy', 'spyOn'];
const SHARING = sharingPattern(GLOBALS);

export const expect1: Library<'expect1'> = {
  name: 'expect1',
  title: 'expect@1',
  ownsPackage: (name, major) => name === 'expect-jsx' || (name === 'expect' && (major ?? Infinity) < 21),
  signatures: [['spy was not supposed to be called', 'createSpy needs a function']],
  globals: GLOBALS,
  sureSign: /[eE]xpect|\b(createSpy|spyOn)/,
  hint: { test: (text) => SIGNS.test(text) || (/\bexpect\b/.test(text) && MATCHER.test(text)) },
  shares(text) {
    if (/expect\.(extend|configure)|expect-enzyme/.test(text)) return true;
    const isLoaded = /['"]expect(-legacy)?['"]/.test(text);
    if (holdsTests(text))
      return isLoaded && /\b(global(This)?|window)\.(expect|createSpy|spyOn)\s*=[^=]|(?<!\.)\bextend\(/.test(text);
    return (
      /restoreSpies|\.calls(\[.*\]\.arguments|\.length)|\.and(CallThrough|Return)\(|\bcreateSpy\b/.test(text) ||
      (isLoaded && (SHARING.test(text) || /\bextend\b/.test(text)))
    );
  },
  reliesOn: (text, { mockObject }) => [
    ...ifMatches(text, new RegExp(`(?<!${mockObject}\\.)spyOn`), 'expect1:spyOn'),
    ...ifMatches(text, /\bexpect\b/, 'expect1:extend'),
    ...(holdsTests(text) ? [] : ifMatches(text, /\b(createSpy|spyOn)\b/, sharedTie('expect1:keptInHelper'))),
    ...ifMatches(text, /(?<!mock)\.calls\b|HaveBeenCalled|getLastCall|\.and(Call|Return|Throw)/, 'expect1:sharedSpy'),
  ],
  hasShim: true,
  runtime,
  load: () => require('./read') as typeof import('./read'),
  docs: () => (require('./docs') as typeof import('./docs')).docs,
};
